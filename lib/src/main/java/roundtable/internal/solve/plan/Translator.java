package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Turns nodes into functions of a space, once each. A subclass says what the variables are. */
public abstract class Translator {
  protected final BddManager space;
  private final Map<Node, Bdd> known = new HashMap<>();

  protected Translator(BddManager space) {
    this.space = space;
  }

  protected abstract Bdd atom(Gate.Atom atom);

  /** The result belongs to the translator, and lives until {@link #forget}. */
  public final Bdd of(Node node) {
    if (node.isConstant()) {
      return space.constant(node.isTrue());
    }
    Bdd result = known.get(node);
    if (result == null) {
      result =
          space.within(() -> (node.isNegated() ? of(node.not()).not() : translate(node)).keep());
      known.put(node, result);
    }
    return result;
  }

  /** Records what a node is already known to be. */
  public final void remember(Node node, Bdd function) {
    known.computeIfAbsent(node, key -> function.keep());
  }

  public final void forget() {
    known.values().forEach(Bdd::release);
    known.clear();
  }

  /** The function of a gate, in terms of {@link #of} its operands. */
  protected Bdd translate(Node node) {
    Gate gate = node.gate();
    if (gate instanceof Gate.Atom atom) {
      return atom(atom);
    }
    List<Bdd> operands = all(gate.operands());
    if (gate instanceof Gate.Table table) {
      return space.compose(table.diagram(), operands::get);
    } else if (gate instanceof Gate.AtLeast atLeast) {
      return atLeast(space, operands, atLeast.weights(), atLeast.bound());
    }
    return gate instanceof Gate.And ? space.and(operands) : space.xor(operands);
  }

  protected final List<Bdd> all(List<Node> nodes) {
    List<Bdd> functions = new ArrayList<>(nodes.size());
    nodes.forEach(node -> functions.add(of(node)));
    return functions;
  }

  protected static Bdd atLeast(
      BddManager space, List<Bdd> operands, List<Long> weights, long bound) {
    return space.scoped(() -> new Threshold(space, operands, weights).from(0, bound));
  }

  /** The operands of a gate, with the heaviest first if they have weights. */
  protected static List<Node> heaviestFirst(Gate gate) {
    return gate instanceof Gate.AtLeast atLeast
        ? heaviestFirst(atLeast.weights()).stream().map(gate.operands()::get).toList()
        : gate.operands();
  }

  private static List<Integer> heaviestFirst(List<Long> weights) {
    return IntStream.range(0, weights.size())
        .boxed()
        .sorted(Comparator.comparing(i -> -weights.get(i)))
        .toList();
  }

  /** Heavy operands first: then few amounts are neither reached already nor out of reach. */
  private static final class Threshold {
    private record State(int index, long needed) {}

    /**
     * With weights this small the amounts are few anyway, and the order of variables is cheapest.
     */
    private static final long LIGHT = 16;

    private final BddManager space;
    private final List<Bdd> operands;
    private final List<Long> weights;
    private final List<Integer> order;
    private final long[] remaining;
    private final Map<State, Bdd> done = new HashMap<>();

    Threshold(BddManager space, List<Bdd> operands, List<Long> weights) {
      this.space = space;
      this.operands = operands;
      this.weights = weights;
      this.order = new ArrayList<>(heaviestFirst(weights));
      boolean light = weights.get(order.get(0)) <= LIGHT;
      order.sort(
          Comparator.<Integer, Long>comparing(i -> light ? 0 : -weights.get(i))
              .thenComparing(i -> operands.get(i).top()));
      this.remaining = new long[order.size() + 1];
      for (int i = order.size() - 1; i >= 0; i--) {
        remaining[i] = remaining[i + 1] + weights.get(order.get(i));
      }
    }

    Bdd from(int index, long needed) {
      if (needed <= 0 || needed > remaining[index]) {
        return space.constant(needed <= 0);
      }
      State state = new State(index, needed);
      Bdd result = done.get(state);
      if (result == null) {
        Budget.poll();
        int next = order.get(index);
        result =
            operands
                .get(next)
                .ite(from(index + 1, needed - weights.get(next)), from(index + 1, needed));
        done.put(state, result);
      }
      return result;
    }
  }
}
