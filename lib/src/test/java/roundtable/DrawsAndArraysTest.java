package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws over values, whole arrays, and the forms of knowledge that go with them. */
class DrawsAndArraysTest {
  private static final String MIX =
      """
      param n = 4
      var vote[1..n]: bool
      var batch[1..n]: bool = false
      agent Mix { sees vote  batch := shuffle(vote) }
      agent Eve { sees batch }
      def yes = count(i in 1..n: vote[i])
      spec learnsTally at end: KW(Eve, yes)
      spec unlinkable at end: KW(Eve, vote[1]) <-> yes == 0 || yes == n
      query unchanged at end: Pr(batch == vote)
      """;

  @Test
  void aMixRevealsOnlyTheTally() {
    Model mix = Model.parse(MIX);
    mix.check().expect("holds, holds, 5/16");
    mix.with("n", 6).check().expect("holds, holds, 7/64");
    mix.extend("agent Mix { batch := vote }").check().expect("holds, fails, 1");
    assertThat(mix.sweep("n=1..3").check("unlinkable").cells())
        .allMatch(cell -> cell.status() == SweepReport.Status.HOLDS);
    assertThat(
            mix.belief(
                    "Eve about [vote[1], yes > 0] at 1 where vote == [true, false, false, false]")
                .toText())
        .contains("1/4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " # ",
      textBlock =
          """
          var car: 1..3 var pick: 1..3 var door: 1..3 = any(d in 1..3 where d != car && d != pick) # Pr(car == 2 given pick == 1 && door == 3) # 2/3
          var x: 1..4 var y: 1..4 = any(d in 1..4 where d <= x) # Pr(y == 1) # 25/48
          var x: 1..4 var y: 1..4 = any(d in 1..4 where d <= x) # Pr(x == 1) # 1/4
          var x: 1..52 var y: 1..52 = any(d in 1..52 where d != x) # Pr(y == 7 given x != 7) # 1/51
          var x: 0..9 = any(2..4) # values(x) # {2, 3, 4}
          var a: 1..3 var b: 1..3 environment { a, b := any(i in 1..3, j in i..3) } # at 1: Pr(a == 1) # 1/2
          var a: 1..2 = 1 var b: 1..2 = 2 environment { a, b := [b, a] } # at 1: values(a, b) # {(2, 1)}
          var x[0..2]: 0..2 = [2, 0, 1] environment { x := [k in 1..3: x[k % 3]] } # at 1: values(x) # {(0, 1, 2)}
          var m[1..2][1..2]: 1..4 = shuffle([[1, 2], [3, 4]]) # values(m) # {(1, 2, 3, 4), (3, 4, 1, 2)}
          var m[1..2][1..2]: bool = [i in 1..2, j in 1..2: i == j] var k: 1..2 environment { m[k] := m[3 - k] } # at 1: m[1] == m[2] && m != prev(m) # holds
          var x[1..3]: 0..99 = shuffle([5, 99, 5]) # Pr(x[3] == 5) # 2/3
          var x[1..2]: 0..1 = any([0, 1], [1, 0], [1, 0]) # Pr(x == [1, 0]) # 2/3
          var x[1..2]: 0..3 = any(d in 0..3 where d > 1) # Pr(x == [2, 3]) # 1/4
          type T = {a, b} def w = [t in T: t == a ? 3 : 5] var t: T # values(w[t], [7, 8][t == a ? 1 : 2]) # {(3, 7), (5, 8)}
          var x: 1..2 var y[1..2]: bool agent A { sees y } # KW(A, y[x]) # fails
          var x: 1..2 var y[1..2]: bool agent A { sees y } # let(k = x, v = y: KW(A, y[k]) && K(A, y == v)) # holds
          var x: 1..2 var y: 1..2 agent A { sees v = [x + y, x * y] } # KW(A, x, y) <-> x == y # holds
          var p: bool agent P[i in 1..3] { sees p || i == 3 } # p -> CK({i in 1..2: P[i]}, p) && !EK(P, p) && CK({i in 1..0: P[i]}, !p) # holds
          var x: 0..3 var on: bool = false agent A { sees on ? x : 0 var c: 0..3 = 0 on := true c := known(x) } # at end: A.c == x # holds
          """)
  void answers(String model, String question, String expected) {
    Model.parse(model).checkFormula(question).expect(expected);
  }

  @Test
  void theObservationalSemanticsStartsAndMovesAsTheDrawsAllow() {
    Model model =
        Model.parse(
                """
                var x: 0..9 = any(2..3)
                var turn[1..3]: 1..3 = shuffle([1, 2, 3])
                agent A { sees x, turn[1] }
                environment { turn := shuffle(turn) }
                fair (i in 1..3 where i != 2): turn[1] == i
                """)
            .under(Semantics.OBSERVATIONAL);
    model
        .checkFormula("AG(x in 2..3 && K(A, turn[2] != turn[1]) && AF(turn[1] == 3))")
        .expect("holds");
    assertThat(model.checkFormula("AF(turn[1] == 2)").runs()).isNotEmpty();
  }

  /** A ‸ marks where the caret must point. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          var x: 1..3 var y: 1..3 = ‸any(d in 1..3 where d > x) => At time 0: There is no value to draw
          var y: 1..3 = 1 agent A { skip y := ‸any(3..1) } => At time 1: There is no value to draw
          var x: 1..3 var y: 1..3 = any(1..‸x) => Write any(d in 1..3 where d in 1..x)
          var y: 1..3 = ‸any(1..4) => The value 4 is outside 1..3
          var y: bool = ‸any(1..4) => Expected a boolean
          var a: 1..3 environment { a := ‸any(i in 1..3, j in 1..3 where i < j) } => a variable for each binder
          var h: 1..3 var y: 1..3 agent A { y := ‸any(d in 1..3 where d != h) } => A reads h
          var x[1..2]: bool var y[1..2]: bool agent A { y := ‸shuffle(x) } => A reads x[1]
          var x[1..2]: bool spec s: x == ‸shuffle(x) => whole right-hand side
          var x: bool = shuffle(‸true) => Only an array can be shuffled
          var x[1..2]: 0..3 = ‸[1, 2, 3] => has an array of 3 where an array of 2 is expected
          var x[1..2]: 0..3 = ‸[1, 4] => The value 4 is outside 0..3
          var x[1..2]: bool environment { x := ‸false } => [i in 1..2: false]
          var x[1..2]: bool var y[1..2]: 0..1 spec s: x == ‸y => Expected a boolean
          var k: 1..2 spec s: ‸[true, 3][k] => Expected a boolean
          var k: 1..3 spec s: [true, false][‸k] => The index 3 is outside
          var p: bool var x[1..1]: bool = ‸[!p] => [(!p)]
          var x[1..2]: bool agent A { ‸x := ??? implements true } => Only a boolean expression
          var x: 0..3 agent A { var c: 0..3 c := ‸known(x) } => A does not know the value of x
          var x: bool spec s: ‸known(x) => is for an agent's program
          var x: bool agent A { sees x def f = ‸known(x) } agent B { var c: bool c := A.f } => B reads
          var x: 0..3 agent A { var c: bool c := let(k = ‸x: K(k == 1)) } => A reads x
          """)
  void errors(String marked, String message) {
    ModelException error =
        catchThrowableOfType(
            ModelException.class, () -> Model.parse(marked.replace("‸", "")).check());
    assertThat(error).hasMessageContaining(message);
    assertThat(error.column()).hasValue(marked.indexOf('‸') + 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var d: 1..5 = 5 var b: bool = any(d in 1..3) spec s: !b",
        "var d: 1..5 = 5 var where: bool = false var b: bool = any(d in 1..3, where) spec s: !b",
        "var x: 1..3 fair (x in 1..2) spec s: x > 0",
        "var M: bool = true var known[1..1]: bool = true def let(a) = a def shuffle(a) = !a def pow(a, b) = a"
            + " var z: bool = shuffle(M) spec s: let(M = known[1]) && !z && pow(2, 3) == 2",
        "type T = {M, known} var t: T = M spec s: t != known",
        "var if[1..1]: bool var or[1..1]: bool environment { if [1] := true or [1] := if[1] } spec s at 1: or[1]"
      })
  void whatWasLegalKeepsItsMeaning(String model) {
    Model.parse(model).check().expect("holds");
  }

  @Test
  void explanationsSpeakOfTheFormsAsTheyAreWritten() {
    Model model = Model.parse("var x: 1..2 var y[1..3]: bool agent A { sees y[1] }");
    assertThat(model.explain("M(A, y[2])").toText())
        .contains("A considers it possible that y[2]", "twin");
    assertThat(model.explain("M(A, y[1])").toText()).contains("A knows that !y[1]");
    assertThat(model.explain("KW(A, y[1], y)").toText()).contains("A does not know whether y[2]");
    assertThat(model.checkFormula("let(k = x: KW(A, y[k]))").toText())
        .contains("x == 2 holds and A does not know whether y[2]");
    assertThat(model.checkFormula("y == [false, false, false]").toText())
        .contains("y is [false, false, true]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b := M(card[2] == 3)",
        "b := KW(card[1], card[2] > 1)",
        "if KW(card[2] < card[1]) { b := known(card[2] < card[1]) }",
        "b := let(k = card[1]: K(card[2] < k))",
        "n := known(card[1] % 2 + 1)",
        "may := [c in 1..3: M(card[2] == c)]",
        "may := shuffle([M(card[2] == 1), true, false])",
        "may := known([c in 1..3: card[1] == c])",
        "n := any(c in 1..3 where M(card[2] == c))",
        "n, b := any(c in 1..3, t in bool where K(card[2] != c) == t)"
      })
  void synthesisRemovesTheKnowledge(String statement) {
    Model model =
        Model.parse(
            """
            var card[1..3]: 1..3 = shuffle([1, 2, 3])
            agent A {
              sees card[1], odd = [card[1] == 1, card[1] == 3]
              var b: bool = false  var n: 1..3 = 1  var may[1..3]: bool = false
              %s
            }
            query all at end: values(card, A.b, A.n, A.may)
            """
                .formatted(statement));
    Model plain = model.synthesize().model();
    assertThat(plain.text().replaceAll("implements .*", ""))
        .doesNotContainPattern("\\b(K|KW|M|known)\\(");
    Report report = plain.check();
    assertThat(report.holds()).isTrue();
    assertThat(report.result("all").tuples()).isEqualTo(model.check("all").tuples());
  }
}
