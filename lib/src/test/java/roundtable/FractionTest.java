package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FractionTest {
  @Test
  void theDoubleIsTheNearest() {
    assertThat(Fraction.of(2, 3).toDouble()).isEqualTo(2.0 / 3);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      // Both fit a double exactly, so their quotient is rounded once.
      long above = random.nextLong(-(1L << 53), 1L << 53) >> random.nextInt(53);
      long below = 1 + (random.nextLong(1L << 53) >> random.nextInt(53));
      assertThat(Fraction.of(above, below).toDouble()).isEqualTo((double) above / below);
    }
  }

  @Test
  void tiesAndTheEndsOfTheRangeRoundAsDoublesDo() {
    BigInteger one = BigInteger.ONE;
    Fraction tie = Fraction.of((1L << 53) + 1, 1);
    assertThat(tie.toDouble()).isEqualTo(0x1p53);
    assertThat(tie.plus(Fraction.of(one, one.shiftLeft(300))).toDouble()).isEqualTo(0x1p53 + 2);
    assertThat(Fraction.of(one, one.shiftLeft(1074)).toDouble()).isEqualTo(Double.MIN_VALUE);
    assertThat(Fraction.of(one, one.shiftLeft(5000)).toDouble()).isZero();
    assertThat(Fraction.of(one.shiftLeft(1024), one).toDouble()).isInfinite();
  }
}
