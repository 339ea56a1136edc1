package roundtable.internal.solve.backend;

import java.util.Map;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.plan.UnitPropagation;

/** Quantifies the hidden choices a group at a time, by {@link BucketElimination}. */
record StagedBackend(Planner planner, KnowledgeCache knowledge) implements Backend {
  @Override
  public Optimisation optimisation() {
    return Optimisation.STAGES;
  }

  @Override
  public Promise promise(SolverQuery query) {
    return Promise.FAIR;
  }

  @Override
  public boolean satisfiable(SolverQuery.Satisfiable query) {
    Plan plan = query.plan();
    try (Projector stages =
        plan == null ? project(Problem.satisfying(query.node())) : new BucketElimination(plan)) {
      return !stages.image().isFalse();
    }
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query) {
    UnitPropagation units = planner.units(query.node());
    try (BucketElimination stages = project(Problem.satisfying(units.rest()))) {
      Map<Choice.Rank, Long> values = stages.smallest(query.preferred());
      units.fixed().forEach((choice, value) -> values.put(choice.rank(), value));
      return values;
    }
  }

  @Override
  public Node knows(SolverQuery.Knows query) {
    return knowledge.knows(query);
  }

  @Override
  public BucketElimination project(Problem problem) {
    return new BucketElimination(planner.plan(problem, false));
  }

  @Override
  public void expect(SolverQuery.Knows query) {
    knowledge.expect(query);
  }

  @Override
  public void expectNothing() {
    knowledge.expectNothing();
  }
}
