package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * What a {@link Listing} is to do: which choices to try in which order, which runs to drop, and
 * when to show the states to a visitor. Asking for some nodes adds the choices that they need.
 */
public final class Script {
  /** Looks at the states. It returns them, or others that replace them. */
  public interface Visitor {
    States visit(Snapshot snapshot);
  }

  /** A step tries a choice, or calls a visitor that reads some nodes and supplies some bits. */
  record Step(
      @Nullable Choice choice, List<Node> read, List<Node> supplied, @Nullable Visitor visitor) {}

  /** The condition is not applied before this step, since a visitor must still see those runs. */
  record Requirement(Node condition, int earliest) {}

  final List<Step> steps = new ArrayList<>(List.of(new Step(null, List.of(), List.of(), null)));
  final List<Requirement> requirements = new ArrayList<>();
  final Map<Choice, Integer> stepOf = new HashMap<>();

  /** The gates that have been asked for, operands first. */
  final List<Node> gates = new ArrayList<>();

  /** For each of them, the moment of the latest choice below it. */
  private final Map<Node, Integer> moments = new HashMap<>();

  private final Set<Node> ordered = new HashSet<>();
  private int lastVisit;

  /**
   * Drops the runs on which the condition is false, and adds the choices that it and the other
   * nodes need. Conditions on the start are taken first.
   */
  public void require(Node condition, List<Node> others) {
    List<Node> roots = new ArrayList<>(condition.conjuncts());
    int first = gates.size();
    for (Node conjunct : roots) {
      requirements.add(new Requirement(conjunct, lastVisit));
      if (moment(conjunct) == 0) {
        order(conjunct);
      }
    }
    roots.addAll(others);
    others.forEach(this::moment);
    orderByTime(first, roots);
  }

  /** Adds the choices that the nodes need, tick by tick. */
  void need(List<Node> nodes) {
    require(Node.TRUE, nodes);
  }

  /**
   * Each supplied node is the bit of a choice that is not tried: the visitor says its value.
   * Returns false if one of them was needed earlier, and the script is then of no use.
   */
  public boolean visit(List<Node> read, List<Node> supplied, Visitor visitor) {
    need(read);
    lastVisit = steps.size();
    steps.add(new Step(null, read, supplied, visitor));
    return supplied.stream()
        .allMatch(bit -> stepOf.put(((Gate.Atom) bit.gate()).choice(), lastVisit) == null);
  }

  /** An initial value waits until a tick reads it. */
  private void orderByTime(int firstNew, List<Node> roots) {
    List<Node> later = new ArrayList<>(gates.subList(firstNew, gates.size()));
    later.removeIf(gate -> gate.gate() instanceof Gate.Atom || moment(gate) == 0);
    later.sort(Comparator.comparingInt(this::moment));
    later.forEach(this::order);
    roots.forEach(this::order);
  }

  private void order(Node literal) {
    Node node = literal.positive();
    if (ordered.add(node)) {
      node.operands().forEach(this::order);
      if (node.gate() instanceof Gate.Atom atom
          && stepOf.putIfAbsent(atom.choice(), steps.size()) == null) {
        steps.add(new Step(atom.choice(), List.of(), List.of(), null));
      }
    }
  }

  private int moment(Node literal) {
    Node node = literal.positive();
    Integer known = node.isConstant() ? Integer.valueOf(0) : moments.get(node);
    if (known != null) {
      return known;
    }
    Budget.poll();
    int moment = node.gate() instanceof Gate.Atom atom ? atom.choice().rank().moment() : 0;
    for (Node operand : node.operands()) {
      moment = Math.max(moment, moment(operand));
    }
    moments.put(node, moment);
    gates.add(node);
    return moment;
  }
}
