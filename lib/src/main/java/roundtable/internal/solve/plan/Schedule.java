package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Cuts.Group;

/** Orders the groups so that few running values are alive at once, and lays out the steps. */
public final class Schedule {
  /** One conjunct of the plan: the choices that it quantifies, and what it adds and asserts. */
  public record Step(
      int position, List<Choice> choices, List<Accumulator> adds, List<Node> asserts) {}

  /**
   * Visible operands of a chain this long wait until last, so that its stages need not carry them.
   */
  private static final int LONG_CHAIN = 3;

  private final Cuts cuts;
  private final Map<Group, Integer> positions = new HashMap<>();
  private final SortedMap<Integer, Step> steps = new TreeMap<>();
  private final int closing;

  private Schedule(Cuts cuts) {
    this.cuts = cuts;
    List<Group> order = order();
    // Odd positions are groups. The even ones between are for gates that depend on none.
    for (Group group : order) {
      positions.put(group, 2 * positions.size() + 1);
      step(2 * positions.size() - 1).choices().addAll(new TreeSet<>(group.choices));
    }
    closing = 2 * order.size() + 1;
    cuts.accumulators.forEach(this::place);
    cuts.conjuncts.forEach(this::place);
    step(closing);
  }

  /** The last step is where the visible choices come in. */
  static List<Step> of(Cuts cuts) {
    return List.copyOf(new Schedule(cuts).steps.values());
  }

  private Step step(int position) {
    return steps.computeIfAbsent(
        position, p -> new Step(p, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
  }

  private void place(Accumulator accumulator) {
    boolean wire = accumulator.kind == Accumulator.Kind.WIRE;
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < accumulator.operands.size(); i++) {
      Group group = cuts.groupOf(accumulator.operands.get(i), wire);
      (group == null ? free : part(accumulator, positions.getOrDefault(group, 0))).add(i);
    }
    int stages = accumulator.parts.size();
    int last = stages == 0 ? 0 : accumulator.parts.lastKey();
    for (int i : free) {
      Node operand = accumulator.operands.get(i);
      boolean waits = cuts.readsVisible(operand, wire) && stages >= LONG_CHAIN;
      part(accumulator, waits ? closing : stages > 0 ? last : ready(operand, wire)).add(i);
    }
    accumulator.parts.keySet().forEach(position -> step(position).adds().add(accumulator));
  }

  private static List<Integer> part(Accumulator accumulator, int position) {
    return accumulator.parts.computeIfAbsent(position, p -> new ArrayList<>());
  }

  private void place(Node conjunct) {
    Group group = cuts.groupOf(conjunct, false);
    int position;
    if (group != null) {
      position = positions.getOrDefault(group, 0);
    } else {
      // A result that is known beforehand prunes every stage that reads it.
      position = cuts.cut.containsKey(conjunct.positive()) ? 0 : ready(conjunct, false);
    }
    step(position).asserts().add(conjunct);
  }

  /** The first position between groups at which all that a node reads is complete. */
  private int ready(Node node, boolean byDefinition) {
    int[] last = {0};
    cuts.reads(
        node,
        byDefinition,
        new HashSet<>(),
        read -> last[0] = Math.max(last[0], read.parts.isEmpty() ? 0 : read.parts.lastKey()));
    return last[0] + last[0] % 2;
  }

  /** For each group, the running values that it adds to, and the results that it reads. */
  private Map<Group, Set<Integer>> touches() {
    Map<Group, Set<Integer>> touches = new HashMap<>();
    Map<Group, Set<Node>> visited = new HashMap<>();
    for (Accumulator accumulator : cuts.accumulators) {
      for (Node operand : accumulator.operands) {
        touch(operand, accumulator, touches, visited);
      }
    }
    cuts.conjuncts.forEach(conjunct -> touch(conjunct, null, touches, visited));
    return touches;
  }

  private void touch(
      Node node,
      @Nullable Accumulator into,
      Map<Group, Set<Integer>> touches,
      Map<Group, Set<Node>> visited) {
    boolean wire = into != null && into.kind == Accumulator.Kind.WIRE;
    Group group = cuts.groupOf(node, wire);
    if (group != null) {
      Set<Integer> touched = touches.computeIfAbsent(group, g -> new LinkedHashSet<>());
      if (into != null) {
        touched.add(2 * into.id);
      }
      cuts.reads(
          node,
          wire,
          visited.computeIfAbsent(group, g -> new HashSet<>()),
          read -> touched.add(2 * read.id + 1));
    }
  }

  /**
   * Greedily takes the group that opens fewest values and closes most. Ties go to the group with
   * the latest choices, because the search for the smallest run walks the steps backwards.
   */
  private List<Group> order() {
    List<Group> groups = new ArrayList<>(cuts.groups());
    groups.sort(
        Comparator.<Group, Choice>comparing(group -> Collections.min(group.choices)).reversed());
    Map<Group, Set<Integer>> touches = touches();
    Map<Integer, Set<Integer>> waiting = new HashMap<>();
    int[] cost = new int[groups.size()];
    for (int g = 0; g < groups.size(); g++) {
      for (int value : touches.getOrDefault(groups.get(g), Set.of())) {
        waiting.computeIfAbsent(value, v -> new HashSet<>()).add(g);
        cost[g]++;
      }
    }
    TreeSet<Integer> queue =
        new TreeSet<>(Comparator.<Integer>comparingInt(g -> cost[g]).thenComparingInt(g -> g));
    for (int g = 0; g < groups.size(); g++) {
      queue.add(g);
    }
    Set<Integer> open = new HashSet<>();
    List<Group> order = new ArrayList<>();
    while (!queue.isEmpty()) {
      int next = queue.first();
      queue.remove(next);
      order.add(groups.get(next));
      for (int value : touches.getOrDefault(groups.get(next), Set.of())) {
        Set<Integer> others = waiting.getOrDefault(value, Set.of());
        others.remove(next);
        if (value % 2 == 0 && others.isEmpty()) {
          // Its result now exists, so reading it opens nothing more.
          discount(value + 1, open, waiting, queue, cost);
        }
        discount(value, open, waiting, queue, cost);
        if (others.size() == 1) {
          cheapen(others.iterator().next(), queue, cost);
        }
      }
    }
    return order;
  }

  private static void discount(
      int value,
      Set<Integer> open,
      Map<Integer, Set<Integer>> waiting,
      Set<Integer> queue,
      int[] cost) {
    if (open.add(value)) {
      waiting.getOrDefault(value, Set.of()).forEach(group -> cheapen(group, queue, cost));
    }
  }

  private static void cheapen(int group, Set<Integer> queue, int[] cost) {
    if (queue.remove(group)) {
      cost[group]--;
      queue.add(group);
    }
  }
}
