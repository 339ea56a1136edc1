package roundtable.internal.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import roundtable.internal.syntax.ast.ExpectedOutcome;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.ast.Selector;

class QuestionParserTest {
  private static String picture(String text) {
    PictureQuestion question = QuestionParser.picture(text, "A about x");
    return question.agent() + "|" + question.about() + "|" + question.run();
  }

  private static String selector(String text) {
    Selector selector =
        QuestionParser.selector(text, List.of("s", "Amy learns it", "Bob's (weak) // claim"));
    return selector.name() + selector.arguments();
  }

  private static String axes(String text) {
    return QuestionParser.axes(text).stream()
        .map(axis -> axis.name() + axis.values())
        .toList()
        .toString();
  }

  @Test
  void picturesHaveTheirPartsInAnyOrder() {
    assertThat(picture("C[1] about x, y at 2 where z")).isEqualTo("C[1]|x, y|at 2 where z");
    assertThat(picture("at end: A about x")).isEqualTo("A|x|at end");
    assertThat(picture("A /* at start */ about x // where y")).isEqualTo("A|x|");
    assertThat(picture("A about at where about")).isEqualTo("A|at|where about");
    assertThat(picture("A about x and at at 1")).isEqualTo("A|x and at|at 1");
    assertThat(picture("A about count(i in 1..2 where i > 1: x)")).endsWith("1: x)|");
    assertThatThrownBy(() -> picture("about x")).hasMessageStartingWith("Say which agent");
    assertThatThrownBy(() -> picture("A about"))
        .hasMessageStartingWith("Something must follow about.");
    assertThatThrownBy(() -> picture("A at 1 at 2")).hasMessageStartingWith("Cannot place 2.");
  }

  @Test
  void selectorsAreNamesOrTitles() {
    assertThat(selector(" s (1, /* j */ - 2,n) ")).isEqualTo("s[1, -2, n]");
    assertThat(selector("s()")).isEqualTo("s[]");
    assertThat(selector("s(1 2)")).isEqualTo("s[1 2]");
    assertThat(selector("s(1")).isEqualTo("s(1[]");
    assertThat(selector("Amy learns it // first")).isEqualTo("Amy learns it[]");
    assertThat(selector("Bob's (weak) // claim")).isEqualTo("Bob's (weak) // claim[]");
    assertThat(selector("\"Bob's (weak) // claim\"")).isEqualTo("Bob's (weak) // claim[]");
  }

  @Test
  void outcomesHaveSignsAndComments() {
    List<ExpectedOutcome> all =
        QuestionParser.outcomes("holds /* , */, -2 / 4, 0.80, {(0, true), -1 2}");
    assertThat(all).hasSize(4);
    assertThat(((ExpectedOutcome.Word) all.get(0)).verdict()).isEqualTo("holds");
    assertThat(((ExpectedOutcome.Exact) all.get(1)).value()).hasToString("-1/2");
    assertThat(all.get(1).span().text()).isEqualTo("-2 / 4");
    assertThat(((ExpectedOutcome.Rounded) all.get(2)).value()).hasToString("0.80");
    assertThat(((ExpectedOutcome.Tuples) all.get(3)).tuples()).containsOnly("0,true", "-1", "2");
    for (String bad :
        List.of("", "holds,", "1/0", "0.5/2", "{1", "{1} 2", "hold", "1 2", "3x", "#")) {
      assertThatThrownBy(() -> QuestionParser.outcomes(bad))
          .hasMessageStartingWith("Cannot expect \"" + bad + "\".");
    }
  }

  @Test
  void axesHaveValuesAndRanges() {
    assertThat(axes("n=-1..1, 1 /* m=2 */ p = 0…0.5 step 1/4,max(1, 2)"))
        .isEqualTo("[n[-1, 0, 1], p[0, 1/4, 1/2, max(1, 2)]]");
    assertThat(axes("step=1..3 step 2")).isEqualTo("[step[1, 3]]");
    Map.of(
            "",
            "needs a name",
            "x n=1",
            "needs a name",
            "n=",
            "no values",
            "n=1 n=2",
            "swept twice",
            "n=2..1",
            "is empty",
            "n=1..k",
            "plain numbers",
            "n=0..1/2",
            "needs a step",
            "n=0..1 step 0",
            "positive",
            "n=0..10000",
            "more than 10,000",
            "n=#",
            "no meaning")
        .forEach(
            (text, problem) -> assertThatThrownBy(() -> axes(text)).hasMessageContaining(problem));
  }

  @Test
  void ticksAreWholeNumbers() {
    assertThat(QuestionParser.ticks("12")).hasValue(12);
    assertThat(List.of("-1", "1.0", "1234567890", "n", ""))
        .allMatch(text -> QuestionParser.ticks(text).isEmpty());
  }
}
