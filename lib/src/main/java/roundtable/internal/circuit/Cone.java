package roundtable.internal.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import roundtable.internal.budget.Budget;

/** The gates that some nodes depend on, operands first, and the choices among them. */
public final class Cone {
  /** A bit set costs as much as the whole circuit, so it waits until the cone is this large. */
  private static final int SPARSE = 64;

  private final Set<Node> few = new HashSet<>();
  private final BitSet many = new BitSet(0);
  private final List<Node> nodes = new ArrayList<>();
  private final Set<Choice> choices = new LinkedHashSet<>();

  public static Cone of(Collection<Node> roots) {
    Budget.poll();
    Cone cone = new Cone();
    roots.forEach(cone::add);
    return cone;
  }

  public static Cone of(Node root) {
    return of(List.of(root));
  }

  private void add(Node root) {
    Node node = root.positive();
    if (node.isConstant() || contains(node)) {
      return;
    }
    for (Node operand : node.operands()) {
      add(operand);
    }
    if (node.gate() instanceof Gate.Atom atom) {
      choices.add(atom.choice());
    }
    nodes.add(node);
    if (nodes.size() < SPARSE) {
      few.add(node);
    } else if (nodes.size() == SPARSE) {
      nodes.forEach(member -> many.set(member.index()));
    } else {
      many.set(node.index());
    }
  }

  private boolean contains(Node node) {
    return nodes.size() < SPARSE ? few.contains(node) : many.get(node.index());
  }

  /** The gates, without negations. */
  public List<Node> nodes() {
    return nodes;
  }

  /** The choices, in the order in which they were met. */
  public Set<Choice> choices() {
    return choices;
  }
}
