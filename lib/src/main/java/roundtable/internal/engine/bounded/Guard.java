package roundtable.internal.engine.bounded;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** A condition under which an answer will be used, and what its gates show to follow from it. */
final class Guard {
  final Node condition;
  private final Map<Node, Boolean> implied = new HashMap<>();
  private final Map<List<Node>, Node> conjunctions = new HashMap<>();

  Guard(Node condition) {
    this.condition = condition;
    condition.conjuncts().forEach(conjunct -> implied.put(conjunct, true));
  }

  /** The row or its negation, whichever the condition implies; null if neither, or for an atom. */
  @Nullable Node settled(Node row) {
    return row.operands().isEmpty()
        ? null
        : implies(row) ? row : implies(row.not()) ? row.not() : null;
  }

  private boolean implies(Node node) {
    Boolean known = implied.get(node);
    if (known == null) {
      known =
          !node.isNegated()
              && node.gate() instanceof Gate.And
              && node.operands().stream().allMatch(this::implies);
      implied.put(node, known);
    }
    return known;
  }

  /** Agents that have heard the same share this. */
  Node conjunction(List<Node> nodes, Circuit circuit) {
    return conjunctions.computeIfAbsent(nodes, circuit::and);
  }
}
