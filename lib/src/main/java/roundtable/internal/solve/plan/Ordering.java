package roundtable.internal.solve.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * Orders the variables of a plan so that those which narrow gates join are neighbours: all that
 * concerns one slot, say. Those that are joined to many others go on top.
 *
 * <p>An item is an accumulator, the atom of a one-hot value or of a bit, or a choice in binary.
 */
final class Ordering {
  private static final int NEAR = 5;
  private static final int HUB = 5;
  private static final int ONE_HOT_HUB = 32;

  private final Cuts cuts;
  private final Set<Choice> oneHot;
  private final Set<Choice> whole = new HashSet<>();
  private final Map<Object, Set<Object>> neighbours = new LinkedHashMap<>();

  /** The items that a node reads through narrow gates; empty if they are many. */
  private final Map<Node, Set<Object>> near = new HashMap<>();

  private Ordering(Cuts cuts, Set<Choice> oneHot) {
    this.cuts = cuts;
    this.oneHot = oneHot;
    for (Node node : cuts.nodes) {
      if (node.gate() instanceof Gate.Is is && !oneHot.contains(is.choice())) {
        whole.add(is.choice());
      }
    }
  }

  static List<Object> of(Cuts cuts, Set<Choice> oneHot) {
    return new Ordering(cuts, oneHot).order();
  }

  private Object item(Node atom) {
    Choice choice = ((Gate.Atom) atom.gate()).choice();
    return whole.contains(choice) ? choice : atom;
  }

  private Set<Object> nearOf(Node literal) {
    Accumulator accumulator = cuts.cut.get(literal.positive());
    return accumulator != null
        ? Set.of(accumulator)
        : near.getOrDefault(literal.positive(), Set.of());
  }

  private void connect(Set<Object> items) {
    items.forEach(
        item -> neighbours.computeIfAbsent(item, k -> new LinkedHashSet<>()).addAll(items));
  }

  private void connect(Accumulator accumulator) {
    connect(Set.of(accumulator));
    for (Node operand : accumulator.operands) {
      boolean wire = accumulator.kind == Accumulator.Kind.WIRE;
      Set<Object> items =
          new LinkedHashSet<>(wire ? near.getOrDefault(operand, Set.of()) : nearOf(operand));
      items.add(accumulator);
      connect(items);
    }
  }

  private void build() {
    for (Node node : cuts.nodes) {
      Set<Object> items = new LinkedHashSet<>();
      Accumulator sum = cuts.counted.get(node);
      Accumulator own = cuts.cut.get(node);
      if (node.gate() instanceof Gate.Atom) {
        items.add(item(node));
      } else if (sum != null) {
        items.add(sum);
      } else if ((own == null || own.kind == Accumulator.Kind.WIRE)
          && cuts.operands(node).size() <= NEAR) {
        cuts.operands(node).forEach(operand -> items.addAll(nearOf(operand)));
        if (items.size() > NEAR) {
          // Along a chain, such as the carries of an adder, keep what this link itself brings in.
          items.clear();
          cuts.operands(node).stream()
              .map(this::nearOf)
              .filter(one -> one.size() == 1)
              .forEach(items::addAll);
        }
      }
      if (items.size() <= NEAR) {
        near.put(node, items);
        connect(items);
      }
    }
    cuts.accumulators.forEach(this::connect);
  }

  /**
   * Whether the item has many neighbours within one choice, or many accumulators for neighbours.
   */
  private boolean isHub(Object item) {
    Map<Object, Integer> met = new HashMap<>();
    for (Object other : neighbours.getOrDefault(item, Set.of())) {
      Object kind =
          other instanceof Node atom
              ? ((Gate.Atom) atom.gate()).choice()
              : other instanceof Choice ? other : "";
      if (!other.equals(item)
          && (!(other instanceof Node atom) || atom.gate() instanceof Gate.Is)) {
        met.merge(kind, 1, Integer::sum);
      }
    }
    boolean hot =
        item instanceof Node atom
            && atom.gate() instanceof Gate.Is is
            && oneHot.contains(is.choice());
    return met.values().stream().anyMatch(count -> count > (hot ? ONE_HOT_HUB : HUB));
  }

  /** Outputs and tables come first, so that a table is read in the order in which it was made. */
  private List<Object> seeds() {
    List<Node> nodes = new ArrayList<>(cuts.problem.gates());
    cuts.nodes.stream()
        .filter(node -> node.gate() instanceof Gate.Table)
        .sorted(Comparator.comparingInt(node -> -node.operands().size()))
        .forEach(table -> nodes.addAll(table.operands()));
    Set<Object> seeds = new LinkedHashSet<>();
    nodes.forEach(node -> seeds.addAll(nearOf(node)));
    seeds.addAll(neighbours.keySet());
    return List.copyOf(seeds);
  }

  private List<Object> order() {
    build();
    List<Object> seeds = seeds();
    Set<Object> placed = new LinkedHashSet<>();
    seeds.stream().filter(this::isHub).forEach(placed::add);
    Set<Object> hubs = Set.copyOf(placed);
    for (Object item : seeds) {
      if (item instanceof Accumulator
          && neighbours.getOrDefault(item, Set.of()).stream()
              .allMatch(other -> other.equals(item) || hubs.contains(other))
          && !isObserved(item)) {
        placed.add(item);
      }
    }
    for (Object seed : seeds) {
      Deque<Object> pending = new ArrayDeque<>();
      if (placed.add(seed)) {
        pending.add(seed);
      }
      while (!pending.isEmpty()) {
        neighbours.getOrDefault(pending.remove(), Set.of()).stream()
            .filter(placed::add)
            .forEach(pending::add);
      }
    }
    return List.copyOf(placed);
  }

  /** A wire keeps its place among the outputs, which is that of its time. */
  private static boolean isObserved(Object item) {
    return ((Accumulator) item).kind == Accumulator.Kind.WIRE;
  }
}
