package roundtable.internal.circuit;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A value that depends on the run. Each form keeps the structure that the planner can use. */
public sealed interface Word {
  /** No run gives less. */
  long low();

  /** No run gives more. */
  long high();

  /** Nodes that together determine it. Empty for the value of a choice. */
  default Collection<Node> nodes() {
    if (this instanceof Flag flag) {
      return List.of(flag.node);
    }
    return this instanceof Cases cases
        ? cases.guards.values()
        : this instanceof Sum sum ? sum.weights.keySet() : List.of();
  }

  static Word constant(long value) {
    return new Cases(new TreeMap<>(Map.of(value, Node.TRUE)));
  }

  /** A boolean; as a number, 0 or 1. */
  record Flag(Node node) implements Word {
    @Override
    public long low() {
      return node.isTrue() ? 1 : 0;
    }

    @Override
    public long high() {
      return node.isFalse() ? 0 : 1;
    }
  }

  /** The value of a choice, counted from {@code low}. */
  record Chosen(Choice choice, long low) implements Word {
    @Override
    public long high() {
      return low + choice.size() - 1;
    }
  }

  /** A few values. On every run exactly one of the guards is true. */
  record Cases(SortedMap<Long, Node> guards) implements Word {
    @Override
    public long low() {
      return guards.firstKey();
    }

    @Override
    public long high() {
      return guards.lastKey();
    }
  }

  /** The offset plus the weights of the true nodes: a count, or a number in binary. */
  record Sum(long offset, SortedMap<Node, Long> weights, long low, long high) implements Word {}
}
