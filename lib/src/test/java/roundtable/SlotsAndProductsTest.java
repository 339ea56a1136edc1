package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.Views;

/** Shapes that the general random models seldom have, against the naive evaluator. */
class SlotsAndProductsTest {
  private final Differential differential = new Differential();
  private final Random random = new Random(1);

  private String oneOf(String... options) {
    return options[random.nextInt(options.length)];
  }

  private static Set<Optimisation> without(Optimisation first, Optimisation... rest) {
    return EnumSet.complementOf(EnumSet.of(first, rest));
  }

  private void compare(int seed, String text, List<Set<Optimisation>> variants) {
    Views views = seed % 4 == 0 ? Views.CLOCK : Views.PERFECT_RECALL;
    differential.compare(new RandomModel(seed, RandomModels.Profile.FAMILY, views, text), variants);
  }

  @Test
  void valuesThatAreOnlyComparedMayBeRenamed() {
    for (int seed = 0; seed < 30; seed++) {
      String text =
          """
          var said[1..3]: bool = false
          def asks(s) = count(j in 1..3: C[j].slot == s)
          init START
          agent C[i in 1..3] { sees said
            var slot: 0..TOP
          }
          environment { ROUND }
          horizon 1
          spec one(s in 1..3) at 1: C[1].slot == s -> K(C[1], FACT)
          query when at 1: values(C[2].slot, said[1], said[2], said[3], KW(C[2], SECRET))
          query nested at 1: values(C[1].slot, C[3].slot where K(C[1], !KW(C[2], SECRET)))
          """
              .replace("START", oneOf("true", "asks(0) < 2", "asks(2) > 0", "C[3].slot != 1"))
              .replace("TOP", oneOf("3", "4", "5"))
              .replace(
                  "ROUND",
                  "for s in 1..3 { said[s] := "
                      + oneOf(
                          "asks(s) > 0",
                          "asks(s) == 1",
                          "C[s].slot == s",
                          "parity(j in 1..3: C[j].slot == s)")
                      + " }")
              .replace("FACT", oneOf("said[s]", "asks(s) < 3", "asks(s) == 1", "asks(0) < 3"))
              .replace(
                  "SECRET",
                  oneOf("asks(1) > 1", "asks(3) == 1", "C[1].slot == 2", "C[1].slot == C[3].slot"));
      compare(
          seed,
          text,
          List.of(
              without(Optimisation.TWO_COPY),
              without(Optimisation.TWO_COPY, Optimisation.ONE_HOT)));
    }
    assertThat(differential.counts.get("values renamed")).isGreaterThan(100);
  }

  @Test
  void listingAgreesOnProductsAndBiasedCoins() {
    for (int seed = 0; seed < 8; seed++) {
      String text =
          """
          var x: LOW..34
          var y: -2..29
          var coin: bool = chance(1/3)
          init START
          agent P { sees SEEN }
          agent S { sees x + y }
          spec sure: K(S, x * y != 12) || !KW(P, x)
          query likely: Pr(KW(P, y) given x * y < 30 || coin)
          query odds: values(x where Pr(P, x > y) > 1/2 && y == 6)
          query learnt: values(x + y where K(S, !KW(P, x)))
          """
              .replace("LOW", oneOf("-3", "0", "2"))
              .replace("START", oneOf("x < y + 9", "x + y <= 40", "x * y > 5 || coin"))
              .replace("SEEN", oneOf("x * y", "x * y, coin ^ x > 9", "(x - 7) * y % 97"));
      compare(
          seed,
          text,
          List.of(
              without(Optimisation.TWO_COPY, Optimisation.STAGES, Optimisation.WORLDS),
              EnumSet.allOf(Optimisation.class)));
    }
    assertThat(differential.counts.get("listings")).isGreaterThan(100);
  }
}
