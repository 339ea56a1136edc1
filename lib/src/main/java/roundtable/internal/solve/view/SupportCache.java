package roundtable.internal.solve.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** The choices that nodes depend on, kept because the same rows recur in view after view. */
public final class SupportCache {
  /** The ids of the choices, and whether a table made by the two-copy plan is among the gates. */
  public record Support(BitSet choices, boolean hasFlatTable) {}

  /** A table on the bits of more choices than this suits no plan but the one that made it. */
  private static final int WIDE = 8;

  private final Map<Node, Support> known = new HashMap<>();
  private final Map<Node, Boolean> flatTables = new HashMap<>();
  private final Map<Integer, Choice> byId = new HashMap<>();

  public Support of(Node node) {
    return known.computeIfAbsent(node.positive(), key -> of(Cone.of(key)));
  }

  public Support of(Cone cone) {
    return new Support(
        ids(cone.choices()), cone.nodes().stream().anyMatch(SupportCache::isFlatTable));
  }

  /** Tables on bits are looked up one by one; other rows share so much that one walk is cheaper. */
  public Support of(List<Node> nodes) {
    BitSet choices = new BitSet();
    boolean flat = false;
    List<Node> others = new ArrayList<>();
    for (Node node : nodes) {
      Support support = ofFlat(node);
      if (support == null) {
        others.add(node);
      } else {
        choices.or(support.choices());
        flat = true;
      }
    }
    Support rest = of(Cone.of(others));
    choices.or(rest.choices());
    return new Support(choices, flat || rest.hasFlatTable());
  }

  /** The support of a wide table on the bits of choices; null for any other node. */
  @Nullable Support ofFlat(Node node) {
    if (!(node.gate() instanceof Gate.Table)) {
      return null;
    }
    return flatTables.computeIfAbsent(node.positive(), SupportCache::isFlatTable) ? of(node) : null;
  }

  BitSet ids(Collection<Choice> choices) {
    BitSet ids = new BitSet();
    for (Choice choice : choices) {
      ids.set(choice.id());
      byId.put(choice.id(), choice);
    }
    return ids;
  }

  public List<Choice> choices(BitSet ids) {
    return ids.stream().mapToObj(id -> Objects.requireNonNull(byId.get(id))).toList();
  }

  private static boolean isFlatTable(Node node) {
    return node.gate() instanceof Gate.Table
        && node.operands().size() > WIDE
        && node.operands().stream().allMatch(input -> input.gate() instanceof Gate.Bit)
        && node.operands().stream()
                .map(input -> ((Gate.Bit) input.gate()).choice())
                .distinct()
                .count()
            > WIDE;
  }
}
