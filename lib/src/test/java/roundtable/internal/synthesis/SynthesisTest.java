package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.synthesis.Oracle.atoms;
import static roundtable.internal.synthesis.Oracle.example;
import static roundtable.internal.synthesis.Oracle.implemented;
import static roundtable.naive.Views.CLOCK;
import static roundtable.naive.Views.PERFECT_RECALL;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.LocalPredicate;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.Report;
import roundtable.Result;
import roundtable.Run;
import roundtable.Semantics;
import roundtable.Synthesis;
import roundtable.Verdict;

class SynthesisTest {
  /** B sees the secret for one tick, and is asked about it later. */
  private static final String GLIMPSE =
      """
      var secret: bool
      var wire: bool = false
      var flags[0..1]: bool = false
      agent A { sees secret  wire := secret  wire := false }
      agent B {
        sees wire
        var got: bool = false
        var level: 0..2 = 0
        def sure = K(secret)
        def score = sure ? 2 : 0
        skip
        skip
        BODY
      }
      """;

  private static String text(Synthesis synthesis, String name) {
    return synthesis.predicate(name).text().orElseThrow();
  }

  @Test
  void fillsTheHolesOfThePapersImplementationWithShortPredicates() {
    String holes =
        example("two-phase-implementation")
            .text()
            .replaceAll(":= .* implements", ":= ??? implements");
    Synthesis synthesis = Model.parse(holes).synthesize();

    assertThat(atoms(text(synthesis, "kc"))).isLessThanOrEqualTo(2);
    assertThat(atoms(text(synthesis, "rcvd0"))).isLessThanOrEqualTo(4);
    assertThat(atoms(text(synthesis, "rcvd1"))).isLessThanOrEqualTo(4);
    assertThat(text(synthesis, "dlvrd"))
        .isEqualTo("slot == 0 || count(t in 1..slots: rr[t]) >= n - 1");
    assertThat(synthesis.model().check("kc", "rcvd0", "rcvd1", "dlvrd").holds()).isTrue();
    assertThat(synthesis.model().text().replaceAll(":= .* implements", ":= ??? implements"))
        .isEqualTo(holes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"speculative=true", "speculative=false", "minSenders=3", "n=4 slots=4"})
  void implementsThePapersProgramWithTheRoundResultsAsHistory(String settings) {
    Model program = example("two-phase-program");
    for (String setting : settings.split(" ", -1)) {
      program = program.with(setting.split("=", -1)[0], setting.split("=", -1)[1]);
    }
    Synthesis synthesis = program.synthesize();
    Model reread = Model.parse(synthesis.model().text());

    assertThat(reread.text())
        .contains("var rr[1..2 * slots]: bool", "// 0: nothing to send")
        .doesNotContain("clock");
    assertThat(synthesis.predicates())
        .hasSize(4)
        .allMatch(found -> atoms(found.text().orElseThrow()) <= 4);
    assertThat(reread.params()).isEqualTo(program.params());
    assertThat(reread.end()).isEqualTo(program.end());
    Report after = reread.check();
    assertThat(after.result("rcvd0").holds() && after.result("dlvrd").holds()).isTrue();
    for (Result before : program.check().results()) {
      assertThat(after.result(before.name()).verdict()).isEqualTo(before.verdict());
      if (before.verdict() == Verdict.ANSWERED) {
        assertThat(after.result(before.name()).value()).isEqualTo(before.value());
      }
    }
  }

  @Test
  void muddyChildrenCountForeheadsAtAnySize() {
    Synthesis synthesis = implemented(example("muddy").text(), PERFECT_RECALL);

    assertThat(text(synthesis, "said"))
        .isEqualTo("count(j in 1..n where j != i: muddy[j]) < round");
    assertThat(synthesis.largerSizes())
        .extracting(Synthesis.Trial::params)
        .containsExactly(Map.of("n", 4L), Map.of("n", 5L));
    assertThat(synthesis.largerSizes()).allMatch(Synthesis.Trial::holds);
    assertThat(synthesis.toHtml()).contains("&lt; round", "result", "all hold");
  }

  @Test
  void saysWhereAPredicateStopsHolding() {
    Synthesis synthesis =
        implemented(
            """
            param n = 2
            var x: 0..n * n
            agent A { sees half = x div 2  var sure: bool = false  sure := KW(x) }
            """,
            PERFECT_RECALL);

    assertThat(synthesis.largerSizes().get(1).failing()).containsExactly("sure");
    assertThat(synthesis.toString()).contains("✗ wrong: sure");
  }

  @Test
  void aLoopRemembersWithAFlagThatOutlastsTheHorizon() {
    Synthesis synthesis = implemented(example("lossy-channel").text(), PERFECT_RECALL);

    assertThat(synthesis.model().text())
        .contains("everArrived := everArrived || arrived != nothing");
    assertThat(synthesis.model().withHorizon(9).check("ackSent").holds()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "got := /* ( */ (K(secret))",
        "got := ??? implements sure",
        "got := sure implements secret",
        "got := prev(sure) // kept",
        "got := any(sure, false)",
        "level := score + 0",
        "level := got ? 1 : score",
        "level := count(v in bool where v != got: K(secret == v))",
        "level := count(v in bool where K(secret == v): v)",
        "level := sum(v in 1..2: K(secret == (v == 1)) ? v : 0)",
        "level := count(wire in bool: K(secret == wire))",
        "level := wire || sure ? 2 : K(!secret) ? 1 : 0",
        "flags[sure ? 1 : 0] := KW(secret)",
        "here: if (sure) { got := true } else { skip }",
        "if wire { skip } else if sure { got := true } else { skip }",
        "if sure { skip; skip }\n got := !sure",
        "while sure && !got { got := true }",
        "if false { level := score  got := sure }",
        "got := sure }\nspec got: true\nagent Idle {",
        "}\nenvironment { flags[0] := K(B, secret) }\nagent Idle {",
        "level := score }\nenvironment {\n  flags[0] := prev(K(B, wire))\n}\nagent Idle {"
      })
  void replacesKnowledgeWhereverItCanStand(String body) {
    String text = GLIMPSE.replace("BODY", body);
    assertThat(implemented(text, PERFECT_RECALL).model().text())
        .isNotEqualTo(text)
        .contains(" implements ");
    implemented(text.replace("\n", "\r\n"), PERFECT_RECALL);
  }

  @Test
  void aGuardedTestSaysWhereItsPredicateIsRight() {
    LocalPredicate found =
        implemented(
                "var x: 0..3  agent A { sees x  var g: bool = false  g := x < 2 && K(x in 1..2) }",
                CLOCK)
            .predicate("g");
    assertThat(found.guard()).contains("x < 2");
    assertThat(found.toString()).startsWith("Where x < 2, K(x in 1..2) is");
  }

  @Test
  void aCountOfKnownFactsKeepsItsBinder() {
    Synthesis synthesis =
        implemented(
            """
            param top = 3
            var x: 0..top
            agent A { sees x  var least: 0..top = 0  least := count(v in 1..top: K(x >= v)) }
            """,
            CLOCK);
    assertThat(synthesis.model().text()).contains("least := count(v in 1..top: x >= v)");
    assertThat(synthesis.largerSizes()).hasSize(2).allMatch(Synthesis.Trial::holds);
  }

  @Test
  void aValueThatOnlyALargerModelTakesIsNoticed() {
    Synthesis synthesis =
        implemented(
            """
            param top = 2
            var x: 0..top
            agent A { sees x  var least: 0..top = 0
              def bound = count(v in 1..top: K(x >= v))
              least := bound }
            """,
            CLOCK);
    assertThat(synthesis.largerSizes().get(0).failing()).containsExactly("least");
  }

  @Test
  void weighsEvidenceByItsLead() {
    String text =
        """
            param tests = 6
            var ill: bool = chance(1/10)
            fresh noise: 1..5
            agent Doctor { sees positive = (ill ? noise != 1 : noise == 1)
              var treat: bool = false
              for t in 1..tests { treat := Pr(ill) > 1/2 } }
            """;
    Synthesis synthesis = Model.parse(text).synthesize();
    assertThat(text(synthesis, "treat")).matches("2 \\* count\\(.*\\) - t >= 2");
    assertThat(synthesis.largerSizes()).hasSize(2).allMatch(Synthesis.Trial::holds);
  }

  @Test
  void findsTheSumInWhichKeysCancel() {
    Synthesis synthesis =
        implemented(
            """
            var secret: bool  var k1: bool  var k2: bool  var k3: bool
            agent B {
              sees wire = secret ^ k1 ^ k2 ^ k3, k1, k2, k3
              var got: bool = false
              got := K(secret)
            }
            """,
            PERFECT_RECALL);

    assertThat(text(synthesis, "got").split(" \\^ "))
        .containsExactlyInAnyOrder("wire", "k1", "k2", "k3");
  }

  @Test
  void namesAnObservationThatCannotBeNegatedAsItStands() {
    Synthesis synthesis =
        implemented(
            "var a: bool  var b: bool  agent B { sees a || b  var got: bool = false  got := K(!a) }",
            CLOCK);

    assertThat(synthesis.predicates()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for j in 1..2 { sees a[j] || a[j + 1] }  g := K(a[1] || a[2] || a[3])",
        "for j in 1..2 { sees a[j] && a[j + 1] }  g := g && K(a[1] && a[2])  g := K(a[2]) && g",
        "for j in 1..2 { sees a[j] ^ a[j + 1] }  g := K(a[1] ^ a[3])",
        "for j in 1..2 { sees count(k in 0..1: a[j + k]) }  for c in 1..2 { g := K(!a[c]) }",
        "for j in 1..2 { sees a[j] != a[j + 1] }  g := K(a[1] == a[2])",
        "sees a[1] || a[2]  g := g || K(a[1] || a[2])"
      })
  void readsACompoundObservationAsItIsWritten(String body) {
    Synthesis synthesis =
        implemented("var a[1..3]: bool  agent A { var g: bool  " + body + " }", CLOCK);
    assertThat(synthesis.predicates()).isNotEmpty();
  }

  @Test
  void remembersTheObservationThatGivesTheShorterPredicate() {
    String text =
        """
            horizon 6
            fresh visitor: 1..3
            var light: bool = false
            var visited[1..3]: bool = false
            agent Counter {
              sees here = visitor == 1, lit = visitor == 1 && light
              while !K(visited[2] && visited[3]) { if lit { light := false } else { skip } }
            }
            agent Other[i in 2..3] {
              sees dark = visitor == i && !light
              var done: bool = false
              while true { if dark && !done { step { light := true; done := true } } else { skip } }
            }
            environment { visited[visitor] := true }
            """;
    assertThat(Model.parse(text).synthesize().predicates().get(0).text().orElseThrow())
        .contains("litHistory")
        .doesNotContain("hereHistory");
  }

  @Test
  void addsAClockWhereKnowledgeComesWithTime() {
    Synthesis synthesis =
        implemented(
            """
            horizon 6
            var heat: 0..3 = 0
            var done: bool = false
            agent Cook { while !K(heat == 3) { skip }  done := true }
            environment { heat := min(heat + 1, 3) }
            """,
            CLOCK);

    assertThat(synthesis.predicates().get(0).text().orElseThrow()).startsWith("clock");
  }

  @Test
  void showsTwoRunsWhenAHoleNeedsWhatIsNotSeen() {
    Synthesis synthesis =
        Model.parse(
                "var x: bool  var y: bool  agent A { sees y  var g: bool = false  g := ??? implements x && y }")
            .synthesize();
    List<Run> runs = synthesis.predicate("g").obstacle().orElseThrow().runs();

    assertThat(synthesis.succeeded()).isFalse();
    assertThat(runs).extracting(run -> run.value("y", 0)).containsExactly(true, true);
    assertThat(runs).extracting(run -> run.value("x", 0)).containsExactly(true, false);
    assertThatThrownBy(synthesis::model)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("cannot express");
  }

  @Test
  void refusesWhatHasNoSingleBehaviourOrNoEnd() {
    assertThatThrownBy(example("muddy").under(Semantics.OBSERVATIONAL)::synthesize)
        .hasMessageContaining("observational");
    assertThatThrownBy(Model.parse("var x: bool  agent A { while true { x := K(x) } }")::synthesize)
        .hasMessageContaining("horizon");
  }

  @Test
  void findsThePredicateOfAnyKnowledgeAtATime() {
    Model model = example("two-phase-implementation");
    String heading = "(i in 1..n, s in 1..slots) at end: ";
    String known = "K(C[i], requests(s) == 1)";
    LocalPredicate found = model.predicate(heading + known);

    assertThat(found.obstacle()).isEmpty();
    assertThat(atoms(found.text().orElseThrow())).isLessThanOrEqualTo(3);
    assertThat(model.checkFormula(heading + found.text().orElseThrow() + " <-> " + known).holds())
        .isTrue();
    assertThatThrownBy(() -> model.predicate("at end: DK(C, conflict(1))"))
        .hasMessageContaining("one agent");
  }

  @Test
  void aPredicateThatNeedsHistorySaysSoWithTwoRuns() {
    LocalPredicate found =
        Model.parse(GLIMPSE.replace("BODY", "skip")).predicate("at end: K(B, secret)");
    List<Run> runs = found.obstacle().orElseThrow().runs();

    assertThat(runs).extracting(run -> run.value("wire", 3)).containsExactly(false, false);
    assertThat(runs).extracting(run -> run.value("K(B, secret)", 3)).containsExactly(true, false);
    assertThat(found.text()).contains("B.wireHistory[1]");
  }
}
