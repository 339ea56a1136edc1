package roundtable.internal.engine.fixpoint.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;

/** The machine copies each of its first bits to a second one. */
class ExplorationTest {
  private static final int BITS = 24;

  private final Circuit circuit = new Circuit();
  private final List<Choice> declared = new ArrayList<>();
  private final List<Node> copied = new ArrayList<>();
  private final List<Node> blank = new ArrayList<>();
  private final Machine machine;

  ExplorationTest() {
    List<Machine.Register> registers = new ArrayList<>();
    for (int i = 0; i < 2 * BITS; i++) {
      Choice choice = circuit.choice(2, new Choice.Rank(Choice.Phase.INITIAL, 0, i), null);
      declared.add(choice);
      Node source = circuit.bit(declared.get(i % BITS), 0);
      registers.add(new Machine.Register(choice, List.of(source)));
      if (i >= BITS) {
        blank.add(circuit.bit(choice, 0).not());
        copied.add(circuit.iff(circuit.bit(choice, 0), source));
      }
    }
    machine = new Machine(registers, circuit.and(blank), Node.TRUE, Map.of());
  }

  private void assertRight(Exploration done) {
    Bdd expected = done.variables().of(circuit.or(circuit.and(blank), circuit.and(copied)));
    assertThat(done.reachable().sameAs(expected)).isTrue();
    assertThat(done.layers().count()).isEqualTo(2);
    done.bdds().close();
  }

  @Test
  void anOrderThatBlowsUpGivesWayToAnother() {
    List<Supplier<List<Choice>>> orders = new VariableOrders(machine).candidates();
    assertThat(orders.get(0).get()).as("2^24 nodes").isEqualTo(declared);
    assertRight(Exploration.within(machine, 100, Optimisation.THRESHOLDS::equals));
  }

  @Test
  void everyOrderHasEachChoiceOnce() {
    for (Supplier<List<Choice>> order : new VariableOrders(machine).candidates()) {
      assertThat(order.get()).containsExactlyInAnyOrderElementsOf(declared);
    }
  }
}
