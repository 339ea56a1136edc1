package roundtable.internal.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Spelling;

class ParserTest {
  static Expr expression(String text) {
    return Parser.expression(new Source("e", text));
  }

  static String normal(String model) {
    return Printer.model(Parser.model(new Source("m", model)).declarations());
  }

  /** The tree without its places, so that this test does not rest on the printer. */
  private static String shape(String text) {
    return expression(text).toString().replaceAll("span=e:\\d+:\\d+", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          pad ^ slot == s               # pad ^ (slot == s)
          a || b && c ^ d               # a || (b && (c ^ d))
          a -> b -> c <-> d <-> e       # ((a -> (b -> c)) <-> d) <-> e
          a <-> b ? c : d ? e : f       # (a <-> b) ? c : (d ? e : f)
          a ? b ? c : d : e             # a ? (b ? c : d) : e
          a - b - c * d div e % f       # (a - b) - (((c * d) div e) % f)
          -a * b < -1                   # ((-a) * b) < (-1)
          !a == b                       # (!a) == b
          x + 1 in 2..n - 1 && y        # ((x + 1) in 2..(n - 1)) && y
          a == x in {b, c} != d         # ((a == x) in {b, c}) != d
          !C[i].f(s) || C[1]@done       # (!((C[i]).f(s))) || (C[1]@done)
          Pr(a given b) >= 0.75         # Pr((a) given (b)) >= 0.750
          """)
  void groupsByPrecedenceAndPrintsNoNeedlessParentheses(String bare, String grouped) {
    assertThat(shape(bare)).isEqualTo(shape(grouped));
    assertThat(Printer.expression(expression(grouped))).isEqualTo(bare);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a -> b) -> c",
        "a - (b - c)",
        "!(a && b)",
        "(a ? b : c) ? d : e",
        "-(a + b)",
        "x in (a ? 1 : 2)..3"
      })
  void keepsNeededParentheses(String text) {
    assertThat(Printer.expression(expression(text))).isEqualTo(text);
  }

  @Test
  void aSpanHoldsItsOperandsParenthesesButNotItsOwn() {
    Expr.Binary product = (Expr.Binary) expression("((a + b) * (c))");
    assertThat(product.span().text()).isEqualTo("(a + b) * (c)");
    assertThat(product.left().span().text()).isEqualTo("a + b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param",
        "var",
        "def",
        "agent",
        "init",
        "show",
        "spec",
        "sees",
        "if",
        "else",
        "while",
        "for",
        "step",
        "skip",
        "in",
        "where",
        "at",
        "given",
        "implements",
        "and",
        "or",
        "xor",
        "div",
        "count",
        "forall",
        "K",
        "any",
        "größe",
        "φ₁"
      })
  void aKeywordIsANameElsewhere(String word) {
    String model =
        """
        var NAME: bool
        def f(NAME) = NAME && exists(NAME in bool where NAME: NAME)
        agent A {
          sees NAME
          if NAME { NAME := NAME }
          NAME := !NAME
          NAME[1] := NAME implements NAME
          NAME: skip
        }
        spec NAME at NAME: NAME
        """;
    assertThat(normal(model.replace("NAME", word))).isEqualTo(normal(model).replace("NAME", word));
  }

  @Test
  void aDefCanHideAQuantifier() {
    Tree tree =
        Parser.model(
            new Source(
                "m", "def count(b) = b  init count(x in 1..2)  init count(x in 1..2: y) > 0"));
    assertThat(tree.all(Decl.Init.class).get(0).condition()).isInstanceOf(Expr.Call.class);
    assertThat(((Expr.Binary) tree.all(Decl.Init.class).get(1).condition()).left())
        .isInstanceOf(Expr.Quantified.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ''                                # ''                     # ''      # ''         # ''
          (i in 1..n) at end: p(i)          # i in 1..n              # end     # p(i)       # ''
          (i in 1..n where i > 1) K(A, x)   # i in 1..n where i > 1  # ''      # K(A, x)    # ''
          (i in 1..n): p                    # i in 1..n              # ''      # p          # ''
          (x in 1..n) and p                 # ''                     # ''      # x in 1..n && p # ''
          at end - 1: p where q             # ''                     # end - 1 # p          # q
          at 2 where q                      # ''                     # 2       # ''         # q
          where q                           # ''                     # ''      # ''         # q
          values(x where p) where q         # ''                     # ''      # values(x where p) # q
          """)
  void readsQuestions(String text, String binders, String time, String body, String where) {
    Question question = Parser.question(new Source("q", text));
    assertThat(
            List.of(
                Printer.binders(question.binders()),
                print(question.time()),
                print(question.body()),
                print(question.where())))
        .containsExactly(binders, time, body, where);
  }

  private static String print(Expr e) {
    return e == null ? "" : Printer.expression(e);
  }

  @Test
  void replacesOnlyFreeNames() {
    Expr e = expression("x * 2 > A.x && forall(x in 1..x: x > y) && exists(i in 1..2: y == i)");
    assertThat(Printer.expression(e, Map.of("x", "a + b", "y", "C[i].y")))
        .isEqualTo(
            "(a + b) * 2 > A.x && forall(x in 1..a + b: x > C[i].y) && exists(i_1 in 1..2: C[i].y == i_1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          agnet A {}                        # 1:1  # Did you mean agent?
          agent A { x = 1 }                 # 1:13 # An assignment is written x := e.
          agent A { whlie x { skip } }      # 1:11 # Did you mean while?
          agent A { if x skip }             # 1:16 # A block is always in braces.
          agent A { sees x for j in 1..2 }  # 1:32 # A for comes first
          agent A { skip spec s: x          # 1:16 # The '{' at line 1 is still open.
          agent A { x := ??? }              # 1:16 # directly before implements
          agent A { if x { sees y } }       # 1:18 # directly inside an agent's braces
          var x: bool := true               # 1:13 # An initial value follows =.
          var x, y: bool                    # 1:6  # a declaration of its own
          var x: 3                          # 1:8  # Expected a type or a range
          fresh k: bool = true              # 1:17 # has no initial value
          type T = {1, 2}                   # 1:11 # write a range
          def true = 1                      # 1:5  # cannot be used as a name
          def f(a, a) = 1                   # 1:10 # two parameters called a
          init (a && b                      # 1:13 # '(' at line 1, column 6 is still open
          init x[1, 2]                      # 1:9  # x[i][j]
          init a & b                        # 1:8  # Write a && b
          init forAll(i in 1..2: x)         # 1:6  # Did you mean forall?
          init count(i in 1..2 where x) > 0 # 1:29 # Expected ':'
          init a b                          # 1:8  # Is an operator missing?
          init 2n > 0                       # 1:6  # a product is written with *
          init 7 ÷ 2 > 0                    # 1:8  # Write div
          query q: Pr(a where b)            # 1:15 # Pr(φ given ψ)
          init x /* open                    # 1:8  # never closed
          """)
  void anErrorHasItsPlaceAndALikelyFix(String text, String place, String advice) {
    assertThatThrownBy(() -> normal(text))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("m:" + place + ": ")
        .hasMessageContaining(advice);
  }

  @Test
  void whatIsMissingIsReportedAtTheEndOfItsLine() {
    assertThatThrownBy(() -> normal("param n = 1\r\tdef f =\tn +\r\ndef g = 2"))
        .hasMessage("m:2:13: Expected an expression after '+'.\n  def f = n +\n             ^");
  }

  @Test
  void aLongLineIsClippedRoundTheCaret() {
    assertThatThrownBy(() -> normal("init " + "a && ".repeat(500) + "$" + " && b".repeat(500)))
        .satisfies(
            error -> {
              List<String> lines = error.getMessage().lines().toList();
              assertThat(lines.get(1)).startsWith("  ...").endsWith("...").hasSizeLessThan(120);
              assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('$'));
            });
  }

  @Test
  void suggestsOnlyWhatIsNear() {
    List<String> names = List.of("slot", "slots", "message", "n", "Sender");
    assertThat(Spelling.closest("solt", names)).hasValue("slot");
    assertThat(Spelling.closest("mesage", names)).hasValue("message");
    assertThat(Spelling.closest("N", names)).hasValue("n");
    assertThat(Spelling.closest("x", names)).isEmpty();
    assertThat(Spelling.closest("conflict", names)).isEmpty();
  }
}
