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
 * rated {@link Promise#NONE}. It polls the budget, and must be fit to be asked again after it has
 * been stopped. Several may work at once, so they share nothing that changes but the circuit.
 */
public interface Backend {

  /** How well a back end expects to do on a question, from best to worst. */
  enum Promise {
    /** It takes no time to speak of, so no other is asked. */
    AT_ONCE,
    BEST,
    GOOD,
    FAIR,
    POOR,

    /** It does not take the question. */
    NONE
  }

  /** The back ends for one circuit. The first takes any question that no enabled one takes. */
  static List<Backend> all(Planner planner) {
    return List.of(
        new StagedBackend(planner, new KnowledgeCache(planner)),
        new CountingBackend(planner),
        new ListingBackend(planner),
        new TwoCopyBackend(planner));
  }

  /** The switch that turns this back end off. */
  Optimisation optimisation();

  /** A cheap guess. A wrong one costs only time. */
  Promise promise(SolverQuery query);

  boolean satisfiable(SolverQuery.Satisfiable query);

  Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query);

  Node knows(SolverQuery.Knows query);

  /** The caller closes the result. */
  Projector project(Problem problem);

  /** A smaller gate that is equal to this one, if one can be had at once; otherwise this one. */
  default Node simplify(Node node) {
    return node;
  }

  /** A hint that the question will soon be asked of this back end. */
  default void expect(SolverQuery.Knows query) {}

  /** Takes back all such hints. */
  default void expectNothing() {}
}
