package roundtable.internal.solve.count;

import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.Solver;

/** The probability of an event, as {@link Solver#probability} gives it. */
public record Probabilities(Solver solver) {
  public @Nullable Fraction of(Node event, Node condition) {
    return solver.probability(event, condition);
  }
}
