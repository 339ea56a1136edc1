package roundtable.internal.explain;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.TimedTerm;

/**
 * The contents of one run's round table, before anything is marked or folded.
 *
 * @param byRounds whether the columns are rounds, and not single times
 * @param times the time of each column; for a round, that at which it ends
 * @param dividers the indices of the columns that begin a new phase
 */
public record RoundTable(
    boolean byRounds, List<Integer> times, Set<Integer> dividers, List<Section> sections) {
  /** What the rows of a section show. */
  public enum Kind {
    /** The {@code show} statements of the agents. */
    AGENTS,
    /** The {@code show} declarations at the top level. */
    SUMMARIES,
    /** One declared variable. */
    VARIABLE
  }

  /**
   * Rows that belong together. A variable that was too far from the verdict to be read has none.
   *
   * @param name that of the variable, or empty
   * @param distance as given by {@link Influence}
   */
  public record Section(Kind kind, String name, int distance, List<Row> rows) {}

  /**
   * One row, with a value for each column.
   *
   * @param agent whose {@code show} it is
   * @param cells those whose values it has, in the row of a variable
   * @param terms what a row of a {@code show} has the values of
   * @param fixedPath whether its agent passes the same {@code show} statements on every run
   */
  public record Row(
      String label,
      @Nullable Agent agent,
      List<Cell> cells,
      List<Values> values,
      List<TimedTerm> terms,
      boolean fixedPath) {
    public boolean belongsTo(List<Agent> group) {
      return agent != null && group.contains(agent);
    }
  }
}
