package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** A counterexample shows what decided the verdict, and can be read without the model. */
class RoundTableTest {
  private static final Model PLAIN =
      Model.parse(
          """
          var secret: bool
          var wire: bool = false
          agent Alice { sees secret  wire := secret }
          agent Eve { sees wire }
          """);

  private static String why(Model model, String formula) {
    return model.checkFormula(formula).toText();
  }

  @Test
  void theSilenceThatGaveTheKnowledgeIsShownAndMarked() {
    Report report = PLAIN.checkFormula("at end: !KW(Eve, secret)");
    assertThat(report.toText())
        .contains("Eve can tell from time 1 on, by seeing that wire is still 0.")
        .contains("What Eve has seen\ntime  wire\n0     0\n1     0      ← wire gives it away");
    assertThat(report.toHtml()).containsOnlyOnce("<mark");
  }

  @Test
  void theRoundInWhichNobodyKnewIsTheOneThatTells() {
    assertThat(
            Examples.load("muddy.rt")
                .explain("at 3: KW(Child[1], muddy[1]) where muddyCount == 3")
                .toText())
        .contains("Child[1] can tell from time 2 on, by seeing that said is still 000.")
        .containsPattern("\n2 +000 +1 +1 +← said gives it away\n3 +111 +1 +1\n");
  }

  @Test
  void aLongSilenceIsOneRowButTheTimeThatTellsHasItsOwn() {
    Model late =
        PLAIN.extend(
            "horizon 60 agent Alice { for i in 1..39 { skip } wire := secret } agent Eve { sees noise } var noise: bool");
    assertThat(why(late, "at end: !KW(Eve, secret)"))
        .containsPattern("0 to 39 +0 +0\n40 +0 +0 +← wire gives it away\n41 to 60 +0 +0");
  }

  @Test
  void onlyTheObservationsThatAreNeededAreMarked() {
    Model sums = Model.parse("var a: bool var b: bool var c: bool agent A { sees c, a ^ b, b }");
    assertThat(why(sums.under(Semantics.CLOCK), "at 1: !KW(A, a)"))
        .contains("← a ^ b and b give it away");
    assertThat(why(sums.extend("init !a"), "!KW(A, a)"))
        .contains("That takes no observation")
        .doesNotContain("away");
    assertThat(why(sums.extend("var d: bool"), "KW(A, d)"))
        .contains("A sees a ^ b, which is the same on both runs.");
  }

  @Test
  void anAgentsOwnDrawIsPartOfItsView() {
    Model dice = Model.parse("agent A { var die: 1..6 = 1  skip  die := any }");
    assertThat(why(dice, "at end: !KW(A, A.die)"))
        .contains("from time 2 on, by seeing that A.die is still 1");
  }

  @Test
  void theRowsAreThoseThatTheVerdictDependsOnAndKeepTheirShape() {
    Model gossip =
        Model.parse(
            """
            param n = 3
            horizon 2
            var ticked[1..20]: bool = false
            var has[1..n][1..n]: bool
            init forall(i in 1..n, j in 1..n: has[i][j] == (i == j))
            var talked[1..12][1..n]: bool = false
            fresh caller: 1..n
            fresh callee: 1..n
            def expert(i) = forall(j in 1..n: has[i][j])
            environment {
              for i in 1..20 { ticked[i] := !ticked[i] }
              talked[caller][callee] := true
              for j in 1..n {
                has[caller][j] := has[caller][j] || has[callee][j]
                has[callee][j] := has[caller][j]
              }
            }
            """);
    assertThat(why(gossip, "at 2: !expert(1)"))
        .contains("expert(i) stands for forall(j in 1..n: has[i][j]).")
        .containsPattern("has\\[1]\\[1..3] +100 110 111\nhas\\[2]\\[1..3] +010 110 110\n")
        .containsPattern("caller +1 +1 +1\ncallee +2 +3 +1\n")
        .contains(
            "A new value of caller and callee is drawn at each time",
            "There is no room for talked");
  }

  @Test
  void whatTheVerdictNamesIsNeverMissing() {
    Model busy =
        Model.parse(
            """
            horizon 1
            var flips[1..40]: bool = false  var alarm: bool = false  var grid[0..1][1..2]: 0..2
            fresh wind: bool
            environment { for i in 1..40 { flips[i] := !flips[i] } }
            """);
    assertThat(why(busy, "at 1: alarm || !flips[33] || wind"))
        .containsPattern("alarm +0 0\n")
        .containsPattern("flips\\[33] +0 1\n")
        .containsPattern("wind +0 0\n")
        .contains("flips[34] … flips[40]", "grid[0..1][1..2] = [[0, 0], [0, 0]]");
    assertThat(why(busy, "wind")).containsPattern("wind +0\n");
    Model shown = Model.parse("agent A { var done: 0..3 = 0  show says: true  done := 2 }");
    assertThat(why(shown, "at 1: A.done == 0 || false")).contains("At time 1:\nA.done = 2");
  }

  @Test
  void theDefsBehindAQuotedDefAreWrittenOutToo() {
    Model defs = Model.parse("var x: 0..3 def twice = 2 * x def large(limit) = twice > limit");
    assertThat(why(defs, "large(1)"))
        .contains("large(limit) stands for twice > limit. twice stands for 2 * x.");
  }

  @Test
  void oneRowIsNeverFolded() {
    Model flips =
        Model.parse(
            "horizon 1 var x[1..13]: bool = false environment { for i in 1..13 { x[i] := true } }");
    assertThat(why(flips, "at 1: !x[1]")).containsPattern("x\\[13] +0 1\n").doesNotContain("more");
  }

  @Test
  void aTwinIsShownAsFarAsTheFactThatSetsItApart() {
    Report report = PLAIN.checkFormula("at 0: K(Eve, X(!wire))");
    assertThat(report.toText())
        .containsPattern("wire +0 0 +wire +0 1 +← seen by Eve; differs at time 1");
    assertThat(report.runs().get(1).lastTime()).isEqualTo(1);
  }

  @Test
  void aRoundTableSaysWhatItsNumbersAndMarksAre() {
    Model open =
        Model.parse(
            """
            var secret: bool  var said: bool = false  var hidden: bool
            agent A { sees secret  skip  show says: secret  said := secret  skip }
            agent B { sees said }
            show heard: !said
            """);
    assertThat(why(open, "at end: KW(B, hidden)"))
        .containsPattern(
            "round +1 .*\nends at time +2 .*\nA says +0 .*← known to B\nheard +1 .*← seen by B")
        .contains(
            "Other ticks have no column.",
            "“A says” is the value of secret in that round.",
            "“heard” is the value of !said after the round.",
            "1 (true) and 0 (false)",
            "“Known to” marks what it does not observe");
  }

  @Test
  void aRowIsNotKnownIfItIsHiddenWhichShowIsPassed() {
    Model branching =
        Model.parse(
            "var x: bool var y: bool agent A { sees x  if x { show says: 1  skip } else { show says: 0  skip } } agent B { }");
    assertThat(why(branching, "at end: KW(B, y)")).contains("A says").doesNotContain("known to");
  }

  @Test
  void aGuessThatLacksHistoryShowsItsTwoRunsUnfolded() {
    Model forgetful =
        Model.parse(
            """
            var x: bool  var wire: bool = false
            agent A { sees x  wire := x  wire := false }
            agent B { sees wire  var g: bool = false  skip  skip  g := wire implements K(x) }
            """);
    // LaTeX, like the command line, leaves out what is folded.
    assertThat(forgetful.check().toLatex())
        .contains("these two runs agree", "The first run", "The second run");
  }

  private static Model mck(String specs, String body) {
    return Model.parse(
        """
        type I = {0..3}
        b : Bool
        c : Bool
        i : I
        arr : Bool[2]
        init_cond = neg b /\\ neg arr[0] /\\ neg arr[1] /\\ i > 1
        agent A "p" (b, arr, i)
        transitions begin if True -> c := True [] True -> c := False fi end
        %s
        protocol "p" (x: observable Bool, a: Bool[2], j: I) begin %s end
        """
            .formatted(specs, body),
        "test.mck",
        Format.MCK);
  }

  @Test
  void noNameThatATranslationAddsIsShown() {
    Model script =
        mck(
            "spec_spr = neg AX b\nspec_spr = Knows A (EX neg b)\nspec_spr = (AX c) \\/ (AX neg c)",
            "<< x.write(True) >>");
    String report = script.check().toText();
    assertThat(report)
        .contains(
            "AX(b) holds", "A does not know that EX(!b)", "there is another path from time 0");
    assertThat(
            report
                + script.toText()
                + script.worlds("A at 1").toText()
                + script.trace("where b").runs().get(0).keys(1).toText())
        .doesNotContainPattern("\\b_\\p{L}");
    assertThatThrownBy(() -> script.checkFormula("K(Omniscient, b)"))
        .hasMessageNotContaining("_Omniscient");
    assertThatThrownBy(() -> mck("spec_spr = X b", "<< a[j].write(True) >>").check())
        .hasMessageContaining("outside arr[0..1]");
  }

  @Test
  void anIsplFormulaIsQuotedWithItsPathQuantifiers() {
    Model blocked =
        Model.parse(
                """
                Agent C
                  Vars: x : 0..3; end Vars
                  Actions = {a};
                  Protocol: x = 0 : {a}; end Protocol
                  Evolution: x = 1 if Action = a; end Evolution
                end Agent
                Evaluation zero if C.x = 0; one if C.x = 1; end Evaluation
                InitStates C.x = 0; end InitStates
                Formulae K(C, AX zero); K(C, EX EX one); !K(C, AX AX zero); end Formulae
                """,
                "test.ispl",
                Format.ISPL)
            .under(Semantics.PERFECT_RECALL);
    assertThat(blocked.check().toText())
        .contains("does not know that X(zero)", "does not know that !AX(X(!one))")
        .doesNotContainPattern("\\b_\\p{L}")
        .doesNotContain("DK(");
  }
}
