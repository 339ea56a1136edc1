package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Translates nodes to BDDs, once each. A subclass says how choices are held in variables. */
public abstract class BddTranslator {
  protected final BddManager bdds;
  private final Map<Node, Bdd> known = new HashMap<>();

  protected BddTranslator(BddManager bdds) {
    this.bdds = bdds;
  }

  public abstract Encoding encoding(Choice choice);

  protected Bdd atom(Gate.Atom atom) {
    Encoding encoding = encoding(atom.choice());
    if (atom instanceof Gate.Bit bit) {
      return bdds.variable(encoding.variables().get(bit.index()));
    }
    long value = ((Gate.Is) atom).value();
    return encoding instanceof Encoding.OneHot hot
        ? bdds.variable(Objects.requireNonNull(hot.tested().get(value)))
        : encoding.is(bdds, value);
  }

  /** Where the variables of each choice stand for one of its values. */
  public Bdd domains(Collection<Choice> choices) {
    return bdds.and(choices.stream().map(choice -> encoding(choice).domain(bdds)).toList());
  }

  public final BitSet variablesOf(Collection<Choice> choices) {
    BitSet set = new BitSet();
    choices.forEach(choice -> encoding(choice).variables().forEach(set::set));
    return set;
  }

  /** A member of a set: each choice in turn has its preferred value, or else its smallest. */
  public final Map<Choice, Long> pick(
      Bdd set, Collection<Choice> choices, ToLongFunction<Choice> preferred) {
    Map<Choice, Long> values = new HashMap<>();
    Bdd left = set.keep();
    for (Choice choice : choices) {
      Encoding encoding = encoding(choice);
      long value = encoding.pick(bdds, left, preferred.applyAsLong(choice));
      values.put(choice, value);
      left = left.update(s -> s.andExists(encoding.is(bdds, value), variablesOf(List.of(choice))));
    }
    left.release();
    return values;
  }

  /** The result belongs to the translator, and lives until {@link #forget}. */
  public final Bdd of(Node node) {
    if (node.isConstant()) {
      return bdds.constant(node.isTrue());
    }
    Bdd result = known.get(node);
    if (result == null) {
      result = bdds.kept(() -> node.isNegated() ? of(node.not()).not() : translate(node));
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
      return bdds.compose(table.diagram(), operands::get);
    } else if (gate instanceof Gate.AtLeast atLeast) {
      return atLeast(operands, atLeast.weights(), atLeast.bound());
    }
    return gate instanceof Gate.And ? bdds.and(operands) : bdds.xor(operands);
  }

  protected final List<Bdd> all(List<Node> nodes) {
    List<Bdd> functions = new ArrayList<>(nodes.size());
    nodes.forEach(node -> functions.add(of(node)));
    return functions;
  }

  final Bdd atLeast(List<Bdd> operands, List<Long> weights, long bound) {
    return bdds.scoped(() -> new Threshold(operands, weights).from(0, bound));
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

  /** Builds a threshold gate. Heavy operands go first, which leaves few amounts undecided. */
  private final class Threshold {
    private record State(int index, long needed) {}

    /**
     * With weights this small the amounts are few anyway, and the order of variables is cheapest.
     */
    private static final long LIGHT = 16;

    private final List<Bdd> operands;
    private final List<Long> weights;
    private final List<Integer> order;
    private final long[] remaining;
    private final Map<State, Bdd> done = new HashMap<>();

    Threshold(List<Bdd> operands, List<Long> weights) {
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
        return bdds.constant(needed <= 0);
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
