package roundtable.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.frontend.Samples.GLIMPSE;
import static roundtable.internal.frontend.Samples.counters;
import static roundtable.internal.frontend.Samples.ispl;
import static roundtable.internal.frontend.Samples.mck;
import static roundtable.internal.frontend.Samples.verdicts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.ExpectationError;
import roundtable.Model;
import roundtable.Note;
import roundtable.Report;
import roundtable.Semantics;
import roundtable.internal.frontend.ispl.IsplReader;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;

/** ATL, LTL, CTL* and O in imported files, by the rules of MCMAS. */
class BeyondCtlTest {
  private static final String FREE = "Other : {a, b};";

  private static Model game(String protocol, String evolution, String fairness, String formulas) {
    return ispl(
        counters(protocol, evolution, formulas)
            .replace(
                "Formulae " + formulas,
                "Groups g = {C}; end Groups Fairness "
                    + fairness
                    + " end Fairness Formulae "
                    + formulas));
  }

  private static List<String> notes(Report report, String formula) {
    return report.result(formula).notes().stream().map(Note::kind).toList();
  }

  @Test
  void aGroupPicksItsActionsButNotAmongEvolutionLines() {
    String lines = "x = 1 if Action = a; x = 2 if Action = b; x = 3 if Action = b;";
    Report report =
        game(FREE, lines, "", "<g>X x1; <g>X x2; <g>G !x3; <g>(x0 U x1); <g>F x3; EF x3;").check();
    assertThat(verdicts(report)).isEqualTo("holds fails holds holds fails holds");
    assertThat(report.notes()).isEmpty();
    assertThat(report.result("formula1").strategy().orElseThrow().toText())
        .contains("C can make sure that x1 holds next")
        .containsPattern("1 \\(start\\) +0 +a +2");
    assertThat(report.result("formula2").toText()).containsPattern("(?m)^ +b +3");
  }

  @Test
  void aMoveWithoutSuccessorWinsUnlessTheGoalIsTrueNowhere() {
    String lines = "x = x - 1 if Action = a and x = 0; x = 1 if Action = b and x = 0;";
    Report report = game(FREE, lines, "", "AX x1; <g>X x3; <g>G x0; <g>F x3; <g>X x1;").check();
    assertThat(verdicts(report)).isEqualTo("holds holds holds fails holds");
    assertThat(notes(report, "formula2")).containsExactly("blocked-win");
    assertThat(notes(report, "formula5")).isEmpty();
    assertThat(report.result("formula4").toText()).contains("x3 is true in no reachable state");
  }

  @Test
  void aGroupWithoutAnActionLoses() {
    Report report =
        game("x = 0 : {a};", "x = 1 if x = 0;", "", "<g>X x1; <g>X <g>X x1; <g>G !x3;").check();
    assertThat(verdicts(report)).isEqualTo("holds fails fails");
    assertThat(report.result("formula3").toText()).contains("has no action");
  }

  @Test
  void keepingEveryPathUnfairWinsAllButG() {
    Report report =
        game(FREE, "x = 1 if Action = b;", "x1;", "<g>F x3; <g>X x3; <g>G x3; <g>F x1;").check();
    assertThat(verdicts(report)).isEqualTo("holds holds fails holds");
    assertThat(notes(report, "formula1")).containsExactly("unfair-win");
    assertThat(notes(report, "formula4")).isEmpty();
  }

  @Test
  void pathsThatEndDoNotCountInLtlOrCtlStar() {
    Model model =
        game(
            "x = 0 : {a};",
            "x = 1 if x = 0;",
            "",
            "EF x1; LTL G !x1; LTL X x1; LTL X !x1; CTL* E(F x1); LTL x1; CTL* E x0;");
    Report report = model.check();
    assertThat(verdicts(report)).isEqualTo("holds holds holds holds fails fails holds");
    assertThat(notes(report, "formula2")).containsExactly("paths-that-end");
    assertThat(
            verdicts(
                model.under(Semantics.PERFECT_RECALL).withHorizon(2).check("formula2", "formula4")))
        .isEqualTo("holds holds");
  }

  @Test
  void ltlIsNotCtl() {
    String lines = "x = 1 if x = 0 and Action = b; x = 2 if x = 1;";
    assertThat(
            verdicts(
                game(
                        FREE,
                        lines,
                        "",
                        "LTL F G !x1; AF AG !x1; LTL F x2; CTL* E((G F x2) and X x0);")
                    .check()))
        .isEqualTo("holds fails fails holds");
  }

  @Test
  void whatIsKnownIsAboutAllPaths() {
    Model model =
        ispl(
            GLIMPSE.formatted(
                "LTL K(Ben, F over); LTL K(Ben, G isRed) or K(Ben, G !isRed); CTL* K(Ben, E X over); K(Amy, <both>X over);"));
    assertThat(verdicts(model.check())).isEqualTo("holds fails holds holds");
    assertThat(verdicts(model.under(Semantics.CLOCK).check("formula3", "formula4")))
        .isEqualTo("unsupported unsupported");
  }

  @Test
  void anObligationIsAboutAllGreenStates() {
    String text =
        counters(FREE, "x = 1 if Action = b;", "O(C, !x1); AG(x1 -> O(C, x0)); O(C, x2);");
    assertThat(verdicts(ispl(text).check())).isEqualTo("fails fails fails");
    Model model = ispl(text.replace("Actions =", "RedStates: x = 1; end RedStates Actions ="));
    assertThat(verdicts(model.check())).isEqualTo("holds holds fails");
    assertThat(model.checkFormula("O(C, C.x == 0) && <<C>> F(C_RedStates)").holds()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          LTL G x0 -> F x1             # G(x0) -> F(x1)              # false
          LTL X x0 U x1 U x2 and x3    # U(U(X(x0), x1), x2) && x3   # false
          LTL G !x0 U x1               # G(!U(x0, x1))               # true
          CTL* A(G x0 -> F x1)         # A(G(x0 -> F(x1)))           # true
          CTL* A(X (x0) or X x1)       # A(X(x0 || X(x1)))           # true
          CTL* A(x0 U x1 and x2)       # A(U(x0, x1 && x2))          # true
          CTL* A F x0 and A F x1       # A(F(x0 && A(F(x1))))        # true
          CTL* A(G x0 and x1 or x2)    # A(G(x0 && x1) || x2)        # true
          CTL* A(G !x0 and x1)         # A(G(!x0) && x1)             # false
          CTL* A(G (x0 or x1) -> F x2) # A(G(x0 || x1) -> F(x2))     # false
          CTL* A(F x0) and E(F x1)     # A(F(x0)) && E(F(x1))        # false
          """)
  void formulasGroupAsInMcmas(String written, String meant, boolean noted) {
    String text = counters("", written + ";");
    ImportedFormula.Meaning meaning =
        IsplReader.read(new Source("test.ispl", text)).claims().get(0).meaning();
    assertThat(Printer.expression(((ImportedFormula.Formula) meaning).expr())).isEqualTo(meant);
    assertThat(notes(ispl(text).check(), "formula1").contains("grouping")).isEqualTo(noted);
  }

  @Test
  void mckSpecsGetLtlAndCtlStarAndItsAgentsOwnTheirBranches() {
    Model model =
        mck(
            """
            lit : Bool
            rain : Bool
            init_cond = neg lit /\\ neg rain
            agent Amy "p" (lit)
            transitions begin if True -> rain := True [] True -> skip fi end
            spec_obs_ltl = G (rain => G rain)
            spec_obs_ltl = F lit
            spec_obs_ltl = (G F lit) => F Knows Amy lit
            spec_obs_ctls = E((G neg lit) /\\ (F rain))
            spec_obs_ctls = AF G (rain \\/ neg X rain)
            spec_obs_ltl = (neg lit) U lit \\/ G neg lit
            protocol "p" (l : observable Bool)
            begin do True -> << l.write(True) >> [] True -> skip od end
            """);
    Report report = model.check();
    assertThat(verdicts(report)).isEqualTo("holds fails holds holds holds holds");
    assertThat(report.result("formula6").note()).contains("grouping is assumed");
    Report own = model.checkFormula("<<Amy>> F(lit) && <<Amy>> G(!lit) && !<<Amy>> F(rain)");
    assertThat(own.holds()).isTrue();
    assertThat(own.toText()).contains("option 1").doesNotContain("_oneOf", "_place");
  }

  @Test
  void whatWasUnsupportedStillPassesWithANote(@TempDir Path folder) throws IOException {
    Model model = game(FREE, "x = 1 if Action = b;", "", "<g>F x1; LTL F x1; EF x1;");
    Report report = model.check();
    assertThat(notes(report.expect("unsupported, unsupported, holds"), "formula2"))
        .containsExactly("now-checked");
    assertThat(report.expect("holds, fails, holds").notes()).isEmpty();
    assertThatThrownBy(() -> report.expect("unsupported"))
        .hasMessage("formula3: expected unsupported, found holds");

    Path saved = folder.resolve("saved.json");
    Files.writeString(saved, report.toJson().replaceFirst("\"holds\"", "\"unsupported\""));
    assertThat(notes(model.verify(saved), "formula1")).containsExactly("now-checked");
    Files.writeString(saved, report.toJson().replace("\"holds\"", "\"unsupported\""));
    assertThatThrownBy(() -> model.verify(saved))
        .isInstanceOf(ExpectationError.class)
        .hasMessageContaining("formula3");
  }
}
