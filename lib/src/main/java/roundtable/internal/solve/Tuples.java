package roundtable.internal.solve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.backend.ResultFunction;

/** The values that some nodes can have together. */
public final class Tuples {
  private final List<Node> nodes;
  private final Diagram diagram;
  private final List<Node> inputs;

  Tuples(List<Node> nodes, ResultFunction image) {
    this.nodes = nodes;
    this.diagram = image.diagram();
    this.inputs = image.inputs().stream().map(Node.class::cast).toList();
  }

  /** True on the tuples that occur. Its variables are the nodes that it depends on. */
  public Diagram diagram() {
    return diagram;
  }

  /** How many tuples there are. */
  public BigInteger count() {
    Set<Node> free = new HashSet<>(inputs);
    nodes.stream().filter(node -> !node.isConstant()).forEach(node -> free.add(node.positive()));
    // For each node of the diagram, on how many values of all the variables it is true.
    List<BigInteger> counts =
        new ArrayList<>(List.of(BigInteger.ZERO, BigInteger.ONE.shiftLeft(free.size())));
    for (int at = 2; at < diagram.size(); at++) {
      counts.add(counts.get(diagram.low(at)).add(counts.get(diagram.high(at))).shiftRight(1));
    }
    return counts.get(diagram.root());
  }

  /** Visits each tuple once, as the values of the nodes in the order given. */
  public void forEach(Consumer<List<Boolean>> visitor) {
    Set<Node> order = new LinkedHashSet<>(inputs);
    nodes.stream().filter(node -> !node.isConstant()).forEach(node -> order.add(node.positive()));
    visit(List.copyOf(order), 0, diagram.root(), new HashMap<>(), visitor);
  }

  private void visit(
      List<Node> order,
      int level,
      int at,
      Map<Node, Boolean> values,
      Consumer<List<Boolean>> visitor) {
    if (at == 0) {
      return;
    }
    if (level == order.size()) {
      Budget.poll();
      List<Boolean> tuple = new ArrayList<>();
      nodes.forEach(
          node -> tuple.add(values.getOrDefault(node.positive(), false) ^ node.isNegated()));
      visitor.accept(tuple);
      return;
    }
    boolean tested = at > 1 && diagram.variable(at) == level;
    for (boolean value : new boolean[] {false, true}) {
      values.put(order.get(level), value);
      visit(
          order,
          level + 1,
          !tested ? at : value ? diagram.high(at) : diagram.low(at),
          values,
          visitor);
    }
  }
}
