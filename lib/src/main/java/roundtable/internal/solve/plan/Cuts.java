package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * Partitions the hidden choices into groups, which in a protocol are the agents. Choices that
 * narrow gates tie together form a group. A gate that spans groups is cut, and to the gates above
 * it is a variable. Every other gate then depends on at most one group.
 */
final class Cuts {
  /** Choices that are quantified together. */
  static final class Group {
    final List<Choice> choices = new ArrayList<>();
    private Group parent = this;
    private int bits;

    Group root() {
      while (!parent.equals(parent.parent)) {
        parent = parent.parent;
      }
      return parent;
    }
  }

  /** What a node depends on, looking no further than cuts. */
  private record Label(@Nullable Group group, boolean visible) {}

  private static final Label FREE = new Label(null, false);
  private static final int NARROW = 3;
  private static final int GROUP_BITS = 20;

  /** A flag may still join a full group, since cutting there would cost a variable per use. */
  private static final int SMALL_BITS = 2;

  private static final int FULL_BITS = 32;

  /** Arithmetic on numbers of more bits is cheap only bit by bit, so it is never cut. */
  private static final int WIDE_NUMBER = 8;

  final Problem problem;
  final List<Accumulator> accumulators = new ArrayList<>();
  final List<Node> conjuncts = new ArrayList<>();

  /** The gates that are looked at, operands first. */
  final List<Node> nodes = new ArrayList<>();

  /** The nodes whose values are variables. */
  final Map<Node, Accumulator> cut = new HashMap<>();

  /** The thresholds that are functions of a sum's variables. */
  final Map<Node, Accumulator> counted = new HashMap<>();

  final Map<Node, List<Node>> factored;

  private final boolean whole;
  private final boolean merging;
  private final Set<Choice> visible;
  private final Set<Node> outputs = new HashSet<>();
  private final Map<Choice, Group> groups = new LinkedHashMap<>();
  private final Map<Node, Label> labels = new HashMap<>();
  private final Map<List<?>, Accumulator> sums = new HashMap<>();

  Cuts(Problem problem, Set<Optimisation> enabled, boolean whole) {
    this.whole = whole;
    this.problem = problem;
    this.merging = enabled.contains(Optimisation.GROUPS);
    this.visible = new HashSet<>(problem.visible());
    this.factored =
        enabled.contains(Optimisation.FACTOR)
            ? Factoring.of(Cone.of(problem.roots()), problem.outputs())
            : Map.of();
    problem.outputs().forEach(output -> outputs.add(output.positive()));
    // The gates say which bits belong together; a plain list of bits says nothing.
    problem.gates().forEach(this::label);
    conjuncts.addAll(problem.constraint().conjuncts());
    conjuncts.forEach(this::label);
    problem.outputs().forEach(this::label);
  }

  List<Node> operands(Node node) {
    return factored.getOrDefault(node, node.operands());
  }

  List<Group> groups() {
    return groups.values().stream().map(Group::root).distinct().toList();
  }

  /** The group that an operand of an accumulator, or a conjunct, depends on. */
  @Nullable Group groupOf(Node node, boolean byDefinition) {
    Group group = labelOf(node, byDefinition).group();
    return group == null ? null : group.root();
  }

  boolean readsVisible(Node node, boolean byDefinition) {
    return labelOf(node, byDefinition).visible();
  }

  private Label labelOf(Node node, boolean byDefinition) {
    return !byDefinition && cut.containsKey(node.positive())
        ? FREE
        : labels.getOrDefault(node.positive(), FREE);
  }

  /** Reports the accumulators whose results a node reads, unless by way of a visited node. */
  void reads(Node literal, boolean byDefinition, Set<Node> visited, Consumer<Accumulator> found) {
    Node node = literal.positive();
    Accumulator accumulator = byDefinition ? null : cut.get(node);
    accumulator = accumulator != null ? accumulator : counted.get(node);
    if (accumulator != null) {
      found.accept(accumulator);
    } else if (byDefinition || visited.add(node)) {
      operands(node).forEach(operand -> reads(operand, false, visited, found));
    }
  }

  private void label(Node literal) {
    Node node = literal.positive();
    if (node.isConstant() || labels.containsKey(node)) {
      return;
    }
    Budget.poll();
    (factored.containsKey(node) ? operands(node) : BddTranslator.heaviestFirst(node.gate()))
        .forEach(this::label);
    labels.put(node, node.gate() instanceof Gate.Atom atom ? label(atom.choice()) : join(node));
    nodes.add(node);
    if (outputs.contains(node)) {
      wire(node);
    }
  }

  private Label label(Choice choice) {
    if (visible.contains(choice)) {
      return new Label(null, true);
    }
    Group group = groups.get(choice);
    if (group == null) {
      group = new Group();
      group.choices.add(choice);
      group.bits = choice.width();
      groups.put(choice, group);
    }
    return new Label(group, false);
  }

  private Label join(Node node) {
    Set<Group> spanned = new LinkedHashSet<>();
    boolean seen = false;
    for (Node operand : operands(node)) {
      Group group = groupOf(operand, false);
      if (group != null) {
        spanned.add(group);
      }
      seen |= readsVisible(operand, false);
    }
    if (whole || spanned.size() <= 1 || isWorthMerging(node, spanned)) {
      return new Label(spanned.stream().reduce(Cuts::merge).orElse(null), seen);
    }
    Gate gate = node.gate();
    if (gate instanceof Gate.Table) {
      node.operands().stream()
          .filter(input -> groupOf(input, false) != null)
          .toList()
          .forEach(this::wire);
      return new Label(null, seen);
    } else if (gate instanceof Gate.AtLeast atLeast) {
      Accumulator sum =
          sums.computeIfAbsent(
              List.of(atLeast.operands(), atLeast.weights()),
              key -> accumulator(Accumulator.Kind.SUM, atLeast.operands(), atLeast.weights()));
      sum.cap = Math.max(sum.cap, atLeast.bound());
      counted.put(node, sum);
    } else {
      Accumulator.Kind kind =
          gate instanceof Gate.And ? Accumulator.Kind.AND : Accumulator.Kind.XOR;
      cut.put(node, accumulator(kind, operands(node), List.of()));
    }
    return FREE;
  }

  private boolean isWorthMerging(Node node, Set<Group> spanned) {
    if (node.operands().stream()
        .anyMatch(
            operand ->
                operand.gate() instanceof Gate.Bit bit && bit.choice().width() > WIDE_NUMBER)) {
      return true;
    }
    if (!merging
        || spanned.size() > NARROW
        || (outputs.contains(node) && !(node.gate() instanceof Gate.Table))) {
      return false;
    }
    int total = spanned.stream().mapToInt(group -> group.bits).sum();
    int largest = spanned.stream().mapToInt(group -> group.bits).max().orElseThrow();
    return total <= (total - largest <= SMALL_BITS ? FULL_BITS : GROUP_BITS);
  }

  private static Group merge(Group first, Group second) {
    Budget.count("groups merged", 1);
    first.choices.addAll(second.choices);
    first.bits += second.bits;
    second.parent = first;
    return first;
  }

  private void wire(Node literal) {
    Node node = literal.positive();
    if (!cut.containsKey(node)) {
      cut.put(node, accumulator(Accumulator.Kind.WIRE, List.of(node), List.of()));
    }
  }

  private Accumulator accumulator(Accumulator.Kind kind, List<Node> operands, List<Long> weights) {
    Accumulator accumulator = new Accumulator(accumulators.size(), kind, operands, weights);
    accumulators.add(accumulator);
    return accumulator;
  }
}
