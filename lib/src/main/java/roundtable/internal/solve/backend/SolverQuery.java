package roundtable.internal.solve.backend;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.view.View;

/** A question for a {@link Backend}. */
public sealed interface SolverQuery {
  /** The choices that the answer depends on. */
  Collection<Choice> choices();

  /** Whether the node holds on some run. The plan, if one was made, is of an equivalent problem. */
  record Satisfiable(Node node, Cone cone, @Nullable Plan plan) implements SolverQuery {
    @Override
    public Collection<Choice> choices() {
      return cone.choices();
    }
  }

  /** The first run of a satisfiable node. A choice that is left out has its preferred value. */
  record Smallest(Node node, Cone cone, Assignment preferred) implements SolverQuery {
    @Override
    public Collection<Choice> choices() {
      return cone.choices();
    }
  }

  /**
   * Where the view's owner knows the fact, or knows whether. The answer is exact on possible runs.
   *
   * @param hidden the choices of the view, the fact and the possible runs that are not visible
   * @param hasFlatTable whether the view or the fact reads a wide table on the bits of choices
   */
  record Knows(
      View view,
      Node fact,
      Node possible,
      boolean whether,
      List<Choice> hidden,
      boolean hasFlatTable)
      implements SolverQuery {
    @Override
    public Collection<Choice> choices() {
      return Stream.concat(view.visible().stream(), hidden.stream()).toList();
    }
  }

  /** The image or the weights of a problem over these choices. */
  record Project(Collection<Choice> choices) implements SolverQuery {}
}
