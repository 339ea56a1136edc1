package roundtable.internal.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import roundtable.internal.budget.Budget;

/**
 * Looks for an order in which some diagrams are smaller, by Rudell's sifting: each block of
 * variables in turn is tried at every height, and left at the best. It works on a private copy,
 * since a manager's order is fixed.
 */
public final class Sifting {
  /**
   * The blocks that the diagrams depend on, from the top, and the nodes of the first before and
   * after.
   */
  public record Result<T>(List<T> order, int before, int after) {}

  /** A block moves no further in a direction once the diagram is this much above its best size. */
  private static final double MOST_GROWTH = 1.2;

  /** The nodes that test one variable. */
  private static final class Level {
    int[] nodes = new int[4];
    int count;

    void add(int node) {
      if (count == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * count);
      }
      nodes[count++] = node;
    }
  }

  /** Variables that stay together, from the top. */
  private static final class Block<T> {
    final T name;
    final List<Integer> variables = new ArrayList<>();

    Block(T name) {
      this.name = name;
    }
  }

  private final Level[] levels;
  private final Level free = new Level();
  private final List<Integer> roots = new ArrayList<>();
  private int[] variable;
  private int[] low;
  private int[] high;
  private int[] references;
  private int used = 2;
  private int size;

  /** A hash table of the nodes of the level that is being rebuilt; 0 is an empty slot. */
  private int[] unique;

  /** Variables go by their positions in {@code tested}. The diagrams come to share their nodes. */
  private Sifting(List<Diagram> diagrams, int[] tested) {
    int nodes = diagrams.stream().mapToInt(Diagram::size).sum() + 2;
    variable = new int[nodes];
    low = new int[nodes];
    high = new int[nodes];
    references = new int[nodes];
    unique = new int[4 * Integer.highestOneBit(nodes)];
    levels = new Level[tested.length];
    Arrays.setAll(levels, v -> new Level());
    variable[0] = -1;
    variable[1] = -1;

    for (Diagram diagram : diagrams) {
      roots.add(diagram.fold(0, 1, (v, off, on) -> find(Arrays.binarySearch(tested, v), off, on)));
    }
    roots.forEach(root -> references[root]++);
  }

  /** The variables that have the same block must be neighbours. */
  public static <T> Result<T> of(List<Diagram> diagrams, IntFunction<T> blockOf) {
    int[] tested =
        diagrams.stream()
            .flatMapToInt(d -> Arrays.stream(d.variables()))
            .distinct()
            .sorted()
            .toArray();
    List<T> owners = Arrays.stream(tested).mapToObj(blockOf).toList();
    Map<T, Block<T>> byName = new LinkedHashMap<>();
    for (int v = 0; v < owners.size(); v++) {
      byName.computeIfAbsent(owners.get(v), Block::new).variables.add(v);
    }
    List<Block<T>> order = new ArrayList<>(byName.values());
    Sifting sifting = new Sifting(diagrams, tested);

    for (int before = Integer.MAX_VALUE; sifting.size * MOST_GROWTH < before && before > 0; ) {
      before = sifting.size;
      order.stream()
          .sorted(Comparator.comparingInt(block -> -sifting.nodesOf(block)))
          .toList()
          .forEach(block -> sifting.sift(order, order.indexOf(block)));
    }
    return new Result<>(
        order.stream().map(block -> block.name).toList(),
        diagrams.get(0).size() - 2,
        sifting.count(sifting.roots.get(0), new BitSet()));
  }

  private int count(int node, BitSet counted) {
    if (node < 2 || counted.get(node)) {
      return 0;
    }
    counted.set(node);
    return 1 + count(low[node], counted) + count(high[node], counted);
  }

  private int nodesOf(Block<?> block) {
    return block.variables.stream().mapToInt(v -> levels[v].count).sum();
  }

  private <T> void sift(List<Block<T>> order, int start) {
    int best = start;
    int least = size;
    int at = start;
    int nearer = 2 * start < order.size() ? -1 : 1;
    for (int direction : new int[] {nearer, -nearer}) {
      while (at + direction >= 0
          && at + direction < order.size()
          && ((start - at) * direction > 0 || size <= least * MOST_GROWTH)) {
        at = move(order, at, direction);
        if (size < least) {
          least = size;
          best = at;
        }
      }
    }
    while (at != best) {
      at = move(order, at, Integer.signum(best - at));
    }
  }

  /** Moves a block past its neighbour, and returns its new place. */
  private <T> int move(List<Block<T>> order, int at, int direction) {
    Budget.poll();
    int top = Math.min(at, at + direction);
    Block<T> upper = order.get(top);
    Block<T> lower = order.set(top + 1, upper);
    order.set(top, lower);
    for (int rising : lower.variables) {
      for (int i = upper.variables.size() - 1; i >= 0; i--) {
        swap(upper.variables.get(i), rising);
      }
    }
    return at + direction;
  }

  /** Exchanges two adjacent variables in place, so that each node keeps its function. */
  private void swap(int upper, int lower) {
    Level crossing = new Level();
    Level level = levels[upper];
    int count = level.count;
    level.count = 0;
    for (int i = 0; i < count; i++) {
      int node = level.nodes[i];
      (variable[low[node]] == lower || variable[high[node]] == lower ? crossing : level).add(node);
    }
    if (crossing.count == 0) {
      return;
    }
    unique = new int[4 * Integer.highestOneBit(count + crossing.count)];
    for (int i = 0; i < level.count; i++) {
      unique[slot(upper, low[level.nodes[i]], high[level.nodes[i]])] = level.nodes[i];
    }
    for (int i = 0; i < crossing.count; i++) {
      int node = crossing.nodes[i];
      int off = low[node];
      int on = high[node];
      int newLow = find(upper, child(off, lower, low), child(on, lower, low));
      int newHigh = find(upper, child(off, lower, high), child(on, lower, high));
      references[newLow]++;
      references[newHigh]++;
      references[off]--;
      references[on]--;
      set(node, lower, newLow, newHigh);
    }
    dropUnreferenced(levels[lower]);
  }

  private int child(int node, int tested, int[] children) {
    return variable[node] == tested ? children[node] : node;
  }

  /** Finds a node, or makes it. */
  private int find(int tested, int off, int on) {
    int slot = slot(tested, off, on);
    int node = off == on ? off : unique[slot];
    if (off != on && node == 0) {
      node = free.count > 0 ? free.nodes[--free.count] : unused();
      unique[slot] = node;
      set(node, tested, off, on);
      references[off]++;
      references[on]++;
      size++;
    }
    return node;
  }

  private int slot(int tested, int off, int on) {
    int mask = unique.length - 1;
    int slot = ((((off * 0x9E3779B9 + on) * 31 + tested) * 0x61C88647) >>> 7) & mask;
    for (int node = unique[slot];
        node != 0 && (low[node] != off || high[node] != on || variable[node] != tested);
        node = unique[slot]) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void set(int node, int tested, int off, int on) {
    variable[node] = tested;
    low[node] = off;
    high[node] = on;
    levels[tested].add(node);
  }

  private int unused() {
    if (used == variable.length) {
      variable = Arrays.copyOf(variable, 2 * used);
      low = Arrays.copyOf(low, 2 * used);
      high = Arrays.copyOf(high, 2 * used);
      references = Arrays.copyOf(references, 2 * used);
    }
    return used++;
  }

  /** The children of these nodes live on, since the nodes that replaced them refer to them. */
  private void dropUnreferenced(Level level) {
    int count = level.count;
    level.count = 0;
    for (int i = 0; i < count; i++) {
      int node = level.nodes[i];
      if (references[node] > 0) {
        level.add(node);
      } else {
        references[low[node]]--;
        references[high[node]]--;
        free.add(node);
        size--;
      }
    }
  }
}
