package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * Undoes the flattening of XORs where it hides sharing: {@code rr ^ message} should be one step
 * from {@code rr}, not a second chain through all agents.
 */
final class Factoring {
  private static final int WIDE = 3;

  private Factoring() {}

  /** New operands for some XOR gates of the cone. */
  static Map<Node, List<Node>> of(Cone cone, List<Node> outputs) {
    Set<Node> anchors = new HashSet<>();
    outputs.forEach(output -> anchors.add(output.positive()));
    Map<Node, Integer> depths = new HashMap<>();
    Map<Node, Integer> uses = new HashMap<>();
    List<Node> wide = new ArrayList<>();
    for (Node node : cone.nodes()) {
      int depth = 0;
      for (Node operand : node.operands()) {
        depth = Math.max(depth, 1 + depths.getOrDefault(operand.positive(), 0));
        uses.merge(operand.positive(), 1, Integer::sum);
        if (node.gate() instanceof Gate.Table) {
          anchors.add(operand.positive());
        }
      }
      depths.put(node, depth);
      if (node.gate() instanceof Gate.Xor && node.operands().size() >= WIDE) {
        wide.add(node);
      }
    }
    wide.sort(
        Comparator.<Node, Boolean>comparing(node -> !anchors.contains(node))
            .thenComparing(node -> -uses.getOrDefault(node, 0))
            .thenComparing(node -> node.operands().size()));
    Map<Node, List<Node>> factored = new HashMap<>();
    Map<Node, Node> baseOfTerm = new HashMap<>();
    for (Node node : wide) {
      List<Node> best = node.operands();
      for (Node base : likeliestBases(node, baseOfTerm)) {
        List<Node> terms = new ArrayList<>(node.operands());
        terms.addAll(base.operands());
        List<Node> rest = Circuit.oddOnes(terms);
        rest.add(base);
        // A base that is no deeper cannot depend on the node.
        if (depths.getOrDefault(base, 0) <= depths.getOrDefault(node, 0)
            && 2 * rest.size() <= node.operands().size()
            && rest.size() < best.size()) {
          best = rest;
        }
      }
      if (best.size() < node.operands().size()) {
        factored.put(node, best);
      } else {
        node.operands().forEach(term -> baseOfTerm.putIfAbsent(term, node));
      }
    }
    Budget.count("XORs factored", factored.size());
    return factored;
  }

  private static List<Node> likeliestBases(Node node, Map<Node, Node> baseOfTerm) {
    Map<Node, Integer> votes = new HashMap<>();
    for (Node term : node.operands()) {
      Node base = baseOfTerm.get(term);
      if (base != null) {
        votes.merge(base, 1, Integer::sum);
      }
    }
    votes.values().removeIf(count -> 4 * count < node.operands().size());
    return votes.keySet().stream().sorted().toList();
  }
}
