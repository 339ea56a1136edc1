package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComputableTest {
  private static final Model PUZZLE =
      Model.parse(
          """
          var a: 1..3
          var b: 1..3
          agent Ann { sees a, a < b }
          agent P[i in 1..2] { sees b  var own: bool }
          def small = a == 1
          def answer = false
          spec exact: answer <-> KW(Ann, b)
          """);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "small by Ann",
        "a < b && prev(a) == 2 by Ann",
        "b by P",
        "(i in 1..2): P[i].own by P[i]"
      })
  void whatIsSeenCanBeComputed(String question) {
    assertThat(PUZZLE.requireComputable(question)).isSameAs(PUZZLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          KW(Ann, b)             ; Ann ; it tests knowledge
          M(Ann, b == 1)         ; Ann ; it tests knowledge
          Pr(Ann, b == 1) > 1/2  ; Ann ; it tests knowledge
          a == 1 || b == 2       ; Ann ; what Ann does not see
          X(a == 1)              ; Ann ; what is to come
          P[1].own               ; P   ; what P[2] does not see
          """)
  void anythingElseIsRefusedWithItsCause(String body, String agent, String cause) {
    assertThatThrownBy(
            () -> PUZZLE.extend("def answer = " + body).requireComputable("answer by " + agent))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(cause, body);
  }

  @Test
  void thePastNeedsMemory() {
    assertThatThrownBy(() -> PUZZLE.under(Semantics.CLOCK).requireComputable("prev(small) by Ann"))
        .hasMessageContaining("or remember");
    assertThatThrownBy(() -> PUZZLE.requireComputable("answer"))
        .hasMessageContaining("and by whom");
  }

  @Test
  void onlyTheDefsOfAnAnswerAreTaken() {
    Model mine =
        PUZZLE.extend("agent Ann { sees b }  def small = true  def yes = small  def answer = yes");
    assertThat(mine.check().verdict()).isEqualTo(Verdict.HOLDS);
    Model graded = PUZZLE.withDefsFrom(mine, "answer");
    assertThat(graded.check().verdict()).isEqualTo(Verdict.FAILS);
    assertThat(graded.checkFormula("answer <-> a == 1").verdict()).isEqualTo(Verdict.HOLDS);
    assertThatThrownBy(() -> PUZZLE.withDefsFrom(mine, "answr")).hasMessageContaining("answer");
  }
}
