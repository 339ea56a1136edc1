package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;

/** Projects a problem onto the result variables of its plan. It is used once, and then closed. */
public abstract class Projector implements AutoCloseable {
  final BddManager bdds;
  final Plan plan;
  final AlgebraicDiagram.Pool pool;

  Projector(Plan plan) {
    this.plan = plan;
    this.pool = new AlgebraicDiagram.Pool();
    this.bdds = new BddManager(plan.variables());
  }

  public Plan plan() {
    return plan;
  }

  /** The values that the plan's results can have together. */
  public abstract Bdd image();

  /** For each value of the results, a weight in proportion to its probability. */
  public abstract AlgebraicDiagram weigh();

  /** A copy of a function of the results that outlives this projector. */
  public ResultFunction export(Bdd function) {
    Diagram diagram = function.export();
    return new ResultFunction(diagram.compact(), diagram.inputs(plan::result));
  }

  /** A function that is true where the sign is positive, and false where it is negative. */
  public ResultFunction positive(AlgebraicDiagram signs) {
    return separate(signs.where(bdds, s -> s.signum() > 0), signs.where(bdds, s -> s.signum() < 0));
  }

  /** A function of the view that is true on one set of views and false on another. */
  ResultFunction separate(Bdd on, Bdd off) {
    if (!plan.uses(Optimisation.DONT_CARES)) {
      return export(on);
    }
    List<Integer> variables = new ArrayList<>();
    plan.visible().forEach(choice -> variables.addAll(plan.encoding(choice).variables()));
    plan.problem().outputs().forEach(output -> variables.add(plan.variableOf(output)));
    // Late observations tend to depend on early ones, so they are the better ones to lose.
    Collections.reverse(variables);
    return export(DontCares.separate(bdds, on, off, variables));
  }

  @Override
  public final void close() {
    pool.close();
    bdds.close();
  }
}
