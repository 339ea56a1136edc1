package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** How strategies, endless paths and obligations are written in our own language, and shown. */
class GamesTest {
  private static final String GUESS =
      """
      param shown = false
      var coin: bool
      var call: bool = false
      agent A { sees glimpse = shown && coin  def RedStates = call  call := any }
      agent E { sees coin }
      """;

  private static Model observational(String text) {
    return Model.parse(text).under(Semantics.OBSERVATIONAL);
  }

  @Test
  void aStrategyThatUsesWhatItsAgentCannotSeeGetsANote() {
    Report blind = observational(GUESS).checkFormula("<<A>> X(call == coin)");
    assertThat(blind.holds()).isTrue();
    assertThat(blind.notes())
        .singleElement()
        .extracting(Note::kind)
        .isEqualTo("hidden-information");
    assertThat(blind.toText()).containsPattern("2 \\(start\\) +0 +true +false +call := true");
    assertThat(
            observational(GUESS).with("shown", true).checkFormula("⟨⟨A⟩⟩ X(call == coin)").notes())
        .isEmpty();
    assertThat(observational(GUESS).checkFormula("<<A>> X(call || !coin)").notes())
        .as("calling true always wins")
        .isEmpty();
  }

  @Test
  void onlyADefWithParametersHidesAPathQuantifier() {
    assertThat(
            observational(GUESS)
                .checkFormula("E(F(G(call))) && !A(F(call)) && O(A, !call)")
                .holds())
        .isTrue();
    assertThat(observational("def A(x) = x + 1  spec s: A(1) == 2").check().holds()).isTrue();
    assertThatThrownBy(() -> observational("spec s: K(A, true)").check())
        .hasMessageContaining("Unknown name A");
  }

  @Test
  void insideAQuantifierTimeDoesNotStopAtTheEnd() {
    Model model = observational("horizon 1  var x: 0..3 = 0  environment { x := min(x + 1, 3) }");
    assertThat(model.checkFormula("!F(x == 3) && A(F(x == 3)) && A(X(3, G(x == 3)))").holds())
        .isTrue();
  }

  @Test
  void anErrorInAPathFormulaCountsOnlyWhereItIsEvaluated() {
    Model model =
        observational(
            "var v[0..1]: bool = true  var i: 0..2 = 0  environment { i := min(i + 1, 2) }");
    assertThat(model.checkFormula("A(G(X(i == 1) -> v[i]))").holds()).isTrue();
    assertThatThrownBy(() -> model.checkFormula("A(F(G(v[i])))")).hasMessageContaining("The index");
  }

  @Test
  void whatHasNoMeaningSaysWhy() {
    Model model = observational(GUESS);
    assertThat(Model.parse(GUESS).checkFormula("<<A>> F(call)").toText())
        .contains("unsupported", "needs the observational");
    assertThat(model.checkFormula("<<A>> F(G(call))").toText())
        .contains("unsupported", "Put A(…) or E(…)");
    assertThat(model.checkFormula("A(G(prev(call)))").verdict()).isEqualTo(Verdict.UNSUPPORTED);
    assertThatThrownBy(() -> model.checkFormula("<<A>> AF(call)"))
        .hasMessageContaining("After <<…>> comes");
    assertThatThrownBy(() -> model.checkFormula("O(E, call)"))
        .hasMessageContaining("def RedStates");
    assertThat(
            observational(
                    "var c: bool  var x: bool  agent P { step { c := chance(1/2)  x := any } }")
                .checkFormula("<<P>> X(x == c)")
                .toText())
        .contains("unsupported", "an any follows a chance");
  }

  @Test
  void aBreachOfAnObligationIsShown() {
    assertThat(observational(GUESS).checkFormula("O(A, !coin)").toText())
        .contains("A keeps the rules at time 0 of the run below, where coin holds");
  }
}
