package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.Views;

/** That the plans come from the circuit's structure, on models too large to list. */
class PlanningTest {
  /** Twelve agents, with their choices declared array by array and in no natural order. */
  private static final String BROADCAST =
      """
      param n = 12
      var m[1..n]: bool
      fresh k[1..n][1..n]: bool
      var out[1..n]: bool = false
      var wish[1..n]: 0..n
      agent P[i in 1..n] {
        sees m[i], wish[i], out
        for j in 1..n where linked(i, j) { sees k[min(i, j)][max(i, j)] }
        var heard[1..n]: bool = false
        def pad = parity(j in 1..n where linked(i, j): k[min(i, j)][max(i, j)])
        for r in 1..n {
          out[i] := (wish[i] == r * 5 % n + 1) ^ pad
          heard[r * 5 % n + 1] := parity(j in 1..n: out[j])
        }
        for s in 1..n { out[i] := (m[i] && heard[n + 1 - s] && wish[i] == n + 1 - s) ^ pad }
      }
      def clash = count(j in 1..n: wish[j] == 3) > 1
      spec noticed at end: wish[7] == 3 -> P[7].heard[3] || K(P[7], clash)
      spec always at end: wish[7] == 3 && clash -> K(P[7], clash)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {"i % n + 1 == j || j % n + 1 == i", "i != j && (i == 1 || j == 1)", "i != j"})
  void anyConnectedKeyGraphLeavesTheRoundResults(String linked) {
    Report report = Model.parse(BROADCAST + "def linked(i, j) = " + linked).check();
    assertThat(report.results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.HOLDS, Verdict.FAILS);
    assertThat(report.statistics().counts()).containsEntry("view size", 24L + 5);

    assertThat(report.runs().get(0).value("count(j in 1..n: wish[j] == 3)", 0)).isEqualTo(3L);
  }

  @Test
  void symmetricAgentsAreProjectedOnce() {
    Model model = Examples.broadcast(7);
    Report report =
        model
            .with(model.setup().withOnly(EnumSet.complementOf(EnumSet.of(Optimisation.ROTATION))))
            .checkFormula("(i in 1..n) at end: K(C[i], conflict(1)) -> conflict(1)");
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsEntry("projections reused", 6L);
  }

  @Test
  void aSpecOverAllAgentsIsCheckedForOne() {
    Report report = Examples.broadcast(7).with("slots", 7).check("spec1");
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsEntry("bindings by rotation", 6L * 7);
  }

  @Test
  void symmetricSlotsAreProjectedOnce() {
    Report report =
        Examples.broadcast(7)
            .checkFormula("(s in 1..n) at end: K(C[1], conflict(s)) -> conflict(s)");
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsEntry("projections reused", 6L);
  }

  @Test
  void slotsKeepTheirOrderWhereAWideTableReadsThem() {
    Report report =
        Examples.load("two-phase-program.rt")
            .with("n", 12)
            .with("slots", 12)
            .with("speculative", false)
            .check("anonymity(1)");
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts().get("peak nodes")).isLessThan(100_000);
  }

  @Test
  void workIsKeptFromCallToCall() {
    Model model = Examples.broadcast(5);
    assertThat(model.check("spec6(1)").statistics().counts()).containsKey("staged projections");
    assertThat(model.check("spec6(1)").statistics().counts())
        .doesNotContainKey("staged projections");
  }

  @Test
  void oneAgentsKnowledgeTakesLinearSpace() {
    Report report = Examples.load("dining.rt").with("n", 500).check("anonymous(1)");
    assertThat(report.holds()).isTrue();
    assertThat(report.statistics().counts()).containsEntry("pads removed", 500L);
    assertThat(report.statistics().counts().get("gates")).isLessThan(4 * 500);
  }

  @ParameterizedTest
  @EnumSource(Optimisation.class)
  void thePapersCounterexamplesDoNotDependOnAnOptimisation(Optimisation off) {
    Model model =
        Examples.load("two-phase-implementation.rt")
            .with("n", off == Optimisation.PADS ? 3 : 5)
            .with("slots", off == Optimisation.PADS ? 1 : 2);
    Set<Optimisation> rest = EnumSet.complementOf(EnumSet.of(off));
    String[] checks = {"dlvrd", "spec3", "spec6(1)", "rcvdShort"};
    assertThat(model.with(model.setup().withOnly(rest)).check(checks).toText())
        .isEqualTo(model.check(checks).toText());
  }

  @Test
  void agentsThatEachLackOneBitShareTheirComparisons() {
    List<String> facts =
        List.of(
            "hat[i]",
            "!hat[i]",
            "hat[i] ^ hat[i % n + 1]",
            "hat[i] || hat[1]",
            "red >= 2",
            "red == 3",
            "red % 2 == 0");
    List<String> starts =
        List.of("red >= 1", "red in 1..3", "red != 2", "hat[1] || !hat[3]", "red > 1 || hat[2]");
    Differential differential = new Differential();
    Random random = new Random(1);
    for (int seed = 0; seed < 40; seed++) {
      String text =
          """
          param n = 5
          var hat[1..n]: bool
          var said[1..n]: bool = false
          def red = count(j in 1..n: hat[j])
          init START
          agent C[i in 1..n] {
            for j in 1..n where j != i { sees hat[j] }
            for j in 1..n where HEARS { sees said[j] }
            for r in 1..3 { said[i] := r == 2 ? K(SOME) : KW(OTHER) }
          }
          spec sure(i in 1..n) at end: KW(C[i], hat[i])
          query table at end: values(hat[1], hat[2], hat[3], hat[4], hat[5], said[1], said[3], said[5])
          """
              .replace("START", starts.get(random.nextInt(starts.size())))
              .replace("HEARS", random.nextInt(3) == 0 ? "j != i % n + 1" : "true")
              .replace("SOME", facts.get(random.nextInt(facts.size())))
              .replace("OTHER", facts.get(random.nextInt(facts.size())));
      Views views = seed % 4 == 0 ? Views.CLOCK : Views.PERFECT_RECALL;
      differential.compare(
          new RandomModel(seed, RandomModels.Profile.FAMILY, views, text),
          List.of(EnumSet.allOf(Optimisation.class)));
    }
    assertThat(differential.counts.get("comparisons shared")).isGreaterThan(100);
  }
}
