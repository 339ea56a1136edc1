package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fairness, blocked steps and deadlocks count alike in every kind of question. */
class WhichRunsCountTest {
  private static final Model FAIR =
      Model.parse(
              "var ok: bool = true  agent A { sees ok }  environment { ok := any(ok, false) }"
                  + "  fair ok")
          .under(Semantics.OBSERVATIONAL);

  /** From 1 the counter can go up. The step that would take it below 0 does not exist. */
  private static final Model OVERFLOW =
      ispl("up, down", "Other : {up, down};", "n = 2 if Action = up; n = n - 3 if Action = down;");

  /** Its only step is blocked unless p and q hold. */
  private static final Model DEADLOCK =
      ispl("up", "p = true and q = true : {up};", "n = 2 if Action = up;");

  private static Model ispl(String actions, String protocol, String evolution) {
    String text =
        """
        Agent Environment
          Vars: p : boolean; q : boolean; n : 0..2; end Vars
          Actions = {%s};
          Protocol: %s end Protocol
          Evolution: %s end Evolution
        end Agent
        Agent A
          Lobsvars = {p};
          Vars: idle : boolean; end Vars
          Actions = {wait};
          Protocol: Other : {wait}; end Protocol
          Evolution: idle = true if idle = true; end Evolution
        end Agent
        Evaluation
          p if Environment.p = true; q if Environment.q = true; done if Environment.n = 2;
        end Evaluation
        InitStates Environment.n = 1 and A.idle = true; end InitStates
        Formulae
          EX K(A, p); (p and q) -> EX K(A, p); AX K(A, q); !(EX K(A, !q));
        end Formulae
        """;
    return Model.parse(text.formatted(actions, protocol, evolution), "counter", Format.ISPL)
        .under(Semantics.PERFECT_RECALL)
        .withHorizon(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          X(ok); holds
          Pr(X(ok)); 1
          Pr(X(3, !ok)); 0
          Pr(X(2, ok) given X(ok)); 1
          values(X(ok)); {true}
          """)
  void noRunTakesAnUnfairStep(String question, String answer) {
    FAIR.checkFormula(question).expect(answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          X(done); holds
          F(done); holds
          !X(!done); holds
          K(A, F(done)); holds
          KW(A, X(Environment.n)); holds
          Pr(A, X(!done)) == 0; holds
          Pr(X(done)); 1
          Pr(F(done)); 1
          Pr(X(!done)); 0
          values(X(done)); {true}
          values(X(Environment.n)); {2}
          at 1: leak(A, done); 0
          """)
  void noRunTakesABlockedStepWhileAnotherIsOpen(String question, String answer) {
    OVERFLOW.checkFormula(question).expect(answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          G(p); fails
          G(p) && G(q); fails
          G(p && q) || X(2, false) && false; fails
          p && X(true); fails
          X(p && q); holds
          X(false) <-> !(p && q); holds
          F(done) <-> p && q; holds
          U(true, done) <-> p && q; holds
          G(!done) <-> !(p && q); holds
          at 1: p && q; holds
          p -> K(A, X(done)) && !K(A, F(done)); holds
          Pr(G(p)); 1/2
          Pr(X(done)); 1
          Pr(F(done)); 1/4
          values(X(Environment.n), p && q); {(1, false), (2, true)}
          X(2 div (Environment.n - 1) == 2); holds
          """)
  void aRunThatEndsCountsUpToItsLastTime(String question, String answer) {
    DEADLOCK.checkFormula(question).expect(answer);
  }

  @Test
  void aStepMustExistForEx() {
    DEADLOCK.check().expect("fails, holds, holds, holds");
  }

  @Test
  void anExplanationIsOfARunThatCounts() {
    assertThat(FAIR.explain("X(ok)").summary()).startsWith("True on this run");
    assertThat(OVERFLOW.explain("X(done)").summary()).startsWith("True on this run at time 1");
    assertThatThrownBy(() -> FAIR.trace("where X(!ok)")).hasMessageContaining("No run satisfies");
    assertThatThrownBy(() -> OVERFLOW.explain("p where !F(done)"))
        .hasMessageContaining("No run satisfies");
  }

  @Test
  void anExplanationSaysThatTheRunEnds() {
    Explanation next = DEADLOCK.explain("X(done)");
    assertThat(next.summary()).isEqualTo("True on this run at time 0: the run ends at time 0.");
    assertThat(next.runs().get(0).lastTime()).isZero();
    assertThat(DEADLOCK.explain("F(done)").summary())
        .contains("done holds at no time from 0 to 0 and the run ends at time 0");
  }

  @Test
  void aPriorCountsTheRunsThatEnd() {
    Belief belief = DEADLOCK.belief("A about q at 1 where p");
    assertThat(belief.before()).containsEntry("false", Fraction.of(1, 2));
    assertThat(belief.after()).containsEntry("false", Fraction.ZERO);
    DEADLOCK.checkFormula("at 1: leak(A, q)").expect("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CLOCK | if x { x := false %s } else { skip } skip | at 1: KW(A, initially(x))
          CLOCK | if x { x := false } else { skip %s } | at 1: KW(A, initially(x))
          CLOCK | if x { x := false for i in 1..2 { %s } } else { skip } | at 1: KW(A, initially(x))
          OBSERVATIONAL | x := false %s | at 1: K(A, !late)
          OBSERVATIONAL | %s while true { skip } | K(A, !late)
          OBSERVATIONAL | while true { skip %s } | K(A, !late)
          """)
  void aShowTellsItsAgentNothing(Semantics semantics, String program, String formula) {
    for (String show : new String[] {"", "show r: x"}) {
      String text =
          "var x: bool  var early: bool = false  var late: bool = false\n"
              + "environment { late := early  early := true }\n"
              + ("agent A { sees x " + program.formatted(show) + " }");
      Model.parse(text).under(semantics).checkFormula(formula).expect("fails");
    }
  }
}
