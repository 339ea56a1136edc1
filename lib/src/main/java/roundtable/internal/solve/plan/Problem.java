package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.view.View;

/**
 * Which values can the visible choices and the outputs have together, on runs of the constraint?
 */
public record Problem(List<Choice> visible, List<Node> outputs, Node constraint) {
  public static Problem satisfying(Node constraint) {
    return new Problem(List.of(), List.of(), constraint);
  }

  /** The problem whose outputs are the rows of a view, and then a fact. */
  public static Problem ofKnowledge(View view, Node fact, Node possible) {
    List<Node> outputs = new ArrayList<>(view.rows());
    outputs.add(fact);
    return new Problem(List.copyOf(view.visible()), outputs, possible);
  }

  public List<Node> roots() {
    List<Node> roots = new ArrayList<>(outputs);
    roots.add(constraint);
    return roots;
  }

  /** The outputs that are more than an atom. */
  List<Node> gates() {
    return outputs.stream().filter(output -> !(output.gate() instanceof Gate.Atom)).toList();
  }

  /** The last output: for knowledge, the fact. */
  public Node last() {
    return outputs.get(outputs.size() - 1);
  }
}
