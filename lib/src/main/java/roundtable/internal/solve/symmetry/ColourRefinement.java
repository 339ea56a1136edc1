package roundtable.internal.solve.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Problem;

/**
 * Orders the choices of a problem by the part that each plays, by colour refinement: what is below
 * each gate flows up, then where it is used flows down. Values that are only compared for equality,
 * such as slots, can be ordered in the same way, and with them the outputs.
 */
final class ColourRefinement {
  private static final int ROUNDS = 2;
  private static final int NARROW_TABLE = 8;

  private final Problem problem;
  private final List<Node> nodes;
  private final Map<Node, Integer> indices = new HashMap<>();
  private final int[][] operands;
  private final Map<Choice, Long> ofChoices = new HashMap<>();

  /** For each size of choice whose values may be renamed, the colours of those that are tested. */
  private final Map<Long, Map<Long, Long>> ofValues = new HashMap<>();

  private final long[] ofGates;
  private final int[] depths;

  ColourRefinement(Problem problem, boolean withValues) {
    this.problem = problem;
    Cone cone = Cone.of(problem.roots());
    nodes = cone.nodes();
    nodes.forEach(node -> indices.put(node, indices.size()));
    operands = new int[nodes.size()][];
    ofGates = new long[nodes.size()];
    depths = new int[nodes.size()];
    for (int n = 0; n < operands.length; n++) {
      operands[n] = nodes.get(n).operands().stream().mapToInt(this::index).toArray();
      for (int operand : operands[n]) {
        depths[n] = Math.max(depths[n], depths[operand] + 1);
      }
    }
    cone.choices().forEach(choice -> ofChoices.put(choice, mix(choice.size(), 0)));
    List<Choice> visible = problem.visible().stream().filter(cone.choices()::contains).toList();
    for (int i = 0; i < visible.size(); i++) {
      ofChoices.put(visible.get(i), mix(i, -1));
    }
    if (withValues && nodes.stream().noneMatch(ColourRefinement::fixesAnOrder)) {
      findValues();
    }
    for (int round = 0; round < ROUNDS; round++) {
      flowDown(flowUp());
    }
  }

  /** A wide table is small only in the order in which it was made, which renaming would upset. */
  private static boolean fixesAnOrder(Node node) {
    return node.gate() instanceof Gate.Table && node.operands().size() > NARROW_TABLE;
  }

  private int index(Node node) {
    return indices.getOrDefault(node.positive(), 0);
  }

  private void findValues() {
    Set<Long> inBinary = new HashSet<>();
    for (Node node : nodes) {
      if (node.gate() instanceof Gate.Is is) {
        ofValues.computeIfAbsent(is.choice().size(), size -> new TreeMap<>()).put(is.value(), 0L);
      } else if (node.gate() instanceof Gate.Bit bit) {
        inBinary.add(bit.choice().size());
      }
    }
    ofValues.keySet().removeAll(inBinary);
  }

  private long[] flowUp() {
    long[] up = new long[nodes.size()];
    for (int n = 0; n < up.length; n++) {
      Gate gate = nodes.get(n).gate();
      up[n] =
          gate instanceof Gate.Atom atom
              ? mix(kind(gate), ofChoices.getOrDefault(atom.choice(), 0L))
              : kind(gate);
      for (int i = 0; i < operands[n].length; i++) {
        up[n] += mix(up[operands[n][i]], role(gate, i));
      }
    }
    return up;
  }

  private void flowDown(long[] up) {
    long[] down = new long[nodes.size()];
    List<Node> roots = problem.roots();
    for (int i = 0; i < roots.size(); i++) {
      // The last output and the constraint keep their places even when the other outputs do not.
      int fromEnd = roots.size() - i;
      if (!roots.get(i).isConstant()) {
        down[index(roots.get(i))] += mix(ofValues.isEmpty() ? fromEnd : Math.min(fromEnd, 3), 1);
      }
    }
    for (int n = up.length - 1; n >= 0; n--) {
      Gate gate = nodes.get(n).gate();
      ofGates[n] = mix(down[n], up[n]);
      for (int i = 0; i < operands[n].length; i++) {
        down[operands[n][i]] += mix(ofGates[n], role(gate, i));
      }
      if (gate instanceof Gate.Atom atom) {
        ofChoices.merge(atom.choice(), ofGates[n], Long::sum);
        Map<Long, Long> values = ofValues.get(atom.choice().size());
        if (values != null) {
          values.merge(((Gate.Is) atom).value(), ofGates[n], Long::sum);
        }
      }
    }
  }

  List<Choice> choices() {
    return ofChoices.keySet().stream()
        .sorted(
            Comparator.<Choice, Long>comparing(ofChoices::get)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** For each size of choice whose values may be renamed, those that are tested, in order. */
  Map<Long, List<Long>> values() {
    Map<Long, List<Long>> orders = new HashMap<>();
    ofValues.forEach(
        (size, colours) ->
            orders.put(
                size,
                colours.keySet().stream().sorted(Comparator.comparing(colours::get)).toList()));
    return orders;
  }

  /** The problem with its outputs in order. Depth comes first, so that early ones stay early. */
  Problem sorted() {
    if (ofValues.isEmpty() || problem.outputs().isEmpty()) {
      return problem;
    }
    List<Node> outputs = new ArrayList<>(problem.outputs());
    outputs
        .subList(0, outputs.size() - 1)
        .sort(
            Comparator.<Node>comparingInt(node -> depths[index(node)])
                .thenComparingLong(node -> ofGates[index(node)]));
    return new Problem(problem.visible(), outputs, problem.constraint());
  }

  private long kind(Gate gate) {
    if (gate instanceof Gate.Is is) {
      Map<Long, Long> values = ofValues.get(is.choice().size());
      return mix(1, values == null ? is.value() : Objects.requireNonNull(values.get(is.value())));
    } else if (gate instanceof Gate.Bit bit) {
      return mix(2, bit.index());
    } else if (gate instanceof Gate.AtLeast atLeast) {
      return mix(3, atLeast.bound());
    } else if (gate instanceof Gate.Table table) {
      return mix(4, table.diagram().hashCode());
    }
    return gate instanceof Gate.And ? 5 : 6;
  }

  private static long role(Gate gate, int index) {
    long place =
        gate instanceof Gate.Table
            ? index
            : gate instanceof Gate.AtLeast atLeast ? atLeast.weights().get(index) : 0;
    return 2 * place + (gate.operands().get(index).isNegated() ? 1 : 0);
  }

  private static long mix(long a, long b) {
    long mixed = (a + 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L + b;
    mixed = (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }
}
