package roundtable.internal.solve.backend;

import java.util.Map;
import java.util.Objects;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;

/**
 * Tries every assignment of the choices. Some functions, products above all, have no small diagram
 * in any order, and puzzles that use them have few choices.
 */
record ExhaustiveBackend(Planner planner, KnowledgeCache knowledge) implements Backend {
  private static final long MOST_ASSIGNMENTS = 1 << 20;

  @Override
  public Optimisation optimisation() {
    return Optimisation.LISTING;
  }

  @Override
  public Promise promise(SolverQuery query) {
    return query.assignments() <= MOST_ASSIGNMENTS ? Promise.BOUNDED : Promise.NONE;
  }

  @Override
  public boolean satisfiable(SolverQuery.Satisfiable query, long cap) {
    return Enumeration.first(query.node(), new Assignment(Map.of())) != null;
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query, long cap) {
    return Objects.requireNonNull(Enumeration.first(query.node(), query.preferred()));
  }

  @Override
  public Node knows(SolverQuery.Knows query, long cap) {
    return knowledge.knows(query, Enumeration::new);
  }

  @Override
  public Projector project(Problem problem, long cap) {
    return new Enumeration(planner.plan(problem, true));
  }
}
