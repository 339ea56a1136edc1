package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Translates a circuit's gates to a netlist that needs few values kept from step to step. */
final class Wiring {
  /**
   * A larger table is looked up, for which all its operands must be kept until the last is known.
   */
  private static final int SMALL_TABLE = 64;

  /** A table on the choices themselves would keep their whole history, so it may be this large. */
  private static final int SMALL_HISTORY_TABLE = 4096;

  /** A condition is tested early through this many levels of gates, if that takes few new ones. */
  private static final int EARLY_DEPTH = 3;

  private static final int EARLY_EFFORT = 50_000;
  private static final int FEW_STEPS = 5;

  final Netlist netlist = new Netlist();
  private final ToIntFunction<Choice> stepOf;
  private final Map<Node, Integer> wires = new HashMap<>();
  private final Map<List<?>, Long> caps = new HashMap<>();
  private final Map<List<?>, RunningSum> shared = new HashMap<>();
  private final Map<Node, RunningSum> sums = new HashMap<>();

  /** The gates come after their operands. */
  Wiring(List<Node> gates, ToIntFunction<Choice> stepOf) {
    this.stepOf = stepOf;
    wires.put(Node.FALSE, Netlist.FALSE);
    for (Node node : gates) {
      if (node.gate() instanceof Gate.AtLeast gate) {
        caps.merge(List.of(gate.operands(), gate.weights()), gate.bound(), Math::max);
      }
    }
    gates.forEach(node -> wires.put(node, translate(node)));
  }

  int wire(Node node) {
    return Objects.requireNonNull(wires.get(node.positive())) ^ (node.isNegated() ? 1 : 0);
  }

  boolean has(Node node) {
    return wires.containsKey(node.positive());
  }

  private int[] wires(List<Node> nodes) {
    int[] all = new int[nodes.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = wire(nodes.get(i));
    }
    return all;
  }

  private int translate(Node node) {
    Gate gate = node.gate();
    int[] operands = wires(gate.operands());
    if (gate instanceof Gate.Atom atom) {
      return netlist.input(atom, stepOf.applyAsInt(atom.choice()));
    } else if (gate instanceof Gate.Table table) {
      return table(table, operands);
    } else if (gate instanceof Gate.AtLeast atLeast) {
      RunningSum sum =
          shared.computeIfAbsent(
              List.of(atLeast.operands(), atLeast.weights()),
              key ->
                  new RunningSum(netlist, operands, atLeast.weights(), caps.getOrDefault(key, 0L)));
      sums.put(node, sum);
      return sum.hasReached(atLeast.bound(), Integer.MAX_VALUE);
    }
    return gate instanceof Gate.And
        ? netlist.fold(operands, Netlist.TRUE, netlist::and)
        : netlist.fold(operands, Netlist.FALSE, netlist::xor);
  }

  private int table(Gate.Table table, int[] operands) {
    Diagram diagram = table.diagram();
    boolean onChoices =
        table.operands().stream().allMatch(node -> node.gate() instanceof Gate.Atom);
    if (diagram.size() > (onChoices ? SMALL_HISTORY_TABLE : SMALL_TABLE)) {
      return netlist.lookup(diagram, operands);
    }
    int rising = 0;
    for (int i = 1; i < operands.length; i++) {
      rising += Integer.compare(netlist.step(operands[i]), netlist.step(operands[i - 1]));
    }
    return rising > 0 ? fromTheRoot(diagram, operands) : fromTheLeaves(diagram, operands);
  }

  /** A wire for each node of the diagram says that the path passes it. */
  private int fromTheRoot(Diagram diagram, int[] operands) {
    int[] passes = new int[diagram.size()];
    passes[diagram.root()] = Netlist.TRUE;
    List<Integer> downwards = new ArrayList<>(IntStream.range(2, diagram.size()).boxed().toList());
    downwards.sort(Comparator.comparingInt(diagram::variable));
    for (int node : downwards) {
      int test = operands[diagram.variable(node)];
      int high = diagram.high(node);
      int low = diagram.low(node);
      passes[high] = netlist.or(passes[high], netlist.and(passes[node], test));
      passes[low] = netlist.or(passes[low], netlist.and(passes[node], test ^ 1));
    }
    return passes[1];
  }

  /** A wire for each node of the diagram holds its value. */
  private int fromTheLeaves(Diagram diagram, int[] operands) {
    int[] values = new int[diagram.size()];
    values[1] = Netlist.TRUE;
    for (int node = 2; node < values.length; node++) {
      int test = operands[diagram.variable(node)];
      values[node] =
          netlist.or(
              netlist.and(test, values[diagram.high(node)]),
              netlist.and(test ^ 1, values[diagram.low(node)]));
    }
    return values[diagram.root()];
  }

  /**
   * Wires that are true wherever the condition is: its own, and weaker ones that are known earlier.
   * Without them, all subsets would be listed to find those of three members.
   */
  List<Integer> consequences(Node condition) {
    List<Integer> tests = new ArrayList<>(List.of(wire(condition)));
    List<Node> skeleton = new ArrayList<>();
    gather(condition, EARLY_DEPTH, skeleton);
    TreeSet<Integer> steps = new TreeSet<>();
    skeleton.forEach(node -> steps.add(netlist.step(wire(node))));
    if (steps.size() > FEW_STEPS && (long) steps.size() * skeleton.size() <= EARLY_EFFORT) {
      for (int step : steps.headSet(netlist.step(wire(condition)))) {
        tests.add(certain(condition.not(), step, EARLY_DEPTH) ^ 1);
      }
    }
    return tests;
  }

  private void gather(Node node, int depth, List<Node> skeleton) {
    skeleton.add(node);
    if (node.gate() instanceof Gate.AtLeast) {
      skeleton.addAll(node.operands());
    } else if (node.gate() instanceof Gate.And && depth > 0 && skeleton.size() < EARLY_EFFORT) {
      node.operands().forEach(operand -> gather(operand, depth - 1, skeleton));
    }
  }

  /** A wire, known by this step, that is true only where the node will be. */
  private int certain(Node node, int step, int depth) {
    if (netlist.step(wire(node)) <= step) {
      return wire(node);
    } else if (node.gate() instanceof Gate.AtLeast gate) {
      RunningSum sum = Objects.requireNonNull(sums.get(node.positive()));
      return node.isNegated()
          ? sum.canReach(gate.bound(), step) ^ 1
          : sum.hasReached(gate.bound(), step);
    } else if (!(node.gate() instanceof Gate.And) || depth == 0) {
      return Netlist.FALSE;
    }
    // The operands that are known make the same running value as they do in the gate itself.
    int flip = node.isNegated() ? 1 : 0;
    int[] known =
        Arrays.stream(wires(node.operands())).filter(wire -> netlist.step(wire) <= step).toArray();
    int all = netlist.fold(known, Netlist.TRUE, netlist::and);
    for (Node operand : node.operands()) {
      if (netlist.step(wire(operand)) > step) {
        all = netlist.and(all, certain(operand.notIf(node.isNegated()), step, depth - 1) ^ flip);
      }
    }
    return all ^ flip;
  }
}
