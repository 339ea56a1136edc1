package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.BddTranslator;
import roundtable.internal.solve.plan.Encoding;

/**
 * The bits of a machine's choices, and the functions of its gates. Each bit has an even variable,
 * and the next for its second copy.
 */
final class StateVariables extends BddTranslator {
  /** The translation passed a {@link #limit}. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  /** Simplifying a function with fewer nodes costs more than it saves. */
  private static final int SMALL = 64;

  /** Up to this total weight, a threshold gate has few running totals to tell apart. */
  private static final long LIGHT = 64;

  private final boolean sparesSmall;
  private @Nullable Bdd care;
  private long largest = Long.MAX_VALUE;
  private long nodesLeft = Long.MAX_VALUE;
  private final Map<Choice, Encoding> encodings = new HashMap<>();
  private final List<Gate.Bit> bits = new ArrayList<>();

  StateVariables(BddManager bdds, List<Choice> order, boolean sparesSmall) {
    super(bdds);
    this.sparesSmall = sparesSmall;
    order.forEach(this::encoding);
  }

  @Override
  public Encoding encoding(Choice choice) {
    return encodings.computeIfAbsent(
        choice,
        key -> {
          Integer[] variables = new Integer[choice.width()];
          for (int i = variables.length - 1; i >= 0; i--) {
            variables[i] = 2 * bits.size();
            bits.add(new Gate.Bit(choice, i));
          }
          bdds.ensure(2 * bits.size());
          return new Encoding.InBinary(choice, List.of(variables));
        });
  }

  /** Bounds the nodes of each function, and of all that are built under {@link #restrictTo}. */
  void limit(long each, long inAll) {
    largest = each;
    nodesLeft = inAll;
  }

  void allowAnySize() {
    largest = Long.MAX_VALUE;
  }

  /**
   * From now on a gate's function is right in these states only. Its size then follows their
   * number, whatever the order of variables.
   */
  void restrictTo(Bdd states) {
    forget();
    care = states;
  }

  boolean isRestricted() {
    return care != null;
  }

  @Override
  protected Bdd translate(Node node) {
    Gate gate = node.gate();
    Bdd states = care;
    if (states == null && largest == Long.MAX_VALUE) {
      return super.translate(node);
    } else if (gate instanceof Gate.Atom) {
      return states == null ? super.translate(node) : super.translate(node).simplify(states);
    } else if (gate instanceof Gate.And) {
      for (Node operand : node.operands()) {
        if (of(operand).isFalse()) {
          return settled(bdds.constant(false));
        }
      }
      return bdds.fold(all(node.operands()), bdds.constant(true), (a, b) -> settled(a.and(b)));
    } else if (gate instanceof Gate.Xor) {
      return bdds.fold(all(node.operands()), bdds.constant(false), (a, b) -> settled(a.xor(b)));
    } else if (states != null && gate instanceof Gate.AtLeast atLeast) {
      long total = atLeast.weights().stream().mapToLong(Long::longValue).sum();
      if (total > LIGHT || !sparesSmall) {
        return byAdding(atLeast, total);
      }
    }
    return settled(super.translate(node));
  }

  /** Simplifies a function that has just been built, and holds it to the limits. */
  private Bdd settled(Bdd function) {
    int size = function.size();
    Bdd states = care;
    nodesLeft -= states == null ? 0 : size + 1;
    if (size > largest || nodesLeft < 0) {
      throw new TooLarge();
    } else if (states == null || (size <= SMALL && sparesSmall)) {
      return function;
    }
    Bdd simpler = function.simplify(states);
    return simpler.size() <= size ? simpler : function;
  }

  /** Adds the weights in binary to minus the bound, and reads off the sign. */
  private Bdd byAdding(Gate.AtLeast gate, long total) {
    Bdd[] sum = new Bdd[Long.SIZE + 1 - Long.numberOfLeadingZeros(total)];
    Arrays.setAll(sum, bit -> bdds.constant((-gate.bound() >> bit & 1) != 0));
    for (int i = 0; i < gate.operands().size(); i++) {
      long weight = gate.weights().get(i);
      Bdd on = of(gate.operands().get(i));
      Bdd carry = bdds.constant(false);
      for (int bit = Long.numberOfTrailingZeros(weight);
          bit < sum.length && !(carry.isFalse() && (on.isFalse() || weight >> bit == 0));
          bit++) {
        Bdd addend = (weight >> bit & 1) != 0 ? on : bdds.constant(false);
        Bdd half = sum[bit].xor(addend);
        sum[bit] = settled(half.xor(carry));
        carry = settled(half.ite(carry, addend));
      }
    }
    return sum[sum.length - 1].not();
  }

  /** A copy of a set of states, which can be rebuilt in another order. */
  Function<StateVariables, Bdd> portable(Bdd states) {
    Diagram diagram = states.export();
    List<Gate.Bit> meanings = bits;
    return other -> other.bdds.compose(diagram, variable -> other.atom(meanings.get(variable / 2)));
  }

  /** Where each of these choices has its value. */
  Bdd cube(Map<Choice, Long> values) {
    return bdds.and(
        values.entrySet().stream()
            .map(value -> encoding(value.getKey()).is(bdds, value.getValue()))
            .toList());
  }

  Gate.Bit bit(int variable) {
    return bits.get(variable / 2);
  }

  @Override
  public Bdd domains(Collection<Choice> choices) {
    return bdds.scoped(() -> super.domains(choices));
  }

  /** The variables of the first copy (0) or of the second (1). */
  BitSet set(Collection<Choice> choices, int copy) {
    BitSet set = new BitSet();
    variablesOf(choices).stream().forEach(variable -> set.set(variable + copy));
    return set;
  }

  /** From the given copy of these choices to the other. */
  Renaming swap(Collection<Choice> choices, int from) {
    Renaming renaming = bdds.renaming();
    set(choices, from).stream().forEach(variable -> renaming.map(variable, variable ^ 1));
    return renaming;
  }
}
