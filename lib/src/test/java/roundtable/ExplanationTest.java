package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  private final Model broadcast = Examples.broadcast(3);

  private static Explanation why(Model model, String check) {
    return model.check(check).results().get(0).counterexample().orElseThrow();
  }

  @Test
  void givesThePapersFirstExample() {
    Explanation example =
        broadcast.explain(
            "at end: K(C[1], conflict(2)) where forall(j in 1..n: C[j].slot == 2 && C[j].message)");
    assertThat(example.runs().get(0).toText())
        .startsWith(
            """
            round         1 2 3 | 4 5  6
            ends at time  1 3 5 | 8 13 18
            C[1] sends    0 1 0 | 0 1  0
            C[2] sends    0 1 0 | 0 1  0
            C[3] sends    0 1 0 | 0 1  0
            rr            0 1 0 | 0 1  0
            At time 0:
            slot = [2, 2, 2]
            message = [1, 1, 1]\
            """);
    assertThat(example.runs().get(1).toText())
        .startsWith(
            """
            round         1 2 3 | 4 5  6
            ends at time  1 3 5 | 8 13 18
            C[1] sends    0 1 0 | 0 1  0
            C[2] sends    0 0 0 | 0 0  0
            C[3] sends    0 0 0 | 0 0  0
            rr            0 1 0 | 0 1  0
            At time 0:
            slot = [2, 0, 0]
            message = [1, 1, 1]\
            """);
    assertThat(example.toText())
        .contains("seen by C[1]", "differs in rounds 2 and 5", "Full trace");
    assertThat(example.toHtml()).contains("<mark", "<details").doesNotContain("<style");
  }

  @Test
  void theTwinHasKeysThatMakeItLookTheSame() {
    List<Run> runs = broadcast.check("spec3").runs();
    for (int time = 0; time <= 22; time++) {
      for (String seen : List.of("said", "key[1]", "key[2]")) {
        assertThat(runs.get(1).value(seen, time)).isEqualTo(runs.get(0).value(seen, time));
      }
    }
    assertThat(runs).extracting(run -> run.value("conflict(1)", 22)).containsExactly(true, false);
  }

  @Test
  void opensWithASentenceInTheModelsOwnNames() {
    assertThat(why(broadcast, "spec2(1, 2)").summary())
        .isEqualTo(
            "Fails for i = 1, s = 2 at time 22: conflict(2) holds, but C[1] does not know it.");
  }

  @Test
  void saysWhichWayAGuessErrs() {
    assertThat(why(broadcast, "conflictFreeGuess1").summary())
        .contains("misses knowledge that C[1] has");
    assertThat(why(broadcast, "rcvdAsPrinted").summary())
        .contains("claims knowledge that C[1] lacks");
  }

  @Test
  void knowledgeThatShouldNotBeThereComesWithTheView() {
    assertThat(why(Examples.load("dining.rt").with("n", 2), "anonymous").toString())
        .contains("C[1] knows that payer == 2", "What C[1] has seen");
    assertThat(
            Model.parse("var a: bool var b: bool agent A { sees a ^ b, b }")
                .checkFormula("!K(A, a || b)")
                .toString())
        .contains("They all have a = 0");
  }

  @Test
  void aGroupsViewHasEachMembersObservation() {
    Model shares =
        Model.parse(
            "var s: bool var c: bool agent T[i in 1..2] { sees share = i == 1 ? c : s ^ c }");
    assertThat(shares.checkFormula("!DK(T, !s)").toString()).contains("T[1].share", "T[2].share");
  }

  @Test
  void showsAnnouncementsThatStayAsTheyWereAndSaysWhatIsSeen() {
    Model quiet =
        Model.parse(
            "var secret: bool var coin: bool var said: bool = false agent A { sees secret, coin said := secret && coin } agent B { sees said, coin }");
    String question = "at end: KW(B, secret)";
    assertThat(quiet.checkFormula(question).toString())
        .containsPattern("said +0 0 .*← seen by B")
        .contains("Of the starting values, B sees coin.");
    assertThat(quiet.under(Semantics.CLOCK).checkFormula(question).toString())
        .contains("last value seen by B", "nothing is remembered");
  }

  @Test
  void marksTheRowsOfOthersThatAnAgentCanTell() {
    Model open =
        Model.parse(
            "var secret: bool var said: bool = false agent A { sees secret show says: true said := true } agent B { sees said }");
    assertThat(open.checkFormula("at end: KW(B, secret)").toString()).contains("known to B");
  }

  @Test
  void nestedKnowledgeGivesAChainOfTwins() {
    Explanation why = why(broadcast.with("n", 4), "dlvrd");
    assertThat(why.runs()).hasSize(3);
    assertThat(why.toString())
        .contains("C[1] cannot tell the run from twin 1", "C[2] cannot tell twin 1 from twin 2");
  }

  @Test
  void commonKnowledgeFailsByAShortestChain() {
    List<Run> chain =
        Examples.load("muddy.rt")
            .with("n", 4)
            .explain("CK(Child, muddyCount > 1) where muddyCount == 4")
            .runs();
    assertThat(chain).extracting(run -> run.value("muddyCount", 0)).containsExactly(4L, 3L, 2L, 1L);
  }

  @Test
  void foldsTheRowsAndRoundsThatPlayNoPart() {
    Explanation why = why(Examples.broadcast(14), "spec3(1, n)");
    assertThat(why.runs().get(0).toText().lines().takeWhile(line -> !line.isEmpty()))
        .hasSizeLessThan(12)
        .allMatch(line -> line.length() < 80);
    assertThat(why.toString()).contains("C[2] … C[12] sends", "0 ×11");
  }

  @Test
  void anUnfairLoopIsALassoAndFairnessRemovesIt() {
    Model coin =
        Model.parse(
                "var n: 0..2 = 0 environment { n := any(n, min(n + 1, 2)) } spec top: AG(n == 1 -> AF(n == 2))")
            .under(Semantics.OBSERVATIONAL);
    Explanation why = why(coin, "top");
    assertThat(why.summary())
        .contains("n == 2 never holds from time 1 on", "back in its state of time 1");
    assertThat(why.runs().get(0).value("n", 2)).isEqualTo(1L);
    assertThat(coin.extend("fair n != 1").check().holds()).isTrue();
  }

  @Test
  void anObservationalTwinMayBeAtAnotherTime() {
    Model model =
        Model.parse("var late: bool = false environment { late := true } agent A { }")
            .under(Semantics.OBSERVATIONAL);
    assertThat(model.checkFormula("at 2: K(A, late)").toString())
        .contains("A cannot tell the run at time 2 from the twin at time 0");
  }

  @Test
  void aResultThatDependsOnTheHorizonSaysSo() {
    Model channel =
        Examples.load("lossy-channel.rt")
            .extend("def last = end spec early at 1: true spec late at last: true");
    assertThat(channel.check("late", "neverForgets", "early", "late()").results())
        .extracting(Result::note)
        .containsExactly("up to the horizon, time 4", "up to the horizon, time 4", "");
  }

  @Test
  void whichOfTwoEqualOptionsIsTakenDoesNotOrderRuns() {
    Model model =
        Model.parse(
            """
        fresh wind: bool
        var x: bool = false
        var y: bool = false
        agent A { sees wind  x := any(wind, false) }
        agent B { y := any }
        spec calm at 1: !y && !initially(wind)
        """);
    Run run = why(model, "calm").runs().get(0);
    assertThat(List.of(run.value("x", 1), run.value("y", 1), run.value("wind", 0)))
        .containsExactly(false, false, true);
  }

  @Test
  void theAbsenceOfAPathIsPutInWords() {
    Model model =
        Model.parse("var x: 0..2 = 0 environment { x := any(x, 1) }")
            .under(Semantics.OBSERVATIONAL);
    assertThat(model.checkFormula("EF(x == 2)").toString())
        .contains("no path from the state at time 0 ever reaches x == 2.");
    assertThat(model.checkFormula("AG(EX(x == 0))").toString())
        .contains("no path from the state at time 1 has x == 0 in its next state");
    assertThat(model.extend("fair x == 1").checkFormula("EG(x == 0)").toString())
        .contains("no fair path from the state at time 0 keeps x == 0 true for ever");
  }

  @Test
  void usersTextStaysText() {
    Model model = Model.parse("var a: 0..1 var img: 0..1", "<script>");
    assertThat(model.toHtml()).contains("&lt;script&gt;").doesNotContain("<script>");
    assertThat(model.checkFormula("a <img /* <b onload='x'> */ && true").toHtml())
        .doesNotContain("<img", "<b on");
  }
}
