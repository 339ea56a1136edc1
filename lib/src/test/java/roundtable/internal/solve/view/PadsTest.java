package roundtable.internal.solve.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.RandomCircuit;

class PadsTest {
  private final RandomCircuit sample = new RandomCircuit(0);
  private final Circuit circuit = sample.circuit;
  private final Choice key = sample.choices.get(3);
  private final Node k = circuit.bit(key, 0);
  private final Node a = circuit.bit(sample.choices.get(1), 0);
  private final Node b = circuit.bit(sample.choices.get(2), 0);
  private final List<Node> rows = List.of(circuit.xor(a, k), circuit.xor(b, k));

  @Test
  void twoAnnouncementsUnderOneKeyLeaveTheirSum() {
    assertThat(Pads.eliminate(new Situation(rows, List.of()), key::equals, circuit).rows())
        .containsExactly(circuit.xor(a, b));
  }

  @Test
  void aConditionOnAKeyIsPutIntoTheAnnouncements() {
    Situation tied = new Situation(List.of(circuit.xor(a, k)), List.of(circuit.iff(k, b)));
    assertThat(Pads.eliminate(tied, key::equals, circuit))
        .isEqualTo(new Situation(List.of(circuit.xor(a, b)), List.of()));
  }

  @Test
  void aKeyUnderAConjunctionIsNoPad() {
    assertThat(Pads.find(List.of(circuit.xor(a, k), circuit.and(b, k)), key::equals)).isEmpty();
  }

  @Test
  void padsAreSolvedForOnceTheResidueIsFalse() {
    Pads pads = new Pads(List.of(), rows, key::equals, circuit);
    assertThat(sample.where(circuit.or(pads.residue()).not()))
        .isNotEmpty()
        .allSatisfy(
            run -> {
              Map<Choice.Rank, Long> values = new HashMap<>(run.values());
              pads.rebuild(values);
              assertThat(rows).noneMatch(new Assignment(values)::holds);
            });
  }
}
