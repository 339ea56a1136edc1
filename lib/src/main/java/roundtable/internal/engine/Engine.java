package roundtable.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;

/**
 * Decides what one run cannot: knowledge, beliefs and branching time. There is an engine for each
 * kind of semantics. Answers are gates over the choices of the system's unrolling, or plain data.
 */
public interface Engine {
  /** A run that goes on from a point. At its end it is back at the time {@code loop}, unless -1. */
  record Continuation(Point end, int loop) {}

  /** The runs on which the term is true at this time. It is exact on the runs that count. */
  Node holds(Term.Modal term, int time);

  /** As {@link #holds}, but exact only where the guard is true. Null if that would save nothing. */
  default @Nullable Node holdsWhere(Term.Modal term, int time, Node guard) {
    return null;
  }

  /**
   * Says that this term and others are about to be asked for under a guard, so that work can start.
   */
  default void expect(Term term, int time, Node guard) {}

  /** The runs that can still go on fairly at this time. Only {@link CountedRuns} asks this. */
  default Node canStayFair(int time) {
    return Node.TRUE;
  }

  /**
   * The first point, in the order of twins, that satisfies the condition and that the group cannot
   * tell from the given one. There must be one.
   */
  Point twin(List<Agent> group, Point point, Term condition);

  /** Whether the group knows the value that each term has at its own time of the point's run. */
  boolean knowsValues(List<Agent> group, Point point, List<TimedTerm> values);

  /**
   * The probability that the agent gives at this point to an event that is settled by {@code last}.
   */
  default Fraction belief(Agent agent, Point point, Node event, int last) {
    throw new IllegalStateException("The elaborator refuses beliefs under this semantics.");
  }

  /**
   * The entropy in bits of the secret's digits, which are settled by {@code last}, given the
   * agent's view at this time.
   */
  default double uncertainty(Agent agent, List<Node> secret, int time, int last) {
    throw new IllegalStateException("The elaborator refuses leaks under this semantics.");
  }

  /** Continues a run so that it shows a branching formula that holds at the point. */
  default Continuation continuation(Term.Modal formula, Point point) {
    throw new IllegalStateException("The elaborator refuses CTL under this semantics.");
  }
}
