package roundtable.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.frontend.Samples.mck;
import static roundtable.internal.frontend.Samples.verdicts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.Report;
import roundtable.Result;

class MckTest {
  /** The lamp shows the secret at time 0 only. Nobody sees the end of the first tick. */
  private static final String LAMP =
      """
      secret : Bool
      lamp : Bool
      late : Bool
      init_cond = (lamp <=> secret) /\\ neg late
      agent Ann "watch" (lamp, secret)
      agent Bo "watch" (lamp, secret)
      transitions begin lamp := False; late := True end
      %s
      protocol "watch" (light : observable Bool, hidden : Bool)
      begin skip end
      """;

  /** One agent with a counter, whose protocol and specs vary. */
  private static String counter(String body, String specs) {
    return """
        type Level = {0..3}
        n : Level
        rung : Bool
        define top = n == 3
        init_cond = n == 0 /\\ neg rung
        agent A "p" (n)
        transitions begin if A.Ring -> rung := True [] otherwise -> rung := False fi end
        %s
        protocol "p" (m : observable Level)
        own : Level
        where all_init
        begin %s end
        """
        .formatted(specs, body);
  }

  private static Report check(String text, String expected) {
    Report report = mck(text).check();
    assertThat(verdicts(report)).isEqualTo(expected);
    return report;
  }

  @Test
  void eachSpecHasTheSemanticsThatItNames() {
    String remembers = " = X 1 (secret => Knows Ann secret)\n";
    String counts = " = X 1 Knows Ann late\n";
    check(
        LAMP.formatted(
            "spec_spr_xn"
                + remembers
                + "spec_clk_xn"
                + remembers
                + "spec_clk"
                + counts
                + "spec_obs_ltl"
                + counts),
        "holds fails holds fails");
  }

  @Test
  void onlyWhatIsMarkedIsObserved() {
    String text =
        """
        coin : Bool
        agent Ann "peek" (coin)
        spec_spr = coin => Knows Ann coin
        spec_spr = X 1 (coin => Knows Ann coin)
        protocol "peek" (c : Bool)
        copy : %s Bool
        begin << copy := c.read() >> end
        """;
    check(text.formatted("observable"), "fails holds");
    check(text.formatted(""), "fails fails");
  }

  @Test
  void commonKnowledgeAndBranchingTime() {
    check(
        LAMP.formatted(
            """
            spec_spr = secret => CK secret
            spec_obs_ctl = AG (secret => CK secret)
            spec_obs_ctl = A (neg late U late)
            spec_obs_ctl = EF (late /\\ lamp)
            spec_spr = AX^2 late
            """),
        "holds fails holds fails holds");
  }

  @Test
  void parametersAliasGlobalsAndArraysCountFromZero() {
    check(
        """
        seat : Bool[2]
        init_cond = neg seat[0] /\\ neg seat[1]
        agent First "sit" (seat)
        spec_spr = X 1 (seat[0] /\\ neg seat[1])
        protocol "sit" (row : Bool[])
        begin << row[self].write(True) >> end
        """,
        "holds");
  }

  @Test
  void arithmeticSaturates() {
    check(
        counter(
            "m := m - 1; m := m + 2; m := m + 2",
            "spec_spr = X 1 n == 0\nspec_spr = X 2 n == 2\nspec_spr = X 3 top"),
        "holds holds holds");
  }

  @Test
  void eachStatementTakesATickAndThenTheAgentIdles() {
    check(
        counter(
            "skip; own := 2; << Ring | m := own >>",
            """
            spec_spr = A.own == 0
            spec_spr = X 1 A.own == 0
            spec_spr = X^2 (A.own == 2 /\\ neg rung)
            spec_spr = X^3 (rung /\\ n == 2)
            spec_obs_ctl = AX^4 AG (neg rung /\\ n == 2)
            """),
        "holds holds holds holds holds");
  }

  @Test
  void aChoiceIsFreeAmongTrueGuards() {
    check(
        counter(
            "if True -> m := 1 [] m == 0 -> m := 2 [] m > 0 -> skip [] otherwise -> m := 3 fi",
            "spec_obs = EX (n == 1)\nspec_obs = EX (n == 2)\nspec_obs = AX (n in {1, 2})"),
        "holds holds holds");
  }

  @Test
  void aLoopRunsWhileAGuardHolds() {
    String text =
        counter(
            "do m < 3 -> m := m + 1 [] m == 0 -> skip [] break -> << Ring >> od",
            "%s spec_obs_ctl = AF rung\nspec_obs_ctl = AG (rung => top)");
    check(text.formatted(""), "fails holds");
    check(text.formatted("fairness = n > 0\n"), "holds holds");
  }

  @Test
  void transitionsRunsWholeInOneTick() {
    check(
        LAMP.replace("lamp := False; late := True", "late := True; lamp := late")
            .formatted("spec_spr = X 1 lamp"),
        "holds");
  }

  @Test
  void aCountedStepCoversTheImplicationAfterIt() {
    check(
        LAMP.formatted("spec_spr = X 1 neg late => False\nspec_spr = (X 1 late) => late"),
        "holds fails");
  }

  @Test
  void aDepthIsAHorizonAndATitleIsAName() {
    Report report =
        check(
            counter(
                "do True -> m := m + 1 od",
                """
                spec_spr_bmc 2 = "low" AG Knows A neg top
                spec_spr_bmc 3 = "low" AG Knows A neg top
                spec_spr = AG Knows A neg top
                """),
            "holds fails unsupported");
    assertThat(report.results())
        .extracting(Result::name)
        .containsExactly("low", "low #2", "formula3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          spec_spr = << {Ann} >> X late       # ATL
          spec_spr = neg << {Ann} >> X late   # ATL
          spec_spr = Prob Ann (late) > 0      # probabilities
          spec_apr = late                     # semantics
          """)
  void anotherLogicIsUnsupportedAndTheRestIsChecked(String spec, String logic) {
    Report report = check(LAMP.formatted(spec + "\nspec_spr = X 1 late"), "unsupported holds");
    assertThat(report.result("formula1").note()).contains(logic);
  }

  @Test
  void clashingWritesGetNoVerdict() {
    String text =
        """
        flag : Bool
        agent Up "set" (flag, True)
        agent Down "set" (flag, %s)
        spec_spr = X 1 flag
        protocol "set" (f : Bool, v : Bool) begin << f.write(v) >> end
        """;
    check(text.formatted("True"), "holds");
    assertThat(check(text.formatted("False"), "unsupported").results().get(0).note())
        .contains("Two agents");
  }

  @Test
  void aProtocolMayBeInAFileBesideTheScriptOnly(@TempDir Path folder) throws IOException {
    String script = "on : Bool\nagent A \"%s\" (on)\nspec_spr = X 1 on\n";
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(folder.resolve("press"), "protocol \"press\" (b : Bool) begin b := True end");
    Path beside = Files.writeString(folder.resolve("a.mck"), script.formatted("press"));
    assertThat(Model.load(beside).check().holds()).isTrue();
    Path below = Files.writeString(inner.resolve("b.mck"), script.formatted("../press"));
    assertThatThrownBy(() -> Model.load(below))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("b.mck:2:9: There is no protocol");
  }
}
