package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.builder.AgentBuilder;
import roundtable.builder.Bool;
import roundtable.builder.Check;
import roundtable.builder.DialogueBuilder;
import roundtable.builder.Formulas;
import roundtable.builder.Group;
import roundtable.builder.ModelBuilder;
import roundtable.builder.Type;

/** Dialogues, announcements in formulas, and groups that change: what random models do not show. */
class AnnouncementsTest {
  private static final String CARDS =
      """
      var x: 0..3
      var y[1..2]: bool = [true, false]
      agent A { sees x % 2 }
      agent B { sees x div 2 }
      """;

  private static Model cards(String more) {
    return Model.parse(CARDS + more);
  }

  @Test
  void aDialogueIsExplainedLineByLine() {
    Model model = cards("dialogue { announce x != 0  A says !KW(x)  reveal x to B }");
    assertThat(model.end()).hasValue(3);
    assertThat(model.checkFormula("at 1: x != 2").toText().replaceAll(" +", " "))
        .contains(
            "0 nothing said yet 4",
            "1 announce x != 0 3 0",
            "2 A says !KW(x) 2 2 ← false on the run",
            "3 reveal x to B 2 none",
            "Left: 1, 3");
  }

  @Test
  void aRevealedValueIsInTheViewFromThenOn() {
    String text =
        cards("dialogue { announce true  reveal x to A }").explain("at end: KW(A, x)").toText();
    assertThat(text).contains("from time 2 on", "by seeing that x is 0", "not been revealed yet");
  }

  @Test
  void aHorizonSetsTheStartAndEverythingThenStops() {
    Model model =
        Model.parse(
            """
            horizon 2
            fresh coin: bool
            var ticks: 0..end = 0
            agent A { var n: 0..2 = 0  while true { again: n := n + 1 } }
            environment { ticks := ticks + 1 }
            dialogue { for r in 1..2 { reveal coin } }
            spec stops at end: end == 4 && ticks == 2 && A.n == 2 && coin == prev(prev(coin)) && !A@again
            """);
    assertThat(model.check().holds()).isTrue();
    assertThat(model.extend("dialogue { announce coin }").end()).hasValue(3);
  }

  @Test
  void aDialogueIsUnsupportedUnderTheObservationalSemantics() {
    Model model = cards("dialogue { A says Pr(x == 1) > 0 } spec s: true  query q: values(x)");
    assertThat(model.under(Semantics.OBSERVATIONAL).check().results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.UNSUPPORTED, Verdict.UNSUPPORTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          dialogue { for i in 0..3 { announce x != i } }  # No run satisfies this line for i = 3
          dialogue { A says KW(x) }                       # An agent says only what it knows
          dialogue { announce X(x == 1) }                 # cannot look ahead
          dialogue { announce y[x] }                      # The index 0 is outside
          dialogue { } dialogue { }                       # declared twice
          dialogue { x := 1 }                             # Expected a line of the dialogue
          dialogue { reveal x to {i in 1..1 where x > 0: A} } # depend on the state
          horizon 1 dialogue { for i in 1..end { reveal x } } # counts the lines of the dialogue
          agent C { while true { skip } } dialogue { }    # A dialogue starts at the time end
          agent C { announce x == 1 }                     # belongs in dialogue
          agent C { var c: bool  c := [?x] KW(x) }        # C reads x, which it does not see
          spec s: [!x > 0] prev(x) == 1                   # write a dialogue
          spec s: [!x > 0] [!initially(x) == 1] true      # write a dialogue
          spec s: [!F(x > 0)] true                        # cannot look ahead
          spec s: x in 1..2 -> [!y[x]] true               # is outside y[1..2]
          spec s: <!x > 0> true                           # Expected a boolean
          spec s: [!y[1]]                                 # [(!p)]
          spec s: <?x> true                               # Write [?e]
          spec s: [!y[1] to A] true                       # write [?φ to G]
          spec s: DK({i in 1..1 where x > 0: A}, true)    # Only EK and CK
          """)
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> cards(text + "\nspec last: true").check())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ([!x != 0] false ^ true) == (x != 0)
          (![!x != 0] x == 1) == (x > 1)
          x == 2 -> <!<!(x > 0)> true> [?x] [!x >= 1] CK({A, B}, x == 2)
          true and <!true> true
          [!x in 1..2] [!y[x]] K(A, y[x])
          [!x != 0] (x % 2 == 1 -> Pr(A, x == 1) == 1/2) && [!x != 3] (x == 1 -> Pr(A, x == 1) == 1)
          let(g = {i in 0..1 where x == i: A}: x > 1 || DK({g, B}, x < 2) && EK(g, x == 0 || x % 2 == 1 || x == 2))
          """)
  void holds(String formula) {
    assertThat(cards("").checkFormula(formula).holds()).isTrue();
  }

  @Test
  void aLongChainIsNoNesting() {
    assertThat(
            cards("")
                .checkFormula("[!x != 0] <!M(A, x != 1) || x == 1> ".repeat(2000) + "K(B, x != 0)")
                .holds())
        .isTrue();
  }

  @Test
  void anAnnouncementThatCannotBeMadeHasANote() {
    assertThat(cards("").checkFormula("[!x == 0] [!x == 1] false").results().get(0).notes())
        .extracting(Note::kind)
        .containsExactly("vacuous");
  }

  @Test
  void showingAValueIsNoPremiseEvenWhereTheRunHasEnded() {
    Model model = Model.parse("var p: bool agent A {} dialogue { announce p announce p }");
    for (String prefix : List.of("[?p]", "<!p>", "true ->")) {
      Result result = model.checkFormula("at 0: !p -> X(2, " + prefix + " p)").results().get(0);
      assertThat(result.notes()).as(prefix).isEmpty();
    }
  }

  @Test
  void theExplanationFollowsTheAnnouncements() {
    assertThat(cards("").checkFormula("[!x != 0] <!!KW(A, x)> true").toText())
        .contains("after [!x != 0], A knows that x is 2 and so !KW(A, x) cannot be announced");
    Explanation why = cards("").explain("[!x != 0] K(B, x == 2) where x == 2");
    assertThat(why.runs().get(1).value("x", 0)).isEqualTo(3L);
  }

  @Test
  void theNewWordsRemainNames() {
    Model model =
        Model.parse(
            """
            var dialogue: bool = true
            var says[1..1]: bool
            var to: bool
            agent announce { sees dialogue  dialogue := dialogue }
            agent reveal { sees says }
            dialogue {
              announce says dialogue
              reveal says KW(says)
              reveal says to announce
              announce says[1] && to
              reveal to to reveal
            }
            spec s at end: K(announce, says[1] && to)
            """);
    assertThat(model.check().holds()).isTrue();
    assertThat(model.end()).hasValue(6);
  }

  @Test
  void aProgramThatTestsAnAnnouncementIsSynthesised() {
    Model model =
        Model.parse(
            """
            var x: 0..3
            agent A { sees odd = x % 2 == 1  var sure: bool = false  sure := K([!x != 0] KW(x)) }
            dialogue { A says A.sure }
            spec even at end: x % 2 == 0
            """);
    Model implementation = model.synthesize().model();
    assertThat(implementation.text()).contains("!odd");
    assertThat(implementation.check().holds()).isTrue();
  }

  @Test
  void theBuilderWritesEachForm() {
    ModelBuilder model = new ModelBuilder("told");
    Bool p = model.variable("p", Type.BOOL);
    Bool q = model.variable("q", Type.BOOL);
    AgentBuilder ann = model.agent("Ann");
    Group alone = Group.of(ann.self());
    DialogueBuilder dialogue = model.dialogue();
    dialogue.announce(p.or(q));
    dialogue.says(ann.self(), Formulas.not(Formulas.knowsWhether(p)));
    dialogue.forEach(Formulas.each("r", Type.range(1, 2)), r -> dialogue.revealTo(alone, p.and(q)));
    dialogue.reveal(p.or(q));
    Bool knows = Formulas.knowsWhether(ann.self(), q);
    Bool told = Formulas.afterAnnouncing(p, Formulas.trueAndAfterAnnouncing(p, knows));
    Bool shown = Formulas.afterShowing(q, knows).and(Formulas.afterShowing(p, alone, knows));
    model.check("learns", Check.at(Formulas.END, told.and(shown).and(knows.iff(p.and(q)))));
    assertThat(model.text()).contains("[!p] <!p> KW(Ann, q)", "reveal p && q to {Ann}");
    assertThat(model.build().check().results())
        .extracting(Result::verdict)
        .isEqualTo(List.of(Verdict.HOLDS));
  }
}
