package roundtable.internal.solve.backend;

import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.solve.plan.Plan;

/** One way to answer a problem, in the variables of its plan. */
public abstract class Solution implements AutoCloseable {
  public final BddManager space;
  public final Plan plan;
  public final long cap;

  Solution(Plan plan, long cap) {
    this.plan = plan;
    this.cap = cap;
    this.space = new BddManager(plan.variables());
    space.cap(cap);
  }

  /** The values that the plan's results can have together. */
  public abstract Bdd image();

  /** For each value of the results, a weight in proportion to its probability. */
  public abstract AlgebraicDiagram weigh(AlgebraicDiagram.Pool pool);

  @Override
  public final void close() {
    space.close();
  }
}
