package roundtable.internal.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import roundtable.Fraction;
import roundtable.internal.bdd.BddManager;

/** A seeded circuit with every kind of gate, and all its runs in their order. */
public final class RandomCircuit {
  public final Circuit circuit = new Circuit();
  public final List<Choice> choices = new ArrayList<>();
  public final List<Assignment> runs = new ArrayList<>();
  public final Random random;
  private final List<Node> nodes = new ArrayList<>();

  public RandomCircuit(int seed) {
    random = new Random(seed * 7919L);
    for (int i = 0; i < 6; i++) {
      int size = i < 4 ? 2 : 3 + random.nextInt(3);
      Choice choice =
          circuit.choice(
              size, new Choice.Rank(Choice.Phase.INITIAL, 0, i), i == 0 ? Fraction.of(1, 3) : null);
      choices.add(choice);
      nodes.add(circuit.is(choice, random.nextInt(size)));
      nodes.add(i == 5 ? circuit.bit(choice, 1) : circuit.is(choice, 1));
    }
    for (int i = 0; i < 20; i++) {
      nodes.add(gate(any(), any(), any()));
    }
    enumerate(new HashMap<>(), 0);
  }

  private Node gate(Node a, Node b, Node c) {
    return switch (random.nextInt(5)) {
      case 0 -> circuit.and(a, b);
      case 1 -> circuit.xor(List.of(a, b, c));
      case 2 -> circuit.ite(a, b, c);
      case 3 -> {
        Map<Node, Long> weights = new HashMap<>();
        List.of(a, b, c, any()).forEach(node -> weights.put(node, 1L + random.nextInt(3)));
        yield circuit.atLeast(weights, 4);
      }
      default -> {
        try (BddManager bdds = new BddManager(3)) {
          yield circuit.table(
              bdds.variable(0).ite(bdds.variable(1), bdds.literal(2, false)),
              List.of(a, b, c)::get);
        }
      }
    };
  }

  private void enumerate(Map<Choice.Rank, Long> values, int next) {
    if (next == choices.size()) {
      runs.add(new Assignment(values));
      return;
    }
    for (long value = 0; value < choices.get(next).size(); value++) {
      values.put(choices.get(next).rank(), value);
      enumerate(values, next + 1);
    }
  }

  public Node any() {
    return nodes.get(random.nextInt(nodes.size())).notIf(random.nextBoolean());
  }

  public List<Assignment> where(Node node) {
    return runs.stream().filter(run -> run.holds(node)).toList();
  }

  public static List<Boolean> values(List<Node> nodes, Assignment run) {
    return nodes.stream().map(run::holds).toList();
  }
}
