package roundtable.internal.syntax.extend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;

class ExtensionTest {
  private static final String BASE =
      """
      // The base.
      param n = 3 // diners
      var x: bool
      init x
      horizon 2
      agent C[i in 1..n] {
        sees x, odd = x
        var mine: bool = x
        def guess = mine // first try

        // Speak.
        mine := guess
        skip
      }
      show x: x
      spec x: x
      """;

  private static Tree extend(Tree base, String changes) {
    Tree result = Extension.apply(base, Parser.model(new Source("changes", changes)));
    assertThat(Printer.model(Parser.model(new Source("text", result.text())).declarations()))
        .as(result.text())
        .isEqualTo(Printer.model(result.declarations()));
    return result;
  }

  private static Tree extend(String... cells) {
    Tree tree = Parser.model(new Source("base", BASE));
    for (String cell : cells) {
      tree = extend(tree, cell);
    }
    return tree;
  }

  @Test
  void replacesInPlaceAndAddsAtTheEnd() {
    assertThat(extend("param n = 4; horizon 5\n// More.\ninit !x // never").text())
        .isEqualTo(
            BASE.replace("n = 3", "n = 4").replace("horizon 2", "horizon 5")
                + "\n// More.\ninit !x // never\n");
  }

  @Test
  void rowsAndChecksHaveNamesOfTheirOwn() {
    assertThat(extend("query x: values(x)").text())
        .isEqualTo(BASE.replace("spec x: x", "query x: values(x)"));
    assertThat(extend("def x = true").text())
        .isEqualTo(BASE.replace("var x: bool", "def x = true"));
  }

  @Test
  void mergesAnAgentMemberByMember() {
    Tree tree = extend("agent C[i in 1..n] { sees odd = !x, n def guess = !mine var more: bool }");
    assertThat(tree.text())
        .isEqualTo(
            BASE.replace("odd = x", "odd = !x")
                .replace("guess = mine", "guess = !mine")
                .replace("// Speak.", "sees n\n  var more: bool\n  // Speak."));
  }

  @Test
  void statementsReplaceTheProgram() {
    assertThat(extend("agent C { mine := false }").text())
        .isEqualTo(BASE.replace("mine := guess\n  skip", "mine := false"));
  }

  @Test
  void spansStayInTheCellThatWroteThem() {
    Decl.Agent agent =
        extend("param m = 1", "agent C[i in 1..n] { def guess = x }").all(Decl.Agent.class).get(0);
    assertThat(agent.definitions().get(0).span()).hasToString("changes:1:22");
    assertThat(agent.variables().get(0).span()).hasToString("base:8:3");
  }

  @Test
  void whatAnInitialValueReadsMovesBeforeIt() {
    String text =
        extend(
                """
                param a = 1  param unused = 0  param b = a  param n = b
                var y: bool  def told = y
                agent C { var early: bool  var mine: bool = told && early }
                """)
            .text();
    assertThat(text)
        .containsSubsequence(
            "param a",
            "param b",
            "param n",
            "var x",
            "var y",
            "agent",
            "var early",
            "var mine",
            "spec",
            "param unused",
            "def told");
  }

  @Test
  void refusesWhatCannotBeMerged() {
    assertThatThrownBy(() -> extend("agent C[j in 1..n] { sees j }"))
        .hasMessageContaining("changes:1:9: The model being extended indexes C by i.")
        .hasMessageContaining("Write agent C[i in 1..n]");
    assertThatThrownBy(() -> extend("def f = 1 def f = 2"))
        .hasMessageContaining("changes:1:11: These changes declare f twice.");
  }

  @Test
  void theTextParsesToTheTreeInAnyLayout() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Tree tree = Parser.model(new Source("base", randomCell(random)));
      for (int cell = 0; cell < 3; cell++) {
        tree = extend(tree, randomCell(random));
      }
    }
  }

  private static String randomCell(Random random) {
    String members =
        some(
            random,
            "sees a, o = b",
            "for j in 1..2 { sees j }",
            "var u: bool = w",
            "var w: bool = (a)",
            random.nextBoolean() ? "def g = u" : "var g: bool",
            "u := g",
            "if a { skip }",
            "here:");
    return some(
        random,
        "param p = q",
        "param q = (1)",
        "var a: bool = f",
        "var b: 0..p",
        "def f = b",
        "init a",
        "environment { a := b }",
        "spec a: a",
        "agent A[i in 1..p] {" + members + "}");
  }

  private static String some(Random random, String... items) {
    List<String> gaps =
        List.of(" ", "\n", ";", " // c\n", "; // c\r\n  ", " /* // c */", "\n// c\n");
    List<String> shuffled = new ArrayList<>(List.of(items));
    Collections.shuffle(shuffled, random);
    StringBuilder text = new StringBuilder();
    for (String item : shuffled.subList(0, random.nextInt(items.length + 1))) {
      text.append(gaps.get(random.nextInt(gaps.size()))).append(item);
    }
    return text + (random.nextBoolean() ? "" : gaps.get(random.nextInt(gaps.size())));
  }
}
