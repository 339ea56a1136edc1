package roundtable.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.frontend.Samples.counters;
import static roundtable.internal.frontend.Samples.ispl;
import static roundtable.internal.frontend.Samples.mck;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.internal.syntax.parse.ParserFuzzer;

class BadFilesTest {
  private static final String ISPL = Samples.GLIMPSE.formatted("AX over;");
  private static final String MCK =
      """
      type Level = {0..3}
      n : Level
      bits : Bool[2]
      agent A "p" (n)
      spec_spr = X 1 n == 3
      protocol "p" (m : observable Level)
      begin m := 3 end
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          over : boolean  # over : bool       # 2:19: Expected a type
          {deal}; end     # {dael}; end       # 5:22: Environment has no action dael
          face = down     # face = dawn       # 6:21: dawn is not one of {red, black, down}
          {face}          # {faces}           # 9:15: There is no environment variable faces
          if calm = true  # if Ben.calm = true # 13:29: Amy reads Ben.calm, which it does not see
          Agent Ben       # Agent Amy         # 15:7: Amy is declared twice
          card = red;     # card = red        # 22:34: Expected ';'
          AX over         # AX overt          # 30:13: There is no proposition overt
          AX over         # K(Al, over)       # 30:12: There is no agent Al
          """)
  void anErrorInIsplHasItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> ispl(ISPL.replace(right, wrong)))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("test.ispl:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          n : Level  # n : Levl        # 2:5: There is no type Levl
          {0..3}     # {3..0}          # 1:15: The range 3..0 has no values
          Bool[2]    # Bool[9999999]   # 3:13: An array has from 1 to
          (n)        # (n, n)          # 4:9: This protocol takes 1
          n == 3     # bits[2]         # 5:21: The index 2 is outside 0..1
          m := 3     # m := True       # 7:12: Expected an integer
          m := 3     # m := 9999999999 # 7:12: This number does not fit
          begin      # {- begin        # 7:1: This comment is never closed
          """)
  void anErrorInMckHasItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> mck(MCK.replace(right, wrong)))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("test.mck:" + message);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-8, false"})
  void filesAreReadAsEditorsSaveThem(String encoding, boolean marked, @TempDir Path folder)
      throws IOException {
    for (String name : List.of("a.ISPL", "a.mck")) {
      String text = "-- Zoë’s model\n" + (name.endsWith("mck") ? MCK : ISPL);
      String saved = (marked ? "\uFEFF" : "") + text.replace("\n", "\r\n");
      Path file = Files.writeString(folder.resolve(name), saved, Charset.forName(encoding));
      assertThat(Model.load(file).check().holds()).isTrue();
    }
  }

  @Test
  void depthAndLengthHaveLimits() {
    String deep = "(".repeat(20_000);
    assertThatThrownBy(() -> ispl(counters("x = 1 if x = 0;", deep)))
        .hasMessageContaining("nested deeper than the limit");
    assertThatThrownBy(() -> ispl(counters("x = 1 if " + deep, "x0;")))
        .hasMessageContaining("nested deeper than the limit");
    assertThatThrownBy(() -> mck(MCK.replace("n == 3", deep)))
        .hasMessageContaining("nested deeper than the limit");
    assertThatThrownBy(() -> mck(MCK.replace("m := 3", "begin ".repeat(20_000))))
        .hasMessageContaining("nested deeper than the limit");
    assertThatThrownBy(() -> mck(" ".repeat(ImportScanner.TEXT_LENGTH + 1)))
        .hasMessageContaining("longer than the limit");
  }

  @Test
  void aGeneratedFileMayHaveThousandsOfLines() {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 2000; i++) {
      lines.append("x = ").append(i + 1).append(" if x = ").append(i).append(";\n");
    }
    String text = counters(lines.toString(), "AX AX x2;").replace("x : 0..3", "x : 0..2000");
    assertThat(ispl(text).check().holds()).isTrue();
  }

  @Test
  void aFileCutOffAnywhereIsRefusedOrValid() {
    for (String text : List.of(ISPL, MCK)) {
      for (int end = 0; end <= text.length(); end += 7) {
        ParserFuzzer.fuzzerTestOneInput(text.substring(0, end).getBytes(StandardCharsets.UTF_8));
      }
      ParserFuzzer.fuzzerTestOneInput(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
