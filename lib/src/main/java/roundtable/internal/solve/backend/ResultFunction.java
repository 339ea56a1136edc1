package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** A function of a plan's results, outside any manager. Each input is a node or an atom. */
public record ResultFunction(Diagram diagram, List<Object> inputs) {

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
