package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

/** Signs, spaces and comments in a question change nothing. */
class QuestionSpellingTest {
  @Test
  void aNegativeLeakCanBeExpected() {
    Model forgets =
        Model.parse("var s: bool var shown: bool = s agent A { sees shown shown := false }")
            .under(Semantics.CLOCK);
    Report leak = forgets.checkFormula("at end: leak(A, s)");
    leak.expect("-1").expect("−1.0").expect("- 1/1");
    assertThatThrownBy(() -> leak.expect("1")).isInstanceOf(ExpectationError.class);
  }

  @Test
  void aKeywordInACommentIsNoClause() {
    Model model = Model.parse("var x: bool agent A { sees x }");
    assertThat(model.belief("A /* at start */ about x // where?").toText())
        .isEqualTo(model.belief("A about x").toText());
  }

  @Test
  void aResultIsFoundUnderTheNameThatAskedForIt() {
    Model model = Model.parse("param n = 2 spec s(i in 1..n, j in 1..n): i < j");
    for (String name : List.of("s(1, 2)", "s(1,2)", "s( 1, n )", "s(1, /* j */ 2)")) {
      assertThat(model.check(name, "s(2, 1)").result(name).verdict()).isEqualTo(Verdict.HOLDS);
    }
    assertThat(model.checkFormula("n  >\n1").result("n  >\n1").verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(model.sweep("n=2,3").check("s(1, 2)").cell("s(1, 2)", 3).status())
        .isEqualTo(SweepReport.Status.HOLDS);
    assertThatThrownBy(() -> model.check("s(1, 2)").result("s(2, 1)"))
        .isInstanceOf(NoSuchElementException.class);
  }
}
