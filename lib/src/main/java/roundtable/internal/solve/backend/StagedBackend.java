package roundtable.internal.solve.backend;

import java.util.Map;
import roundtable.internal.bdd.BddManager;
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
  public boolean satisfiable(SolverQuery.Satisfiable query, long cap) {
    Plan plan = query.plan();
    try (Projector stages =
        plan == null
            ? project(Problem.satisfying(query.node()), cap)
            : new BucketElimination(plan, cap)) {
      return !stages.image().isFalse();
    }
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query, long cap) {
    UnitPropagation units = planner.units(query.node());
    // The search keeps the set of every step, so it needs more nodes than a projection.
    long roomier = Math.max(cap, Math.min(4 * cap, BddManager.room()));
    try (BucketElimination stages = project(Problem.satisfying(units.rest()), roomier)) {
      Map<Choice.Rank, Long> values = stages.smallest(query.preferred());
      units.fixed().forEach((choice, value) -> values.put(choice.rank(), value));
      return values;
    }
  }

  @Override
  public Node knows(SolverQuery.Knows query, long cap) {
    return knowledge.knows(query, plan -> new BucketElimination(plan, cap));
  }

  @Override
  public BucketElimination project(Problem problem, long cap) {
    return new BucketElimination(planner.plan(problem, false), cap);
  }

  @Override
  public void expect(SolverQuery.Knows query, long cap) {
    knowledge.expect(query, plan -> new BucketElimination(plan, cap));
  }
}
