package roundtable.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Format;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.Note;
import roundtable.Report;
import roundtable.Result;
import roundtable.Semantics;
import roundtable.internal.syntax.parse.ParserFuzzer;

class SmcdelTest {
  private static final String HATS =
      """
      VARS 1,2,3
      LAW 1 | 2
      OBS ann: 2
          bob: 1
          cy:
      """;

  private static Model smcdel(String text) {
    return Model.parse(text, "test", Format.SMCDEL);
  }

  private static Result ask(String query) {
    return smcdel(HATS + query).check().results().get(0);
  }

  @Test
  void randomQueriesMeanWhatTheDefinitionsSay() {
    for (int seed = 0; seed < 12; seed++) {
      RandomSmcdel file = new RandomSmcdel(new Random(seed));
      Model model = smcdel(file.text()).under(List.of(Semantics.values()).get(seed % 3));
      assertThat(
              model.check().results().stream()
                  .map(
                      result ->
                          result.verdict().toString().equals("answered")
                              ? result.value()
                              : result.holds()))
          .as(file.text())
          .containsExactlyElementsOf(file.answers());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          TRUE? {1} 1 | 2 & 3                   # false # grouping
          TRUE? {1} 1 | (2 & 3)                 # true  #
          TRUE? {2} 1 -> 2 -> 3                 # false # grouping
          TRUE? {1,2} K ann Top & 1             # false #
          TRUE? {1,2} ann knows that Top & 1    # true  #
          TRUE? {1,2} ~K ann Top & 1            # true  #
          TRUE? {01} ann knows that 1           # true  #
          TRUE? {} ann knows that 1             # true  # outside-law
          TRUE? {} (ann,bob) distknow that Bot  # true  # outside-law
          VALID? ~ cy knows whether (1, 2)      # true  #
          VALID? Exists 1,2 ann,bob distknow that Bot # true #
          """)
  void groupsAndNotesAsDocumented(String query, boolean holds, String note) {
    Result result = ask(query);
    assertThat(result.holds()).isEqualTo(holds);
    assertThat(result.notes())
        .extracting(Note::kind)
        .isEqualTo(note == null ? List.of() : List.of(note));
  }

  @Test
  void aLawThatNothingMeetsHasANote() {
    Report report = smcdel("VARS 1 LAW 1 & ~1 OBS a: 1 VALID? Bot WHERE? Top TRUE? {1} ~1").check();
    assertThat(report.results())
        .allMatch(result -> result.notes().get(0).kind().equals("empty-law"));
    assertThat(report.results().get(0).holds()).isTrue();
    assertThat(report.results().get(1).tuples()).isEmpty();
    assertThat(report.results().get(2).holds()).isFalse();
  }

  @Test
  void statesAreListedByTheirTrueAtoms() {
    Result result = ask("WHERE? ~2");
    assertThat(result.tuples()).isEqualTo(List.of(List.of(1L), List.of(1L, 3L)));
    assertThat(result.toText()).contains("true atoms", "{1, 3}");
  }

  @Test
  void aFailureIsExplainedAndNewQuestionsCanBeAsked() {
    assertThat(ask("VALID? [! 2] ann knows whether 1").toText())
        .contains("after [!p2], ann does not know", "the twin");
    Model model = smcdel(HATS.replace("cy", "p1").replace("bob", "G"));
    assertThat(model.checkFormula("KW(G_, p1) && !KW(p1_, p1)").holds()).isTrue();
    assertThat(model.extend("dialogue { ann says K(p1) }").checkFormula("at end: !p2").holds())
        .isTrue();
  }

  @Test
  void whatIsListedTwiceCountsOnce() {
    Report report = smcdel("VARS 1,1 LAW Top OBS a: a: 1 WHERE? ~ a knows whether 1").check();
    assertThat(report.results().get(0).tuples()).hasSize(2);
    assertThat(report.warnings()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          LAW 1 | 2 # LAW 1 | 4            # 2:9: The atom 4 is not listed
          LAW 1 | 2 # LAW K ann 1          # 2:5: The law cannot speak of knowledge
          LAW 1 | 2 # LAW 1 <-> 2          # 2:7: Expected 'OBS', but found '<->'
          bob: 1    # bob: 7               # 4:10: The atom 7 is not listed
          bob: 1    # b_b: 1               # 4:5: The name of an agent has only
          VARS 1    # VARS 99999999999     # 1:6: This number does not fit
          cy:       # VALID? an knows that 1 # 5:12: The agent an has no line under OBS
          cy:       # VALID? ann knows 1   # 5:22: Expected that or whether
          cy:       # VALID? [! 1 2        # 5:17: Expected ']'
          cy:       # VALID? 1 &           # 5:15: Expected a formula, but found nothing
          cy:       # TRUE? 1              # 5:11: Expected '{'
          cy:       # UPDATE! 1            # 5:5: Expected VALID?, WHERE? or TRUE?
          """)
  void anErrorHasItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> smcdel(HATS.replace(right, wrong)))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("test:" + message);
  }

  @Test
  void nestingHasALimitAndAChainOfAnnouncementsHasNot() {
    assertThatThrownBy(() -> ask("VALID? " + "~(".repeat(20_000)))
        .hasMessageContaining("nested deeper");
    assertThat(ask("VALID? " + "[! 1] [bob ?! 2] ".repeat(300) + "bob knows whether 2").holds())
        .isTrue();
    assertThat(ask("VALID? " + "(ann,bob) comknow whether ".repeat(40) + "(1 | 2)").holds())
        .isTrue();
  }

  @Test
  void filesAreReadAsEditorsSaveThemAndReportsAreReadBack(@TempDir Path folder) throws IOException {
    for (String name : List.of("a.smcdel.txt", "a.SMCDEL")) {
      String text = "\uFEFF-- Zoë’s\r\n" + HATS + "VALID? 1 ∨ 2 WHERE? ¬2";
      Report report =
          Model.load(Files.writeString(folder.resolve(name), text, StandardCharsets.UTF_16LE))
              .check();
      Path saved = Files.writeString(folder.resolve("report.json"), report.toJson());
      assertThat(Model.load(saved).verify(saved).results().get(0).holds()).isTrue();
    }
  }

  @Test
  void aFileCutOffAnywhereIsRefusedOrValid() {
    String text =
        HATS + "TRUE? {3} <ann ! ONEOF(1,2)> Forall 1 (ann,cy) comknow whether 2 WHERE? Kw bob 1";
    for (int end = 0; end <= text.length(); end++) {
      ParserFuzzer.fuzzerTestOneInput(text.substring(0, end).getBytes(StandardCharsets.UTF_8));
    }
  }
}
