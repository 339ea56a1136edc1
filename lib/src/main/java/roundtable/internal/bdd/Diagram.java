package roundtable.internal.bdd;

import com.github.javabdd.BDD;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;

/**
 * An immutable copy of a BDD. Nodes 0 and 1 are the constants; every other node comes after its
 * children. Equal functions over the same variables give equal diagrams.
 */
public final class Diagram {
  /** Makes the value of a node from those of its children. */
  public interface Branch<T> {
    T of(int variable, T low, T high);
  }

  private final int[] nodes;
  private final int root;
  private final int hash;

  private Diagram(int[] nodes, int root) {
    this.nodes = nodes;
    this.root = root;
    this.hash = 31 * Arrays.hashCode(nodes) + root;
  }

  static Diagram of(BDD function) {
    Copier copier = new Copier(function.nodeCount());
    int root = copier.copy(function.id());
    return new Diagram(copier.nodes, root);
  }

  public int root() {
    return root;
  }

  /** The number of nodes, the constants included. */
  public int size() {
    return nodes.length / 3 + 2;
  }

  public int variable(int node) {
    return nodes[3 * node - 6];
  }

  public int low(int node) {
    return nodes[3 * node - 5];
  }

  public int high(int node) {
    return nodes[3 * node - 4];
  }

  /** The variables that the function depends on, ascending. */
  public int[] variables() {
    int[] all = IntStream.range(2, size()).map(this::variable).toArray();
    Arrays.sort(all);
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] != all[i - 1])
        .map(i -> all[i])
        .toArray();
  }

  /** What stands for each of {@link #variables}, and so for each variable of {@link #compact}. */
  public <T> List<T> inputs(IntFunction<T> meaning) {
    return Arrays.stream(variables()).mapToObj(meaning).toList();
  }

  /** Rebuilds the diagram bottom up, from values for false and true. */
  <T> T fold(T zero, T one, Branch<T> branch) {
    List<T> built = new ArrayList<>(List.of(zero, one));
    for (int node = 2; node < size(); node++) {
      built.add(branch.of(variable(node), built.get(low(node)), built.get(high(node))));
    }
    return built.get(root);
  }

  /** The same function, with each variable replaced by its position in {@link #variables}. */
  public Diagram compact() {
    int[] variables = variables();
    int[] renamed = nodes.clone();
    for (int i = 0; i < renamed.length; i += 3) {
      renamed[i] = Arrays.binarySearch(variables, renamed[i]);
    }
    return new Diagram(renamed, root);
  }

  public boolean evaluate(IntPredicate inputs) {
    int node = root;
    while (node > 1) {
      node = inputs.test(variable(node)) ? high(node) : low(node);
    }
    return node == 1;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Diagram that
        && hash == that.hash
        && root == that.root
        && Arrays.equals(nodes, that.nodes);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Makes a diagram from the leaves up. Every node that is made must be below the root. */
  public static final class Builder {
    private record Key(int variable, int low, int high) {
      @Override
      public boolean equals(Object other) {
        return other instanceof Key key
            && variable == key.variable
            && low == key.low
            && high == key.high;
      }

      @Override
      public int hashCode() {
        return (variable * 0x9E3779B9 + low) * 0x85EBCA6B + high;
      }
    }

    private final Map<Key, Integer> numbers = new LinkedHashMap<>();

    /** Both children must have only later variables. */
    public int node(int variable, int low, int high) {
      Budget.poll();
      return low == high
          ? low
          : numbers.computeIfAbsent(new Key(variable, low, high), key -> numbers.size() + 2);
    }

    public Diagram build(int root) {
      int[] nodes = new int[3 * numbers.size()];
      int at = 0;
      for (Key key : numbers.keySet()) {
        nodes[at++] = key.variable;
        nodes[at++] = key.low;
        nodes[at++] = key.high;
      }
      return new Diagram(nodes, root);
    }
  }

  private static final class Copier {
    final int[] nodes;
    private final int[] keys;
    private final int[] copies;
    private int next = 2;

    Copier(int count) {
      nodes = new int[3 * count];
      keys = new int[Integer.highestOneBit(count + 1) * 4];
      copies = new int[keys.length];
    }

    /** Frees its argument. JFactory's hash code of a node is its index, and so names it. */
    int copy(BDD function) {
      int key = function.hashCode();
      int result = key < 2 ? key : copies[slot(key)];
      if (key >= 2 && result == 0) {
        int low = copy(function.low());
        int high = copy(function.high());
        result = next++;
        nodes[3 * result - 6] = function.var();
        nodes[3 * result - 5] = low;
        nodes[3 * result - 4] = high;
        int slot = slot(key);
        keys[slot] = key;
        copies[slot] = result;
      }
      function.free();
      return result;
    }

    private int slot(int key) {
      int slot = ((key * 0x9E3779B9) >>> 7) & (keys.length - 1);
      while (keys[slot] != 0 && keys[slot] != key) {
        slot = (slot + 1) & (keys.length - 1);
      }
      return slot;
    }
  }
}
