package roundtable.internal.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;

/**
 * Why a run is shown, and what decides the formula on it. The report layer puts this into words.
 *
 * @param run the run, at the last time that matters
 * @param focus the values that the reasons speak of
 * @param guessError set if the formula is a failing {@code guess <-> knowledge}
 */
public record Argument(
    Subject subject,
    Point run,
    List<Reason> reasons,
    Focus focus,
    @Nullable GuessError guessError) {
  /** What the run is an example of. */
  public sealed interface Subject {}

  /**
   * A check fails on the run.
   *
   * @param time null if the formula is about a whole run, from its start
   */
  public record Counterexample(Scope scope, @Nullable Integer time) implements Subject {}

  /** What an example is an example of. */
  public enum Standing {
    /** The check holds. */
    HOLDS,
    /** The check holds, but no run makes its premises true. */
    VACUOUS,
    /** Nothing is claimed of other runs. */
    HOLDS_HERE
  }

  /** A check is true on the run, at this time and with these values of binders, as in "i = 1". */
  public record Example(Standing standing, List<String> bound, int time) implements Subject {}

  /** A formula has this value on the run. The time is as for a counterexample. */
  public record Evaluation(boolean holds, Scope scope, @Nullable Integer time) implements Subject {}

  /**
   * The run is the smallest that satisfies the condition, if there is one.
   *
   * @param time when the condition holds, if that needs saying
   * @param whole whether the run is shown up to {@code end}
   */
  public record Trace(@Nullable String condition, @Nullable Integer time, boolean whole)
      implements Subject {}

  /** The run reaches an error of the model at its last time. */
  public record ReachesError() implements Subject {}

  /** Whether a guess claims too much or too little, and of whom. The group may be empty. */
  public record GuessError(boolean overclaims, List<Agent> group) {}
}
