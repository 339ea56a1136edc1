package roundtable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  private static final Path DINING = Path.of("../notebooks/models/dining.rt");

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int sweep(Path model, String arguments, Object... more) {
    Stream<Object> all =
        Stream.of(new Object[] {"sweep", model}, arguments.split(" ", -1), more)
            .flatMap(Stream::of);
    return Commands.execute(
        new Terminal(new PrintWriter(out), new PrintWriter(err), false),
        all.map(String::valueOf).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n=3..4 heads=1/2,3/4 --spec anonymous    | 0 | 4 hold
          n=2..3, heads=1/2 --spec anonymous       | 1 | ✓ holds ⇄ n
          n=3 heads=1/2,2 --spec namesThePayer     | 2 | 1 fails, 1 with an error
          n=3,300 --spec anonymous --memory 1k     | 3 | memory limit
          semantics=all --formula payer<=n --json  | 0 | "semantics": "observational"
          n=3 --formula Pr(payer==1) --csv         | 0 | 3,Pr(payer==1),answered,1/4,0.25,
          """)
  void theGridGoesToStandardOutput(String arguments, int status, String text) {
    assertThat(sweep(DINING, arguments)).isEqualTo(status);
    assertThat(out.toString()).contains(text);
    assertThat(err.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m=3                                  | no param m
          n=3 --json --csv                     | not both
          n=3 --spec anonymous --formula true  | not both
          n=3 --threads 0                      | --threads
          n=3 --spark host:7077                | --spark: 'host:7077' is not a Spark master
          n=3 -o grid.xls                      | must end in
          n=3 -o nowhere/grid.csv              | No such file
          n=3 -o a.json --resume ./a.json      | named twice
          """)
  void badOptionsAreRefusedBeforeAnyWork(String arguments, String message) {
    assertThat(sweep(DINING, arguments)).isEqualTo(Exit.BAD_INPUT);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(message);
  }

  @Test
  void aSweepGoesOnFromItsJournal() throws IOException {
    Path journal = folder.resolve("journal.json");
    Path csv = folder.resolve("grid.csv");
    assertThat(sweep(DINING, "n=3 --spec anonymous --resume", journal)).isEqualTo(Exit.OK);
    // A doctored verdict shows that the cell is taken over, and not run again.
    Files.writeString(journal, Files.readString(journal).replace("\"holds\"", "\"fails\""));
    assertThat(sweep(DINING, "n=3..4 --spec anonymous --resume", journal, "-o", csv))
        .isEqualTo(Exit.FAILS);
    assertThat(Files.readString(csv)).contains("3,anonymous,fails", "4,anonymous,holds");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("journal.json", "grid.csv");
  }

  @Test
  void aFileThatIsNotThisSweepsJournalIsLeftAlone() throws IOException {
    Path model = Files.copy(DINING, folder.resolve("dining.rt"));
    Path notes = Files.writeString(folder.resolve("notes.json"), "{\"mine\": 1}");
    Path journal = folder.resolve("journal.json");
    sweep(model, "n=3 --resume", journal);
    String saved = Files.readString(journal);
    assertThat(sweep(model, "n=4 --resume", journal)).isEqualTo(Exit.BAD_INPUT);
    assertThat(sweep(model, "n=3 --resume", notes)).isEqualTo(Exit.BAD_INPUT);
    assertThat(sweep(model, "n=3 --resume", model)).isEqualTo(Exit.BAD_INPUT);
    assertThat(Files.readString(journal)).isEqualTo(saved);
    assertThat(notes).hasContent("{\"mine\": 1}");
    assertThat(model).hasSameBinaryContentAs(DINING);
  }
}
