package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;

/** A function of a plan's results, outside any space. Each input is a node or an atom. */
public record Image(Diagram diagram, List<Object> inputs) {
  static Image of(Bdd function, Plan plan) {
    Diagram diagram = function.export();
    List<Object> inputs = new ArrayList<>();
    for (int variable : diagram.variables()) {
      inputs.add(Objects.requireNonNull(plan.results.get(variable)));
    }
    return new Image(diagram.compact(), inputs);
  }

  /** Each input becomes a node of the circuit, and is then renamed. */
  public Node toNode(Circuit circuit, UnaryOperator<Node> rename) {
    List<Node> nodes = new ArrayList<>();
    for (Object input : inputs) {
      nodes.add(
          rename.apply(
              input instanceof Gate.Atom atom ? circuit.atom(atom, atom.choice()) : (Node) input));
    }
    return circuit.table(diagram, nodes);
  }
}
