package roundtable.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.frontend.Samples.GLIMPSE;
import static roundtable.internal.frontend.Samples.counters;
import static roundtable.internal.frontend.Samples.ispl;
import static roundtable.internal.frontend.Samples.verdicts;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Model;
import roundtable.Report;
import roundtable.Run;
import roundtable.Semantics;

class IsplTest {
  private static final String SINGLE = "Semantics = SingleAssignment;\n";

  private static Report check(String text, String expected) {
    Report report = ispl(text).check();
    assertThat(verdicts(report)).isEqualTo(expected);
    return report;
  }

  @Test
  void anAgentSeesObsvarsAndItsLobsvars() {
    check(
        GLIMPSE.formatted("isRed -> K(Amy, isRed); isRed -> K(Ben, isRed); K(Ben, !over);"),
        "holds fails holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          card : {red, black};        # card : {black, red};             # card is declared again
          Obsvars: over : boolean;    # over : boolean;                  # over is declared again
          Vars: calm : boolean;       # calm : boolean;                  # calm is declared again
          """)
  void aRepeatedDeclarationIsOneVariable(String first, String again, String warning) {
    String text = GLIMPSE.replace(first, first + again);
    Report report =
        check(text.formatted("isRed -> K(Amy, isRed); K(Ben, !over); isRed;"), "holds holds fails");
    assertThat(report.warnings()).isNotEmpty().allMatch(shown -> shown.contains(warning));
  }

  @ParameterizedTest
  @CsvSource({"card : {red}", "card : boolean", "over : boolean"})
  void declarationsThatDifferAreRefused(String again) {
    String text = GLIMPSE.replace("face : {", again + "; face : {").formatted("over;");
    assertThatThrownBy(() -> ispl(text).check()).hasMessageContaining("twice, in different ways");
  }

  @Test
  void theLastDefinitionOfAPropositionOrGroupCounts() {
    String text =
        GLIMPSE
            .replace("end Evaluation", "over if Environment.over = false; end Evaluation")
            .replace("end Groups", "both = {Amy}; end Groups")
            .formatted("over; isRed -> GK(both, isRed);");
    assertThat(check(text, "holds holds").warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("proposition over is defined again"),
            warning -> assertThat(warning).contains("group both is defined again"));
  }

  @Test
  void groupsKnowTogetherEachOrInCommon() {
    check(
        GLIMPSE.formatted(
            "isRed -> DK(both, isRed); isRed -> GK(both, isRed); GCK(both, !over);"
                + " isRed -> GCK(both, isRed);"),
        "holds fails holds fails");
  }

  @Test
  void agentsForgetUnlessGivenPerfectRecall() {
    Model model =
        ispl(GLIMPSE.formatted("AG(isRed -> K(Amy, isRed)); isRed -> AX AX K(Amy, isRed);"));
    assertThat(verdicts(model.check())).isEqualTo("fails fails");
    assertThat(verdicts(model.under(Semantics.CLOCK).withHorizon(3).check()))
        .isEqualTo("fails fails");
    Report recalled = model.under(Semantics.PERFECT_RECALL).withHorizon(3).check();
    assertThat(verdicts(recalled)).isEqualTo("holds holds");
    assertThat(recalled.result("formula1").note()).contains("up to the horizon, time 3");
  }

  @Test
  void perfectRecallRefusesWhatNoHorizonSettles() {
    Model model =
        ispl(GLIMPSE.formatted("AG K(Amy, over or !over); AF K(Ben, isRed); AF over;"))
            .under(Semantics.PERFECT_RECALL);
    assertThat(model.check().result("formula1").note()).contains("--horizon");
    assertThat(verdicts(model.withHorizon(2).check())).isEqualTo("holds unsupported holds");
  }

  @Test
  void thereIsNoClock() {
    String text =
        GLIMPSE
            .replace("Obsvars: over : boolean; end Obsvars", "")
            .replace("Vars: card", "Vars: over : boolean; card")
            .formatted("K(Ben, !over);");
    check(text, "fails");
    assertThat(ispl(text).under(Semantics.CLOCK).check().holds()).isTrue();
  }

  @Test
  void anAgentDoesNotRememberItsOwnAction() {
    check(
        GLIMPSE
            .replace("Actions = {wait};", "Actions = {wait, knock};")
            .replace("Other : {wait}", "Other : {wait, knock}")
            .replace("if over = false;", "if over = false; card = red if Ben.Action = knock;")
            .formatted("EX isRed; EF K(Ben, isRed);"),
        "holds fails");
  }

  @Test
  void exactlyOneEnabledLineFires() {
    String lines = "x = 1 if x = 0; y = 1 if y = 0;";
    String formulas = "EX(x1 and y0); EX(x0 and y1); EX(x1 and y1); EX(x0 and y0);";
    check(counters(lines, formulas), "holds holds fails fails");
    check(SINGLE + counters(lines, formulas), "fails fails holds fails");
  }

  @Test
  void underSingleAssignmentEachVariablePicksOneOfItsLines() {
    check(
        SINGLE
            + counters(
                "x = 1 if x = 0; x = 2 if y = 0; y = 3 if x = 0;",
                "EX x1; EX x2; AX(!x0 and y3); AX AX y3;"),
        "holds holds holds holds");
  }

  @Test
  void anAgentStaysPutOnlyIfNoLineIsEnabled() {
    Report report = check(counters("x = 1 if x = 0;", "AX AG x1; EX x0;"), "holds fails");
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void assignmentsReadTheOldState() {
    check(counters("x = 1 if x = y; x = y and y = x if x > y;", "AX AX(x0 and y1);"), "holds");
  }

  @Test
  void protocolLinesAreUnitedAndOtherAppliesWhereNoneDoes() {
    check(
        counters(
            "x = 0 : {a}; y = 0 and x < 1 : {b}; Other : {c};",
            "x = 1 if Action = a; x = 2 if Action = b; x = 3 if Action = c;",
            "EX x1; EX x2; EX x3; AX AX x3;"),
        "holds holds fails holds");
  }

  @Test
  void aDeadlockHasNoSelfLoop() {
    Report report =
        check(
            counters(
                "x = 1 : {a};",
                "x = 1 if Action = a;",
                "AX x3; AF x3; A(x0 U x3); EX x0; EG x0; EF x0; LTL X x0;"),
            "holds holds holds fails fails holds holds");
    assertThat(report.warnings()).singleElement().asString().contains("Deadlock", "time 0");
  }

  @ParameterizedTest
  @CsvSource({"x + 4", "x - 1", "(x + 3) / 2", "1 / x"})
  void aResultOutsideTheRangeRemovesTheStep(String value) {
    Report report =
        check(
            counters("x = " + value + " if y = 0; y = 1 if y = 0;", "AX y1; EX y1;"),
            "holds holds");
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .startsWith("test.ispl:5:14: Overflow")
        .contains("C.x", "0..3", "time 0");
  }

  @Test
  void anOverflowOutOfReachIsNoWarning() {
    assertThat(check(counters("x = x + 1 if x < 3;", "AF x3;"), "holds").warnings()).isEmpty();
  }

  @Test
  void divisionIsReal() {
    check(counters("x = 3 if x = 0; y = x / 2 * 2 if x / 2 > 1 and y = 0;", "AX AX y3;"), "holds");
  }

  @Test
  void aFormulaMustHoldInEveryInitialState() {
    String text = counters("x = x if x = 0;", "x0; !x0; y0;");
    check(text.replace("C.x = 0 and C.y", "C.y"), "fails fails holds");
    Report none = check(text.replace("and C.y = 0", "and C.x = 1"), "holds holds holds");
    assertThat(none.warnings()).singleElement().asString().contains("No state is initial");
  }

  @Test
  void fairnessKeepsOnlyFairPaths() {
    String text = counters("x = 0 if x = 0; x = 1 if x = 0; x = 2 if x = 0;", "AF x1; EF x2;");
    check(text, "fails holds");
    check(text.replace("\nFormulae", "\nFairness x1; end Fairness Formulae"), "holds fails");
    // The second condition holds in the unfair state, which must not bring that state back.
    check(
        text.replace("\nFormulae", "\nFairness x1; x2 or x1; end Fairness Formulae"),
        "holds fails");
    Report none =
        check(text.replace("\nFormulae", "\nFairness x3; end Fairness Formulae"), "holds holds");
    assertThat(none.warnings()).singleElement().asString().contains("No path is fair");
  }

  @Test
  void unfairStatesAreNeitherInitialNorConsideredPossible() {
    String text = GLIMPSE.formatted("isRed; K(Ben, isRed);");
    check(text, "fails fails");
    check(text.replace("end Groups", "end Groups Fairness isRed; end Fairness"), "holds holds");
    check(
        text.replace("end Groups", "end Groups Fairness AX isRed; end Fairness"),
        "unsupported unsupported");
  }

  @Test
  void noOperatorGoesByWayOfAnUnfairState() {
    check(
        counters("x = 1 if x = 0; x = 2 if x = 0;", "A(y0 U x1); EX x2; EF x2;")
            .replace("\nFormulae", "\nFairness !x2; end Fairness Formulae"),
        "holds fails fails");
  }

  @Test
  void implicationGroupsToTheRight() {
    check(counters("x = 1 if x = 0;", "x1 -> x1 -> x2; (x1 -> x1) -> x2;"), "holds fails");
  }

  @Test
  void inequalityHasTwoSpellings() {
    check(counters("x = 1 if x <> 1 and y != 1;", "AX x1;"), "holds");
  }

  @Test
  void redStatesArePropositions() {
    check(
        counters("x = 1 if x = 0;", "C.GreenStates; AX C.RedStates; C.RedStates;")
            .replace("Actions", "RedStates: x > 0; end RedStates Actions"),
        "holds holds fails");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          CTL* A G over U isRed            # must stand under A or E
          LDL [over; over] isRed           # dynamic logic
          ! <<s>> (Amy, s) F over          # strategy logic
          """)
  void anotherLogicIsUnsupportedAndTheRestIsChecked(String formula, String logic) {
    Report report = check(GLIMPSE.formatted(formula + "; AX over;"), "unsupported holds");
    assertThat(report.result("formula1").note()).contains(logic);
  }

  @Test
  void boundedLtlIsChecked() {
    check(GLIMPSE.formatted("LTL X X over; LTL X !over;"), "holds fails");
  }

  @Test
  void newQuestionsUseTheFilesNames() {
    Model model = ispl(GLIMPSE.formatted("isRed -> K(Ben, isRed);"));
    List<Run> runs = model.check().runs();
    assertThat(runs)
        .extracting(run -> run.value("Environment.card", 0))
        .containsExactly("red", "black");
    assertThat(model.checkFormula("AG(over -> !KW(Amy, Environment.card))").holds()).isTrue();
    assertThat(model.explain("at 1: K(Amy, isRed) where isRed").runs()).hasSize(2);
    assertThat(model.trace("where !isRed").runs().get(0).value("Environment.face", 1))
        .isEqualTo("down");
  }

  /** Guards that cannot overlap are not drawn among, which must neither add nor lose a step. */
  @Test
  void eachLineAndActionIsPossibleExactlyWhereItsGuardHolds() {
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      StringBuilder protocol = new StringBuilder();
      StringBuilder evolution = new StringBuilder();
      StringBuilder guards = new StringBuilder();
      StringBuilder formulas = new StringBuilder();
      boolean byAction = round % 2 == 0;
      for (int i = 1; i <= 3; i++) {
        String guard = guard(random, 2);
        String action = "abc".substring(i - 1, i);
        protocol.append(byAction ? guard + " : {" + action + "};" : "");
        evolution.append("x = " + i + " if " + (byAction ? "Action = " + action : guard) + ";");
        guards.append(" g" + i + " if " + guard.replaceAll("[yz]", "C.$0") + ";");
        formulas.append("(g%d -> EX x%d) and (EX x%d -> g%d);".formatted(i, i, i, i));
      }
      String text =
          counters(byAction ? protocol.toString() : "Other : {a};", "" + evolution, "" + formulas)
              .replace("end Vars", "z : 0..2; end Vars")
              .replace(" and C.y = 0;", ";")
              .replace("end Evaluation", guards + " end Evaluation");
      assertThat(verdicts(ispl(text).check())).as(text).isEqualTo("holds holds holds");
    }
  }

  private static String guard(Random random, int depth) {
    String guard =
        depth == 0 || random.nextInt(3) == 0
            ? (random.nextBoolean() ? "y" : "z")
                + List.of(" = ", " = ", " <> ", " < ").get(random.nextInt(4))
                + random.nextInt(3)
            : guard(random, depth - 1)
                + (random.nextInt(3) == 0 ? " or " : " and ")
                + guard(random, depth - 1);
    return (random.nextInt(5) == 0 ? "!(" : "(") + guard + ")";
  }
}
