package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.view.Pads;

/**
 * A set of possible runs, split into the conditions that are XORs and the rest. A key that only the
 * former read can still be a pad, as two keys can that {@code init} makes equal.
 *
 * @param tied the ids of the choices that the rest read
 */
record Possible(List<Node> linear, List<Node> rest, BitSet tied) {
  static Possible of(List<Node> conjuncts, Planner planner) {
    List<Node> linear = new ArrayList<>();
    List<Node> rest = new ArrayList<>();
    for (Node conjunct : conjuncts) {
      boolean hasBits =
          planner.uses(Optimisation.TIED_KEYS) && !Pads.candidates(List.of(conjunct)).isEmpty();
      (hasBits ? linear : rest).add(conjunct);
    }
    return new Possible(linear, rest, planner.supports().of(Cone.of(rest)).choices());
  }

  /** The nodes that are false on every possible run, for the XORs. */
  List<Node> violations() {
    return linear.stream().map(Node::not).toList();
  }

  List<Node> conjuncts() {
    return Stream.concat(linear.stream(), rest.stream()).toList();
  }
}
