package roundtable.internal.solve.backend;

import java.util.List;
import java.util.Map;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;

/**
 * One way to answer questions about gates. The portfolio chooses among those of {@link #all}.
 *
 * <p>Answers are exact, and the same from every back end. A back end is asked only what it has not
 * rated {@link Promise#NONE}. It may give up by throwing {@code NodeCapExceeded} once it holds more
 * nodes than the cap, and must then still be fit to be asked again. It polls the budget.
 */
public interface Backend {
  long UNCAPPED = Long.MAX_VALUE / 4;

  /** How well a back end expects to do on a question, from best to worst. */
  enum Promise {
    /** No other could save much, so the first turn gets a large cap. */
    BEST,
    GOOD,
    FAIR,
    POOR,
    /** It ignores the cap, and ends in time proportional to the number of assignments. */
    BOUNDED,
    /** It does not take the question. */
    NONE
  }

  /** The back ends for one circuit. The first takes any question that no enabled one takes. */
  static List<Backend> all(Planner planner) {
    KnowledgeCache knowledge = new KnowledgeCache(planner);
    return List.of(
        new StagedBackend(planner, knowledge),
        new TwoCopyBackend(planner),
        new ExhaustiveBackend(planner, knowledge));
  }

  /** The switch that turns this back end off. */
  Optimisation optimisation();

  /** A cheap guess. A wrong one costs only time. */
  Promise promise(SolverQuery query);

  boolean satisfiable(SolverQuery.Satisfiable query, long cap);

  Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query, long cap);

  Node knows(SolverQuery.Knows query, long cap);

  /** The caller closes the result. */
  Projector project(Problem problem, long cap);

  /** A hint that the question will soon be asked of this back end. */
  default void expect(SolverQuery.Knows query, long cap) {}
}
