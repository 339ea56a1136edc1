package roundtable.internal.explain;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.TimedTerm;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;

/**
 * The contents of one run's round table, before anything is marked or folded.
 *
 * @param byRounds whether the columns are numbers of rounds, and not times
 * @param dividers the indices of the columns that begin a new phase
 */
public record RoundTable(
    boolean byRounds, List<Integer> columns, Set<Integer> dividers, List<Row> rows) {
  /**
   * A row is an agent's, or a cell's, or else a summary.
   *
   * @param terms what the texts are the values of
   */
  public record Row(
      String label,
      @Nullable Agent agent,
      @Nullable Cell cell,
      List<String> texts,
      List<TimedTerm> terms) {
    public boolean isSummary() {
      return agent == null && cell == null;
    }

    public boolean belongsTo(List<Agent> group) {
      return agent != null && group.contains(agent);
    }
  }
}
