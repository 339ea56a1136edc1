package roundtable.internal.solve.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Echelon;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Two runs look the same exactly if they agree on the visible choices and on the rows. */
public final class View {
  private final Set<Node> distinct = new LinkedHashSet<>();
  private final List<Node> all;
  private final Set<Choice> visible = new LinkedHashSet<>();
  private final List<Node> rows = new ArrayList<>();
  private final Map<Node, Boolean> determined = new HashMap<>();
  private final Echelon basis = new Echelon(Node::compareTo, term -> !isDetermined(term));
  private final SupportCache supports;
  private final BitSet visibleIds;
  private SupportCache.@Nullable Support support;

  /** With {@code shrink}, drops what is computed from the rest. */
  public View(List<Node> observed, boolean shrink) {
    this(observed, shrink, false, new SupportCache());
  }

  /**
   * With {@code keepSums}, shrinking keeps XORs. An agent's own announcement is redundant, but with
   * it the keys cancel to the same round result for every agent.
   */
  public View(List<Node> observed, boolean shrink, boolean keepSums, SupportCache supports) {
    this.supports = supports;
    Map<Choice, Integer> bitsSeen = new LinkedHashMap<>();
    for (Node node : observed) {
      if (!node.isConstant()
          && distinct.add(node.positive())
          && node.gate() instanceof Gate.Bit bit) {
        bitsSeen.merge(bit.choice(), 1, Integer::sum);
      }
    }
    bitsSeen.forEach(
        (choice, count) -> {
          if (count == choice.width()) {
            visible.add(choice);
          }
        });
    visibleIds = supports.ids(visible);
    if (shrink) {
      shrink(keepSums);
    }
    all = List.copyOf(distinct);
    for (Node node : all) {
      if (!isVisibleBit(node)) {
        rows.add(node);
      }
    }
  }

  private boolean isVisibleBit(Node node) {
    return node.gate() instanceof Gate.Bit bit && visible.contains(bit.choice());
  }

  /** Drops determined rows. Operands go first, so that two rows cannot each excuse the other. */
  private void shrink(boolean keepSums) {
    List<Node> ascending = new ArrayList<>(distinct);
    Collections.sort(ascending);
    int dropped = 0;
    for (Node node : ascending) {
      if (isDetermined(node)
          && !isVisibleBit(node)
          && !(keepSums && node.gate() instanceof Gate.Xor)) {
        distinct.remove(node);
        dropped++;
      } else if (node.gate() instanceof Gate.Xor) {
        basis.add(node.operands());
      }
      determined.put(node, true);
    }
    Budget.count("observations dropped", dropped);
  }

  /** Whether the node is seen to be a function of the view. False is always a safe answer. */
  public boolean isDetermined(Node literal) {
    Node node = literal.positive();
    Boolean known = determined.get(node);
    if (known == null) {
      if (node.gate() instanceof Gate.Atom atom) {
        return visible.contains(atom.choice());
      }
      SupportCache.Support flat = supports.ofFlat(node);
      if (flat != null) {
        return hidden(flat.choices()).isEmpty();
      }
      known =
          node.gate() instanceof Gate.Xor
              ? basis.spans(node.operands())
              : allDetermined(node.operands());
      determined.put(node, known);
    }
    return known;
  }

  private boolean allDetermined(List<Node> nodes) {
    for (Node node : nodes) {
      if (!isDetermined(node)) {
        return false;
      }
    }
    return true;
  }

  public boolean hasRow(Node node) {
    return distinct.contains(node.positive());
  }

  /** The choices whose values are seen whole. */
  public Set<Choice> visible() {
    return visible;
  }

  /** The other observations, in the order in which they were made. */
  public List<Node> rows() {
    return rows;
  }

  /** The rows and the bits of the visible choices. */
  public List<Node> all() {
    return all;
  }

  /** The choices that the rows depend on. */
  public SupportCache.Support support() {
    if (support == null) {
      support = supports.of(rows);
    }
    return support;
  }

  /** Those of the choices, by id, that are not visible. */
  public BitSet hidden(BitSet choices) {
    BitSet hidden = (BitSet) choices.clone();
    hidden.andNot(visibleIds);
    return hidden;
  }
}
