package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;

class TypedValuesTest {
  private static final Model MODEL =
      Model.parse(
          """
          type Colour = {red, green}
          var x: 0..3
          var colour: Colour = green
          agent Ann { sees x }
          spec yes: KW(Ann, x)
          query odds: Pr(x > 0)
          query pairs: values(x, x > 0 where x < 2)
          var said: 0..3 = 0
          agent Bob { sees x  said := x }
          agent Cat { sees said }
          query told at end: leak(Cat, x)
          """);

  @Test
  void eachKindOfAnswerHasItsAccessor() {
    assertThat(MODEL.check("odds").probability()).isEqualTo(Fraction.of(3, 4));
    assertThat(MODEL.check("told").bits()).isBetween(2 - 1e-9, 2 + 1e-9);
    assertThat(MODEL.check("pairs").tuples())
        .isEqualTo(List.of(List.of(0L, false), List.of(1L, true)));
  }

  @Test
  void anotherKindOfResultIsRefused() {
    Report all = MODEL.check();
    assertThatIllegalStateException()
        .isThrownBy(all.result("odds")::bits)
        .withMessage("odds has no bits. Use probability().");
    assertThatIllegalStateException()
        .isThrownBy(all.result("yes")::tuples)
        .withMessage("yes has no tuples. Its verdict is: holds.");
    assertThatIllegalStateException()
        .isThrownBy(all::probability)
        .withMessage("The report has 4 results. Use result(name).probability().");
  }

  @Test
  void aRunGivesEachKindOfValueAndRefusesTheOthers() {
    Run run = MODEL.trace("where x == 2").runs().get(0);
    assertThat(run.holds("K(Cat, x == 2)", 0)).isFalse();
    assertThat(run.holds("K(Cat, x == 2)", 1)).isTrue();
    assertThat(run.integer("said", 1)).isEqualTo(2);
    assertThat(run.symbol("colour", 0)).isEqualTo("green");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.holds("x", 0))
        .withMessage("x is 2 at time 0, which is not a truth value.");
    assertThatIllegalArgumentException().isThrownBy(() -> run.symbol("3/4", 0));
  }
}
