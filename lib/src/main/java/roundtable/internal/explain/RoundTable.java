package roundtable.internal.explain;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;

/**
 * The contents of one run's round table, before anything is marked or folded.
 *
 * @param unit what a column is: "round" or "time"
 * @param dividers the indices of the columns that begin a new phase
 */
record RoundTable(String unit, List<Integer> columns, Set<Integer> dividers, List<Row> rows) {
  /**
   * A row is an agent's, or a cell's, or else a summary.
   *
   * @param words what the texts are the values of
   */
  record Row(
      String label,
      @Nullable Agent agent,
      @Nullable Cell cell,
      List<String> texts,
      List<Word> words) {
    boolean isSummary() {
      return agent == null && cell == null;
    }
  }
}
