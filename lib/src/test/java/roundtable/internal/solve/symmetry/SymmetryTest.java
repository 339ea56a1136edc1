package roundtable.internal.solve.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.RandomCircuit;
import roundtable.internal.solve.plan.Problem;

class SymmetryTest {
  private final RandomCircuit sample = new RandomCircuit(0);
  private final Circuit circuit = sample.circuit;
  private final Symmetry symmetry = new Symmetry(circuit);

  private Node bit(int index) {
    return circuit.bit(sample.choices.get(index), 0);
  }

  private Problem restated(Node node) {
    return symmetry.restate(Problem.satisfying(node)).problem();
  }

  @Test
  void renamedChoicesGiveTheSameProblem() {
    assertThat(restated(circuit.and(bit(1), bit(2).not())))
        .isEqualTo(restated(circuit.and(bit(3), bit(1).not())))
        .isNotEqualTo(restated(circuit.and(bit(1), bit(2))));
  }

  @Test
  void aBiasedCoinIsNotAFairOne() {
    assertThat(restated(bit(0))).isNotEqualTo(restated(bit(1)));
  }

  @Test
  void valuesThatAreOnlyComparedAreInterchangeable() {
    Choice slot = sample.choices.get(4);
    assertThat(restated(circuit.is(slot, 0))).isEqualTo(restated(circuit.is(slot, 2)));
  }

  @Test
  void theWayBackGivesTheOriginalFunction() {
    for (int i = 0; i < 50; i++) {
      Node node = sample.any();
      Symmetry.Restated restated = symmetry.restate(Problem.satisfying(node));
      assertThat(sample.where(restated.back().apply(restated.problem().constraint())))
          .isEqualTo(sample.where(node));
    }
  }
}
