package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.backend.Solution;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;

/** When an agent knows a fact, and when it knows the opposite, as functions of its view. */
public record Projection(Image knowsTrue, Image knowsFalse) {
  /** The fact is the problem's last output, and the view is the rest. Closes the solution. */
  static Projection of(Solution solution, Set<Optimisation> enabled) {
    try (solution) {
      Plan plan = solution.plan;
      Bdd image = solution.image();
      Node fact = plan.cuts.problem.last();
      int variable = plan.variableOf(fact);
      BitSet only = new BitSet();
      only.set(variable);
      Bdd mayHold = image.andExists(solution.space.literal(variable, !fact.isNegated()), only);
      Bdd mayFail = image.andExists(solution.space.literal(variable, fact.isNegated()), only);
      return new Projection(
          separate(solution, mayHold.andNot(mayFail), mayFail, enabled),
          separate(solution, mayFail.andNot(mayHold), mayHold, enabled));
    }
  }

  /** A function of the view that is true on one set of views and false on another. */
  public static Image separate(Solution solution, Bdd on, Bdd off, Set<Optimisation> enabled) {
    Plan plan = solution.plan;
    if (!enabled.contains(Optimisation.DONT_CARES)) {
      return Image.of(on, plan);
    }
    List<Integer> variables = new ArrayList<>();
    plan.visible().forEach(choice -> variables.addAll(plan.encoding(choice).variables()));
    plan.cuts.problem.outputs().forEach(output -> variables.add(plan.variableOf(output)));
    // Late observations tend to depend on early ones, so they are the better ones to lose.
    Collections.reverse(variables);
    return Image.of(DontCares.separate(solution.space, on, off, variables), plan);
  }
}
