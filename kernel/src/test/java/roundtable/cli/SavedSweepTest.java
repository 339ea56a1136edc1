package roundtable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Release 1.0.0 wrote the files in release-1.0.0. They are never to be edited. */
class SavedSweepTest {
  private static final Path SAVED = Path.of("src/test/resources/release-1.0.0");
  private static final String RELAY = "../lib/src/test/resources/format-1/relay.rt";

  @TempDir Path folder;

  private static String saved(String name) throws IOException {
    return Files.readString(SAVED.resolve(name));
  }

  private static String sweep(String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Commands.execute(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            Stream.concat(Stream.of("sweep", RELAY, "n=2,3", "heads=1/2,3/4"), Stream.of(options))
                .toArray(String[]::new));
    assertThat(status).as(err.toString()).isEqualTo(Exit.FAILS);
    return out.toString();
  }

  private static JsonObject parse(String json) {
    return JsonParser.parseString(json).getAsJsonObject();
  }

  /** What each cell says, apart from its wording. */
  private static List<List<JsonElement>> cells(String json) {
    List<String> keys = List.of("settings", "name", "status", "value", "flips", "job");
    return parse(json).getAsJsonArray("cells").asList().stream()
        .map(cell -> keys.stream().map(cell.getAsJsonObject()::get).toList())
        .toList();
  }

  @Test
  void theJsonKeepsItsKeysAndCells() throws IOException {
    String then = saved("sweep.json");
    String now = sweep("--json");
    assertThat(parse(now).keySet()).containsAll(parse(then).keySet());
    assertThat(parse(now).get("axes")).isEqualTo(parse(then).get("axes"));
    assertThat(cells(now)).hasSize(28).isEqualTo(cells(then));
  }

  @Test
  void theCsvKeepsItsColumnsAndCells() throws IOException {
    List<String> then = saved("sweep.csv").lines().toList();
    List<String> now = sweep("--csv").lines().toList();
    assertThat(now).hasSameSizeAs(then);
    for (int row = 0; row < then.size(); row++) {
      // The last two columns, the note and the counterexample, are wording.
      assertThat(now.get(row)).startsWith(then.get(row).replaceFirst(",(Fails at .*)?$", ""));
    }
  }

  @ParameterizedTest
  @CsvSource({"'This is ATL, which Roundtable does not have.', false", "There is no leak., true"})
  void aCellInALogicThatWasUnsupportedRunsAgain(String reason, boolean kept) throws IOException {
    JsonObject then = parse(saved("sweep.json"));
    JsonObject cell = then.getAsJsonArray("cells").get(0).getAsJsonObject();
    cell.addProperty("status", "unsupported");
    cell.addProperty("note", reason);
    Path journal = Files.writeString(folder.resolve("sweep.json"), then.toString());
    assertThat(sweep("--json", "--resume", journal.toString()).contains("unsupported"))
        .isEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unfinished.json", "sweep.json"})
  void aSavedSweepIsResumedWithoutRepeatingItsCells(String name) throws IOException {
    // No check gives this value, so it can come back only from the file.
    String value = "\"value\": \"1/4\"";
    String planted = "\"value\": \"1/77\"";
    assertThat(saved(name)).contains(value);
    Path journal =
        Files.writeString(folder.resolve(name), saved(name).replaceFirst(value, planted));
    String resumed = sweep("--json", "--resume", journal.toString());
    assertThat(cells(resumed)).isEqualTo(cells(saved("sweep.json").replaceFirst(value, planted)));
  }
}
