package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Problem;

/**
 * Evaluates gates on every assignment of their choices, 64 at a time: one in each bit, or lane, of
 * a long. Assignments come in the order of runs, with each choice's preferred value first.
 */
final class BitParallelSimulator {
  final List<Choice> choices;

  private final Node constraint;
  private final List<Node> nodes;
  private final int ofConstraint;
  private final Map<Node, Integer> places = new HashMap<>();

  /** Twice the place of each operand, plus one if it is negated. */
  private final int[][] operands;

  private final long[] results;
  private final long[] preferred;
  private final long[] digits;
  private final long[][] values;
  private final Map<Choice, long[]> valuesOf = new HashMap<>();
  private boolean exhausted;

  BitParallelSimulator(Problem problem, Assignment preferences) {
    constraint = problem.constraint();
    List<Node> roots = new ArrayList<>(List.of(constraint));
    roots.addAll(problem.outputs());
    Cone cone = Cone.of(roots);
    nodes = cone.nodes();
    ofConstraint = Cone.of(constraint).nodes().size();
    choices = cone.choices().stream().sorted().toList();
    places.put(Node.FALSE, nodes.size());
    operands = new int[nodes.size()][];
    for (int i = 0; i < nodes.size(); i++) {
      places.put(nodes.get(i), i);
      operands[i] = nodes.get(i).operands().stream().mapToInt(this::place).toArray();
    }
    results = new long[nodes.size() + 1];
    preferred = choices.stream().mapToLong(preferences::value).toArray();
    digits = new long[choices.size()];
    values = new long[choices.size()][Long.SIZE];
    for (int i = 0; i < values.length; i++) {
      valuesOf.put(choices.get(i), values[i]);
    }
  }

  private int place(Node node) {
    return 2 * Objects.requireNonNull(places.get(node.positive())) + (node.isNegated() ? 1 : 0);
  }

  private long at(int place) {
    return results[place >> 1] ^ -(place & 1);
  }

  /** Evaluates the next batch that has a satisfying lane, and returns those lanes; 0 at the end. */
  long next() {
    while (!exhausted) {
      Budget.poll();
      long filled = fill();
      evaluate(0, ofConstraint);
      long live = filled & of(constraint);
      if (live != 0) {
        evaluate(ofConstraint, nodes.size());
        return live;
      }
    }
    return 0;
  }

  long of(Node node) {
    return at(place(node));
  }

  long of(Gate.Atom atom) {
    long[] chosen = Objects.requireNonNull(valuesOf.get(atom.choice()));
    long lanes = 0;
    for (int lane = 0; lane < Long.SIZE; lane++) {
      lanes |= atom.holdsFor(chosen[lane]) ? 1L << lane : 0;
    }
    return lanes;
  }

  /** The value, in a lane, of the choice at this position in {@link #choices}. */
  long value(int choice, int lane) {
    return values[choice][lane];
  }

  private long fill() {
    long filled = 0;
    for (int lane = 0; lane < Long.SIZE && !exhausted; lane++) {
      filled |= 1L << lane;
      boolean carry = true;
      for (int i = digits.length - 1; i >= 0; i--) {
        long digit = digits[i];
        values[i][lane] = digit == 0 ? preferred[i] : digit <= preferred[i] ? digit - 1 : digit;
        if (carry) {
          carry = ++digits[i] == choices.get(i).size();
          digits[i] = carry ? 0 : digits[i];
        }
      }
      exhausted = carry;
    }
    return filled;
  }

  private void evaluate(int from, int to) {
    for (int i = from; i < to; i++) {
      results[i] = evaluate(nodes.get(i).gate(), operands[i]);
    }
  }

  private long evaluate(Gate gate, int[] inputs) {
    if (gate instanceof Gate.Atom atom) {
      return of(atom);
    } else if (gate instanceof Gate.Table table) {
      return lookUp(table.diagram(), inputs);
    } else if (gate instanceof Gate.AtLeast atLeast) {
      return reaches(atLeast, inputs);
    }
    boolean and = gate instanceof Gate.And;
    long lanes = and ? -1 : 0;
    for (int input : inputs) {
      lanes = and ? lanes & at(input) : lanes ^ at(input);
    }
    return lanes;
  }

  private long lookUp(Diagram diagram, int[] inputs) {
    long[] below = new long[diagram.size()];
    below[1] = -1;
    for (int node = 2; node < below.length; node++) {
      long test = at(inputs[diagram.variable(node)]);
      below[node] = (test & below[diagram.high(node)]) | (~test & below[diagram.low(node)]);
    }
    return below[diagram.root()];
  }

  /** Starts each lane's total at minus the bound, in two's complement, and reads off the sign. */
  private long reaches(Gate.AtLeast gate, int[] inputs) {
    long[] total = new long[Long.SIZE];
    Arrays.setAll(total, bit -> -(-gate.bound() >> bit & 1));
    for (int i = 0; i < inputs.length; i++) {
      long weight = gate.weights().get(i);
      long on = at(inputs[i]);
      long carry = 0;
      for (int bit = Long.numberOfTrailingZeros(weight);
          bit < Long.SIZE && (carry != 0 || weight >> bit != 0);
          bit++) {
        long addend = on & -(weight >> bit & 1);
        long half = total[bit] ^ addend;
        total[bit] = half ^ carry;
        carry = (half & carry) | (~half & addend);
      }
    }
    return ~total[Long.SIZE - 1];
  }
}
