package roundtable.kernel.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.lang.module.ModuleDescriptor.Version;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest {
  private static final String OUTPUTS =
      """
      {"outputs": [
        {"output_type": "stream", "name": "stdout", "text": "one\\ntwo\\nWall time: 5 ms\\n"},
        {"output_type": "execute_result", "execution_count": 1, "data": {
          "text/plain": "why", "text/html": "<b>why</b>", "application/vnd.roundtable+json": {
            "results": [{"name": "safe", "verdict": "holds"}, {"name": "bits", "value": 1.0},
              {"name": "odds", "value": "1/2"}, {"name": "seen", "value": [[1, true]]}],
            "provenance": {"version": "1.0.0", "model": "sha256:0", "settings": {"n": "3"}}}}},
        {"output_type": "display_data", "data": {"image/png": "AAAA"}},
        {"output_type": "display_data", "data": {
          "text/plain": "0.1 s", "application/vnd.roundtable+json": {"varies": true}}},
        {"output_type": "error", "ename": "Oops", "evalue": "bad", "traceback": ["frame"]}]}
      """;

  private static NotebookCell cell(String json) {
    return new NotebookCell(JsonParser.parseString(json).getAsJsonObject());
  }

  private static Verification verified(String release, String now, String stored) {
    assertThat(OUTPUTS).contains(now);
    Verification verification = new Verification("1.10.0");
    NotebookCell cell = cell(OUTPUTS.replace(now, stored));
    verification.compare("Cell", cell, Version.parse(release), cell(OUTPUTS).outputs());
    return verification;
  }

  private static String changes(Verification verification) {
    return String.join(" ", verification.changes()).replace("\n  ", " ");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aVerdictInALogicThatWasUnsupportedIsExcused(boolean laterLogic) {
    String holds = "\"verdict\": \"holds\"";
    String now = OUTPUTS.replace(holds, laterLogic ? holds + ", \"logic\": \"ATL\"" : holds);
    String stored = OUTPUTS.replace("holds", "unsupported").replace("why", "how");
    Verification verification = new Verification("1.10.0");
    verification.compare("Cell", cell(stored), Version.parse("1.0.0"), cell(now).outputs());
    assertThat(verification.changes()).hasSize(laterLogic ? 0 : 1);
    assertThat(verification.excused())
        .hasSize(laterLogic ? 1 : 0)
        .allMatch(remark -> remark.contains("now a verdict for what was unsupported: safe"));
  }

  private static String afterStoring(String now, String stored) {
    return changes(verified("1.10.0", now, stored));
  }

  @ParameterizedTest
  @CsvSource({"1.0.0, true", "1.9.0, true", "1.10.0, false", "2.0.0, false"})
  void onlyTheWordingOfAnEarlierReleaseIsExcused(String release, boolean excused) {
    Verification verification = verified(release, "why", "how");
    assertThat(verification.excused()).hasSize(excused ? 1 : 0);
    assertThat(verification.changes()).hasSize(excused ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one\\n                    | one\\r\\n
          "one\\ntwo                | ["one", "\\n"]}, {"output_type": "stream", "text": "two
          5 ms                      | 1.25 s
          "execution_count": 1      | "execution_count": 7
          execute_result            | display_data
          "text/html": "<b>why</b>" | "other/type": "x"
          1.0}                      | 1}
          1.0.0                     | 0.9.0
          AAAA                      | AA\\nAA\\n
          0.1 s                     | 0.2 s
          frame                     | another frame
          """)
  void whatDependsOnTheRunOrTheToolIsNoChange(String now, String stored) {
    assertThat(afterStoring(now, stored)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          holds     | fails     | - safe: fails + safe: holds
          1.0}      | 0.5}      | - bits: 0.5
          1/2       | 1/3       | - odds: 1/3 + odds: 1/2
          [1, true] | [2, true] | - seen: [[2,true]] + seen: [[1,true]]
          "why"     | "how"     | The verdicts and values are the same. - how + why
          <b>       | <i>       | but not the text/html
          sha256:0  | sha256:1  | The text of the model is not the same.
          "3"       | "4"       | The settings: stored {"n":"4"}, now {"n":"3"}.
          two\\n    | 2\\n2\\n  | - 2 - 2 + two
          stdout    | stderr    | Stored: stderr. Now: stdout.
          AAAA      | AAAB      | image/png
          image/png | image/gif | Stored: [image/gif]. Now: [image/png].
          bad       | worse     | - Oops: worse + Oops: bad
          "outputs" | "none"    | Stored: nothing. Now: error.
          """)
  void anyOtherChangeIsDescribed(String now, String stored, String description) {
    assertThat(afterStoring(now, stored)).contains(description);
    boolean wording = now.equals("\"why\"") || now.equals("<b>");
    assertThat(changes(verified("1.0.0", now, stored)).contains(description)).isEqualTo(!wording);
  }
}
