package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result says what was checked, and has a note if that may not be what was meant. */
class NotesTest {
  private static final Model PLAIN =
      Model.parse(
          """
          param n = 3
          var secret: bool
          var wire: bool = false
          agent Alice { sees secret  wire := secret }
          agent Eve { sees wire }
          def lost = secret && !wire
          def silly = lost -> false
          def implies(a, b) = a -> b
          def sure(p) = K(Eve, p)
          spec eveNeverLearns: !KW(Eve, secret)
          spec each(i in 1..n) at end: i > 1 -> wire == secret
          query odds(t in 0..1) at t: Pr(wire)
          """,
          "plain");

  private static String kinds(Document document) {
    return String.join(" ", document.notes().stream().map(Note::kind).toList());
  }

  private static JsonObject json(Report report, int result) {
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    return json.getAsJsonArray("results").get(result).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          !KW(Eve, secret); time-zero
          KW(Eve, secret); time-zero
          leak(Eve, secret); time-zero
          values(wire); time-zero
          at 0: !KW(Eve, secret); ''
          G(wire -> secret); ''
          Pr(X(wire)); ''
          n == 3; ''
          wire -> secret; time-zero vacuous
          at end: secret && !wire -> K(Eve, false); vacuous
          at end: K(Eve, false) where secret && !wire; vacuous
          at 0: secret && !wire -> !K(Eve, false); ''
          at end: G(lost -> false); vacuous
          G(lost -> secret); ''
          X(lost -> false); vacuous
          at end: silly; vacuous
          at end: implies(lost, false); vacuous
          at end: implies(wire, secret); ''
          at end: sure(lost -> false); vacuous
          at end: secret -> !wire -> false; vacuous
          at end: !secret -> K(Alice, wire -> secret); ''
          at end: forall(i in 1..n: i > 1 && lost -> false); vacuous
          at end: forall(i in 1..n where lost: false); vacuous
          at end: forall(i in 1..n where i == n && wire: secret); ''
          at end: forall(i in 1..0: false); vacuous
          at end: wire == secret && (lost -> false); vacuous
          at end: n > 3 -> false; vacuous
          at end: (n > 3 -> false) && (n <= 3 -> wire == secret); ''
          at end: !(lost -> false) || true; ''
          (i in 1..n) at end: i == n && wire -> secret; ''
          (i in 1..n) at end: i > 1 && lost -> false; vacuous
          (t in 0..1) at t: lost -> secret; ''
          (i in 1..n where i > n) at end: false; vacuous
          (i in 1..3000) at end: i == 3000 && wire -> secret; ''
          (i in 1..3000) at end: i > 1 && lost -> false; vacuous
          at end: (lost -> false) && wire; ''
          """)
  void aNoteIsRaisedOnlyWhereItIsDue(String question, String kinds) {
    assertThat(kinds(PLAIN.checkFormula(question))).isEqualTo(kinds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          AG(wire && !secret -> false); vacuous
          AG(wire -> secret); ''
          AX(lost -> false); vacuous
          AG(secret -> AG(!secret -> false)); vacuous
          at 0: K(Eve, wire -> secret); ''
          at 0: K(Eve, wire && !secret -> false); vacuous
          """)
  void premisesAreFoundInBranchingTime(String question, String kinds) {
    assertThat(kinds(PLAIN.under(Semantics.OBSERVATIONAL).checkFormula(question))).isEqualTo(kinds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ''; ''
          agent B { skip } horizon 0; ''
          agent B { while true { skip } }; time-zero
          environment { p := any }; time-zero
          """)
  void timeZeroIsNotedIfTheModelGoesOn(String rest, String kinds) {
    assertThat(kinds(Model.parse("var p: bool " + rest).checkFormula("p"))).isEqualTo(kinds);
  }

  @Test
  void ourOwnModelsRaiseNoNote() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../notebooks/models"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".rt")))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Model.load(file).check().notes()).isEmpty());
    }
  }

  @Test
  void aPremiseIsNamedAsItWasWritten() {
    assertThat(PLAIN.checkFormula("at end: implies(secret && !wire, false)").notes())
        .containsExactly(
            new Note(
                "vacuous", "This holds vacuously: no run meets the premise (secret && !wire)."));
    assertThat(kinds(PLAIN.check("each"))).isEmpty();
    assertThat(kinds(PLAIN.check("each(1)"))).isEqualTo("vacuous");
  }

  @Test
  void aPremiseThatIsTooHardCostsOnlyItsNote() {
    // The spec is true as it stands, but whether the premise is met is a matter of factoring.
    Model model =
        Model.parse(
            """
            var x: 2..2000000  var y: 2..2000000
            spec hard: x * y == 1000000000039 -> true
            spec easy: x < 2 -> false
            """);
    Report report = model.withLimits(Limits.none().withMemory(4 << 20)).check().expect("holds");
    assertThat(kinds(report.result("hard"))).isEmpty();
    assertThat(kinds(report.result("easy"))).isEqualTo("vacuous");
  }

  @Test
  void aResultSaysWhatWasChecked() {
    assertThat(PLAIN.with("n", 10).under(Semantics.CLOCK).checkFormula("at end: wire == secret"))
        .hasToString("wire == secret: ✓ holds\n\nModel plain, at time 1, with n=10, under clock.");
    assertThat(PLAIN.withHorizon(4).withName("other").checkFormula("G(true)").toText())
        .contains("Model other, from time 0, with horizon=4, under perfect-recall.");
    assertThat(PLAIN.check().toText())
        .containsPattern("each +✓ holds +at time 1")
        .contains("Model plain, under perfect-recall.", "Note on eveNeverLearns: This is about");
    assertThat(PLAIN.with("n", 4).explain("at 1: wire").toText())
        .endsWith("Model plain, with n=4, under perfect-recall.");
    assertThat(PLAIN.with("n", 4).compare("at 1: wire").toText())
        .endsWith("Model plain, at time 1, with n=4.");
  }

  @Test
  void aNoteIsInEveryForm() {
    Report report = PLAIN.check("eveNeverLearns");
    Result result = report.results().get(0);
    assertThat(result.holds()).isTrue();
    assertThat(result.time()).hasValue(0);
    for (Document shown : List.of(report, result, PLAIN.sweep("n=1..2").check("eveNeverLearns"))) {
      assertThat(kinds(shown)).isEqualTo("time-zero");
      assertThat(List.of(shown.toString(), shown.toText(), shown.toHtml(), shown.toLatex()))
          .allSatisfy(form -> assertThat(form).contains("at time 0", "nothing has happened yet"));
    }
    JsonObject note = json(report, 0).getAsJsonArray("notes").get(0).getAsJsonObject();
    assertThat(note.get("kind").getAsString()).isEqualTo("time-zero");
    assertThat(note.get("text").getAsString()).contains("at end");
  }

  @Test
  void jsonHasTheTimeWhereThatIsOneNumber() {
    Report odds = PLAIN.check("odds");
    assertThat(json(odds, 1).get("time").getAsInt()).isEqualTo(1);
    assertThat(json(odds, 1).has("notes")).isFalse();
    Report twice = PLAIN.checkFormula("(t in 0..1) at t: wire");
    assertThat(json(twice, 0).has("time")).isFalse();
    assertThat(twice.toText()).contains("at times 0 to 1");
  }

  @Test
  void aResumedSweepKeepsItsNotes() {
    Sweep sweep = PLAIN.sweep("n=1..2");
    SweepReport first = sweep.check("each");
    SweepReport resumed = sweep.resuming(first.toJson()).check("each");
    assertThat(resumed.cell("each", 1).notes()).extracting(Note::kind).containsExactly("vacuous");
    assertThat(resumed.cell("each", 2).notes()).isEmpty();
    assertThat(resumed.toJson()).isEqualTo(first.toJson());
    assertThat(resumed.toCsv()).contains("no run meets the premise i > 1");
  }

  @Test
  void whatIsAskedOfAModelCarriesItsNotes() {
    Model old = PLAIN.withNotes(List.of(new Note("stale", "It is <old>."))).with("n", 2);
    assertThat(kinds(old.check("eveNeverLearns"))).isEqualTo("time-zero stale");
    for (Document shown :
        List.of(old, old.check(), old.trace("where wire"), old.belief("Eve about secret"))) {
      assertThat(shown.toText()).containsOnlyOnce("It is <old>.");
      assertThat(shown.toHtml()).containsOnlyOnce("It is &lt;old&gt;.");
    }
  }

  @Test
  void aLongFractionIsFoldedBehindItsDecimal() {
    Model coins = Model.parse("var c[1..60]: bool = chance(1/3)");
    Report none = coins.checkFormula("Pr(count(i in 1..60: c[i]) < 20)");
    assertThat(none.toString()).contains(": ≈ 0.4516").doesNotContain("/");
    assertThat(none.toText()).contains("Exact fraction:\n  " + none.probability());
    assertThat(coins.checkFormula("Pr(exists(i in 1..60: c[i]))").toString())
        .contains("≈ 0.99999999997");
    Model watched = coins.extend("agent A { }  def few = count(i in 1..60: c[i]) < 20");
    assertThat(watched.belief("A about few").toText()).contains("≈ 0.4516").doesNotContain("/");
    assertThat(watched.explain("Pr(A, few) == 0").summary()).endsWith("is ≈ 0.4516).");
  }
}
