package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.Views;

/** The ways of finding the reachable states where the first order of variables is bad. */
class ReachabilityTest {
  private static Set<Optimisation> allBut(Optimisation first, Optimisation... more) {
    return EnumSet.complementOf(EnumSet.of(first, more));
  }

  private static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }

  private static String fact(Random random) {
    int i = 1 + random.nextInt(3);
    return pick(random, "", "!")
        + pick(
            random,
            "a[" + i + "]",
            "b[" + i + "]",
            "(total == " + i + ")",
            "(3 * total > 2 * last)");
  }

  /** Three agents take turns, as a fresh variable, a draw or the last draw says. */
  private static String scheduled(Random random) {
    StringBuilder text = new StringBuilder("horizon 1\n");
    int kind = random.nextInt(3);
    text.append(kind == 0 ? "fresh turn: 1..3\n" : "var turn: 1..3 = 1\n")
        .append("var a[1..3]: bool = false  var b[1..3]: bool = false\n")
        .append("var total: 0..3 = 0  var last: 0..3 = 0\n")
        .append("agent P { sees a[1], total }\nenvironment {\n")
        .append(kind == 1 ? "turn := any\n" : "");
    for (int i = 1; i <= 3; i++) {
      text.append(
          "if turn == %d && %s { a[%d] := %s  b[%d] := %s  %s }\n"
              .formatted(
                  i,
                  pick(random, "true", fact(random)),
                  i,
                  pick(random, "true", "!a[" + i + "]", fact(random)),
                  i,
                  pick(random, "a[" + i + "]", "any", fact(random)),
                  pick(random, "", "total := (total + turn) % 4", "last := total")));
    }
    text.append(kind == 2 ? "turn := any }\n" : "}\n");
    text.append(random.nextInt(3) == 0 ? "fair " + fact(random) + "\n" : "");
    for (String form : List.of("AG(%s || EF(%s))", "AF(K(P, %s) || %s)", "AG(%s -> K(P, %s))")) {
      text.append(
          "spec s" + text.length() + ": " + form.formatted(fact(random), fact(random)) + "\n");
    }
    return text.toString();
  }

  @Test
  void eachMethodAgreesWithTheNaiveEvaluator() {
    Differential differential = new Differential();
    for (long seed = 0; seed < 80; seed++) {
      differential.compare(
          new RandomModel(
              seed,
              RandomModels.Profile.PROGRAMS,
              Views.OBSERVATIONAL,
              scheduled(new Random(seed * 7919))),
          List.of(
              allBut(Optimisation.FRONTIER, Optimisation.SIFTING, Optimisation.CHAINING),
              allBut(Optimisation.THRESHOLDS),
              allBut(Optimisation.THRESHOLDS, Optimisation.FRONTIER)));
    }
    for (String exercised :
        List.of(
            "holds",
            "fails",
            "relations built for one layer",
            "orders improved by sifting",
            "sweeps of chaining")) {
      assertThat(differential.counts.get(exercised)).as(exercised).isGreaterThan(40);
    }
  }

  private static Report check(String text) {
    return Model.parse(text).under(Semantics.OBSERVATIONAL).check();
  }

  @Test
  void aRelationThatIsLargeOnlyOutsideTheReachableStatesIsBuiltByLayers() {
    Report report =
        check(
            """
            var x: 0..4092 = 2
            var y: 0..4092 = 3
            var steps: 0..4 = 0
            environment { if steps < 4 { x := x * y % 4093  y := any(x, y)  steps := steps + 1 } }
            spec neverZero: AG(x != 0)
            spec powersOfThree: EF(x == 2 * 81)
            """);
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsKey("relations built for one layer");
  }

  @Test
  void arraysThatGoTogetherAreInterleavedBySifting() {
    String steps =
        IntStream.rangeClosed(1, 16)
            .mapToObj(i -> "if turn == %d { a[%d] := true  b[%d] := true }".formatted(i, i, i))
            .collect(Collectors.joining("\n"));
    Report report =
        check(
            """
            fresh turn: 1..16
            var a[1..16]: bool = false
            var b[1..16]: bool = false
            environment { %s }
            spec alike: AG(forall(i in 1..16: a[i] == b[i]))
            """
                .formatted(steps));
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsKey("orders improved by sifting");
  }
}
