package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * A transition system as a circuit. Every choice that is not a register is an input, which is
 * picked anew at each step.
 *
 * @param initial true of the first states, for some values of the inputs
 * @param allowed true of the steps that exist
 * @param ties what some inputs must satisfy. Each can be satisfied whatever else its tie reads.
 */
public record Machine(
    List<Register> registers, Node initial, Node allowed, Map<Choice, Node> ties) {
  /** The bits of its next value, lowest first; null if that may be any value. */
  public record Register(Choice choice, @Nullable List<Node> next) {}

  /** The choices that these nodes read, directly or through ties. */
  public static Set<Choice> reads(Collection<Node> nodes, Map<Choice, Node> ties) {
    Set<Choice> read = new LinkedHashSet<>();
    Collection<Node> roots = nodes;
    while (!roots.isEmpty()) {
      roots =
          Cone.of(roots).choices().stream()
              .filter(read::add)
              .map(ties::get)
              .filter(Objects::nonNull)
              .toList();
    }
    return read;
  }

  /** Nodes that are all true exactly if this one is. */
  static List<Node> conjuncts(Node node) {
    List<Node> conjuncts = new ArrayList<>();
    Set<Node> seen = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      Node next = pending.remove();
      if (!next.isNegated() && next.gate() instanceof Gate.And) {
        next.operands().stream().filter(seen::add).forEach(pending::add);
      } else if (!next.isTrue()) {
        conjuncts.add(next);
      }
    }
    return conjuncts;
  }
}
