package roundtable.internal.solve.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Unit propagation: a choice that a conjunct fixes is a constant in all the others. */
public record UnitPropagation(Map<Choice, Long> fixed, Node rest) {
  /** What is left does not mention the fixed choices, so they tie no gates together. */
  public static UnitPropagation of(Node node, Circuit circuit) {

    Map<Choice, Long> fixed = new LinkedHashMap<>();
    Map<Choice, long[]> bits = new HashMap<>();
    for (Node conjunct : node.conjuncts()) {
      if (conjunct.gate() instanceof Gate.Is is && !conjunct.isNegated()) {
        fixed.put(is.choice(), is.value());
      } else if (conjunct.gate() instanceof Gate.Bit bit) {
        long[] seenAndSet = bits.computeIfAbsent(bit.choice(), choice -> new long[2]);
        seenAndSet[0] |= 1L << bit.index();
        seenAndSet[1] |= conjunct.isNegated() ? 0 : 1L << bit.index();
        if (Long.bitCount(seenAndSet[0]) == bit.choice().width()) {
          fixed.put(bit.choice(), seenAndSet[1]);
        }
      }
    }
    if (fixed.isEmpty()) {
      return new UnitPropagation(fixed, node);
    }
    if (fixed.entrySet().stream().anyMatch(unit -> unit.getValue() >= unit.getKey().size())) {
      return new UnitPropagation(fixed, Node.FALSE);
    }
    Budget.count("choices fixed", fixed.size());
    Map<Node, Node> copies = new HashMap<>();
    UnaryOperator<Node> copy =
        any -> copies.getOrDefault(any.positive(), any.positive()).notIf(any.isNegated());
    for (Node gate : Cone.of(node).nodes()) {
      Long value = gate.gate() instanceof Gate.Atom atom ? fixed.get(atom.choice()) : null;
      if (value != null) {
        copies.put(gate, Node.of(((Gate.Atom) gate.gate()).holdsFor(value)));
      } else if (gate.operands().stream()
          .anyMatch(operand -> copies.containsKey(operand.positive()))) {
        copies.put(gate, circuit.rebuild(gate, copy));
      }
    }
    return new UnitPropagation(fixed, copy.apply(node));
  }
}
