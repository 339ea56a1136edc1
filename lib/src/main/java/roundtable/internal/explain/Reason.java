package roundtable.internal.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Builtin;

/**
 * One of the things that together make a formula true or false at a point. Formulas are given as
 * the user wrote them, with binders filled in. A null time is the one that the argument is about.
 */
public sealed interface Reason {
  /**
   * A formula whose value can be read off the run.
   *
   * @param compound whether its outermost operator is a connective
   * @param operands the values of the sides of a comparison
   */
  record Fact(
      String formula,
      boolean compound,
      boolean holds,
      @Nullable Integer time,
      List<Operand> operands)
      implements Reason {}

  /** The value of an expression or, without one, an agent's probability. */
  record Operand(@Nullable String expression, Object value) {}

  /** On a twin, the expression has another value than on the run. */
  record OtherValue(String expression, Object value, Object onRun) implements Reason {}

  /** The formula has this value at every time from one to another. */
  record Throughout(String formula, boolean holds, int from, int to) implements Reason {}

  /** As {@link Throughout}, for ever: at time {@code to} the run is back at time {@code loop}. */
  record Lasso(String formula, boolean holds, int from, int to, int loop) implements Reason {}

  /** At time {@code to} the run is back in its state of time {@code loop}, and repeats itself. */
  record Loop(int to, int loop) implements Reason {}

  /** A group can or cannot force X, G, F or U. Only for U do the two operands differ. */
  record Ability(
      List<Agent> group,
      Builtin operator,
      String first,
      String goal,
      StrategyTable table,
      @Nullable Integer time)
      implements Reason {}

  /** The agent keeps its rules at a point of some run, and these reasons hold there. */
  record Breach(String agent, Point at, List<Reason> there) implements Reason {}

  /** These reasons hold once so many announcements, which have this text, have been made. */
  record After(String announcements, int count, List<Reason> then) implements Reason {}

  /** A formula is false, and so cannot be announced. If it is evident, no reason comes before. */
  record NotAnnounced(String formula, boolean evident) implements Reason {}

  /** The run has no time after this one. */
  record RunEnds(int time) implements Reason {}

  /** An existential formula is false, which no single path can show. */
  record NoPath(Builtin operator, String first, String goal, int time, boolean fair)
      implements Reason {}

  /** What follows is on the other side of an implication or an equivalence. */
  record But() implements Reason {}

  /** The run of a point is continued to another, on which the reasons that follow are read. */
  record Continued(Point from, Point to) implements Reason {}

  /** Another path leaves the state of a point, and these reasons hold on it. */
  record OtherPath(Point from, Point path, List<Reason> onPath) implements Reason {}

  /** What a group knows or does not know. On its own, it is stated without evidence. */
  record Knowledge(
      Kind kind, List<Agent> group, String subject, boolean holds, @Nullable Integer time)
      implements Reason {
    /** Whether the group pools its views, each member knows, or it is common knowledge. */
    public enum Kind {
      THAT,
      WHETHER,
      VALUE,
      POSSIBLE,
      EVERYONE,
      COMMON
    }
  }

  /**
   * One step from a point to a twin that the group cannot tell from it, and on which the subject is
   * true.
   */
  record Link(List<Agent> group, Point from, Point twin, Term subject) {}

  /** Knowledge is lacking, because of what holds at the end of a chain of twins. */
  record Ignorance(Knowledge lacking, List<Link> chain, List<Reason> onTwin) implements Reason {}

  /** The subject has this value on every run that looks like the point's to the group. */
  record Awareness(Knowledge known, Point point, Term subject, Object value) implements Reason {}
}
