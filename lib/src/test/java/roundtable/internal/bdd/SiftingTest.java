package roundtable.internal.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SiftingTest {
  @Test
  void bringsEqualBitsTogether() {
    try (BddManager bdds = new BddManager(20)) {
      Bdd equal = bdds.constant(true);
      for (int i = 0; i < 10; i++) {
        equal = equal.and(bdds.variable(i).iff(bdds.variable(10 + i)));
      }
      Sifting.Result<Integer> sifted = Sifting.of(List.of(equal.export()), variable -> variable);
      assertThat(sifted.before()).isEqualTo(3 * 1024 - 3);
      assertThat(sifted.after()).isEqualTo(3 * 10);
    }
  }

  @Test
  void theSizeThatItReportsIsThatOfTheDiagramInItsOrder() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      try (BddManager bdds = new BddManager(12)) {
        Bdd function = bdds.constant(false);
        for (int cube = 0; cube < 8; cube++) {
          List<Bdd> literals = new ArrayList<>();
          random.ints(3, 0, 12).forEach(v -> literals.add(bdds.literal(v, random.nextBoolean())));
          function = function.xor(bdds.and(literals));
        }
        Diagram diagram = function.export();
        Sifting.Result<Integer> sifted = Sifting.of(List.of(diagram), variable -> variable / 2);
        Bdd rebuilt =
            bdds.compose(diagram, v -> bdds.variable(2 * sifted.order().indexOf(v / 2) + v % 2));
        assertThat(sifted.before()).isEqualTo(function.size());
        assertThat(sifted.after()).isEqualTo(rebuilt.size()).isLessThanOrEqualTo(sifted.before());
      }
    }
  }
}
