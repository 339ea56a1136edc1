package roundtable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Progress;

class CheckCommandTest {
  private static final String MODELS = "../notebooks/models/";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private Terminal terminal(boolean watched) {
    return new Terminal(new PrintWriter(out), new PrintWriter(err), watched);
  }

  private int check(String arguments) {
    return Commands.execute(terminal(false), ("check " + MODELS + arguments).split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dining.rt                                                     | 1 | Fails at time 1
          dining.rt --spec anonymous --spec learnsWhetherNsaPaid        | 0 | learnsWhetherNsaPaid
          dining.rt --spec anonymous(1) --set n=2                       | 1 | ✗ fails
          dining.rt --spec learnsWhetherNsaPaid --horizon 0             | 1 | time 0
          two-phase-implementation.rt --spec spec6(1) --timeout 5m --memory 1.5GB | 0 | ✓ holds
          """)
  void aVerdictGoesToStandardOutput(String arguments, int status, String text) {
    assertThat(check(arguments)).isEqualTo(status);
    assertThat(out.toString()).contains(text);
    assertThat(err.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          absent.rt --json               | 2 | no such file
          dining.rt --set n              | 2 | name=value
          dining.rt --set m=1            | 2 | no param m
          dining.rt --spec anonymus      | 2 | Did you mean anonymous?
          dining.rt --semantics psychic  | 2 | no semantics psychic
          dining.rt --timeout 0          | 2 | --timeout
          dining.rt --memory 12          | 2 | --memory
          dining.rt --horizon -1         | 2 | horizon
          dining.rt --jsno               | 2 | --json
          two-phase-implementation.rt --set n=40 --set slots=40 --timeout 50ms | 3 | time limit
          two-phase-implementation.rt --set n=40 --set slots=40 --memory 1m    | 3 | memory limit
          """)
  void anErrorGoesToStandardErrorWithoutATrace(String arguments, int status, String text) {
    assertThat(check(arguments)).isEqualTo(status);
    assertThat(err.toString()).contains(text).doesNotContain("Exception");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void whatWasReachedBeforeALimitGoesToStandardError(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.rt");
    Files.writeString(
        file,
        "var x: 2..2000000  var y: 2..2000000  spec easy: x > 2"
            + "  query hard: Pr(x * y < 1000000000039)");
    String[] arguments = {"check", file.toString(), "--memory", "4m", "--json", "--stats"};
    assertThat(Commands.execute(terminal(false), arguments)).isEqualTo(3);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString())
        .containsSubsequence(
            "Not finished within the limit: hard.", "easy: ✗ fails", "seconds", "memory limit");
  }

  @Test
  void jsonIsAloneOnStandardOutput() {
    assertThat(check("dining.rt --json --stats --semantics clock --spec anonymous")).isZero();
    JsonObject report = JsonParser.parseString(out.toString()).getAsJsonObject();
    assertThat(report.get("end").getAsInt()).isEqualTo(1);
    JsonObject result = report.getAsJsonArray("results").get(0).getAsJsonObject();
    assertThat(result.get("verdict").getAsString()).isEqualTo("holds");
    assertThat(err.toString()).contains("seconds");
  }

  @Test
  void aCheckThatCannotBeMadeIsNotASuccess(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.rt");
    Files.writeString(file, "var x: bool\r\nspec s: AG(x ∨ ¬x)", StandardCharsets.UTF_16);
    assertThat(Commands.execute(terminal(false), "check", file.toString())).isEqualTo(2);
    assertThat(out.toString()).contains("unsupported");
  }

  @ParameterizedTest
  @CsvSource({"true, 'Working for 2 s: x\r                  \r'", "false, ''"})
  void progressIsForTerminalsAndIsErased(boolean watched, String expected) {
    try (ProgressLine line = new ProgressLine(terminal(watched))) {
      line.show(new Progress(Duration.ofSeconds(2), "x"));
    }
    assertThat(err.toString()).isEqualTo(expected);
  }
}
