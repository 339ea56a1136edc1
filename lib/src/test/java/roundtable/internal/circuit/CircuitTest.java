package roundtable.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CircuitTest {
  private final RandomCircuit sample = new RandomCircuit(1);
  private final Circuit circuit = sample.circuit;
  private final Node a = circuit.bit(sample.choices.get(0), 0);
  private final Node b = circuit.bit(sample.choices.get(1), 0);
  private final Node key = circuit.bit(sample.choices.get(2), 0);

  @Test
  void equalGatesAreOneNode() {
    assertThat(circuit.and(a, b)).isSameAs(circuit.and(List.of(b, Node.TRUE, a, b)));
    assertThat(circuit.and(a, a.not())).isSameAs(Node.FALSE);
  }

  @Test
  void keysCancelAndStayLinear() {
    assertThat(circuit.xor(circuit.xor(a, key), circuit.xor(key, b))).isSameAs(circuit.xor(a, b));
    assertThat(circuit.ite(a, circuit.xor(b, key), key).terms())
        .containsExactly(key, circuit.and(a, b));
  }

  @Test
  void aChoiceHasOneValue() {
    Choice choice = sample.choices.get(4);
    Node zero = circuit.is(choice, 0);
    assertThat(circuit.and(zero, circuit.is(choice, 1))).isSameAs(Node.FALSE);
    assertThat(circuit.and(zero, circuit.is(choice, 1).not())).isSameAs(zero);
    assertThat(circuit.is(choice, choice.size())).isSameAs(Node.FALSE);
  }

  @Test
  void simplifyingKeepsTheMeaning() {
    for (int i = 0; i < 50; i++) {
      Node x = sample.any();
      Node y = sample.any();
      Node z = sample.any();
      Map<Node, Long> weights = new HashMap<>();
      List.of(x, y, z).forEach(node -> weights.put(node, sample.random.nextInt(7) - 3L));
      List<Node> gates =
          List.of(
              circuit.or(x, y),
              circuit.iff(x, y),
              circuit.ite(x, y, z),
              circuit.atLeast(weights, 1));
      for (Assignment run : sample.runs) {
        long sum = weights.keySet().stream().filter(run::holds).mapToLong(weights::get).sum();
        assertThat(RandomCircuit.values(gates, run))
            .isEqualTo(
                List.of(
                    run.holds(x) || run.holds(y),
                    run.holds(x) == run.holds(y),
                    run.holds(run.holds(x) ? y : z),
                    sum >= 1));
      }
    }
  }
}
