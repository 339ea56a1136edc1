package roundtable.internal.solve.backend;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.View;

/** A question for a {@link Backend}, whose answer is a {@code T}. */
public sealed interface SolverQuery<T> {
  /** The choices that the answer depends on. */
  Collection<Choice> choices();

  T putTo(Backend backend, long cap);

  /** How many assignments the choices have, or {@code Integer.MAX_VALUE} if that is less. */
  default long assignments() {
    long count = 1;
    for (Choice choice : choices()) {
      count = Math.min(count * Math.min(choice.size(), Integer.MAX_VALUE), Integer.MAX_VALUE);
    }
    return count;
  }

  /** Whether the node holds on some run. The plan, if one was made, is of an equivalent problem. */
  record Satisfiable(Node node, Cone cone, @Nullable Plan plan) implements SolverQuery<Boolean> {
    @Override
    public Collection<Choice> choices() {
      return cone.choices();
    }

    @Override
    public Boolean putTo(Backend backend, long cap) {
      return backend.satisfiable(this, cap);
    }
  }

  /** The first run of a satisfiable node. A choice that is left out has its preferred value. */
  record Smallest(Node node, Cone cone, Assignment preferred)
      implements SolverQuery<Map<Choice.Rank, Long>> {
    @Override
    public Collection<Choice> choices() {
      return cone.choices();
    }

    @Override
    public Map<Choice.Rank, Long> putTo(Backend backend, long cap) {
      return backend.smallest(this, cap);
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
      implements SolverQuery<Node> {
    @Override
    public Collection<Choice> choices() {
      return Stream.concat(view.visible().stream(), hidden.stream()).toList();
    }

    @Override
    public Node putTo(Backend backend, long cap) {
      return backend.knows(this, cap);
    }
  }

  /** What the reader makes of the problem's image or weights. It runs under the cap too. */
  record Project<T>(Problem problem, Collection<Choice> choices, Function<Projector, T> reader)
      implements SolverQuery<T> {
    @Override
    public T putTo(Backend backend, long cap) {
      try (Projector projector = backend.project(problem, cap)) {
        return reader.apply(projector);
      }
    }
  }
}
