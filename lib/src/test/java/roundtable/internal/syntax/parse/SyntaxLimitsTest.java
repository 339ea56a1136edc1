package roundtable.internal.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.SyntaxLimits;
import roundtable.internal.syntax.text.TextDecoder;

class SyntaxLimitsTest {
  /** Parses and prints on half of the stack that a thread gets by default. */
  private static String normal(String model) throws InterruptedException, ExecutionException {
    FutureTask<String> task = new FutureTask<>(() -> ParserTest.normal(model));
    new Thread(null, task, "small stack", 512 << 10).start();
    return task.get();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          'init '     # (                  # x    # )  # ''
          'init '     # !                  # x    # '' # ''
          'init '     # f(                 # x    # )  # ''
          'init '     # {                  # x    # }  # ''
          'init '     # [                  # x    # ]  # ''
          'init '     # [i in 1..2:        # x    # ]  # ''
          'init x'    # [1]                # ''   # '' # ''
          'init '     # sum(i in 1..       # x    # :1) # ''
          'init '     # x in {             # x    # }  # ''
          'init '     # a?                 # x    # :b # ''
          'agent A {' # if x {             # skip # }  # }
          'agent A {' # for i in 1..2 {    # sees x # } # }
          """)
  void nestingIsRefusedOnlyPastTheLimit(
      String head, String open, String core, String close, String tail) throws Exception {
    int allowed = SyntaxLimits.NESTING - 2;
    String printed = normal(head + open.repeat(allowed) + core + close.repeat(allowed) + tail);
    assertThat(normal(printed)).isEqualTo(printed);
    assertThatThrownBy(
            () -> normal(head + open.repeat(20_000) + core + close.repeat(20_000) + tail))
        .hasCauseInstanceOf(InputError.class)
        .hasMessageContaining("nested deeper than the limit");
  }

  @ParameterizedTest
  @CsvSource({"' && a'", "' -> a'", "' ? a : a'", "' in T'"})
  void aFlatChainIsNotNesting(String link) throws Exception {
    String model = "init a" + link.repeat(SyntaxLimits.CHAIN_LENGTH);
    assertThat(normal(model)).isEqualTo(model + "\n");
    assertThatThrownBy(() -> normal(model + link)).hasMessageContaining("more than the limit");
  }

  @Test
  void norIsElseIf() throws Exception {
    assertThat(normal("agent A { " + "if a {} else ".repeat(30_000) + "{ skip } }").lines())
        .hasSize(30_005);
  }

  @Test
  void refusesWhatIsTooLong() {
    assertThatThrownBy(() -> normal(" ".repeat(SyntaxLimits.TEXT_LENGTH + 1)))
        .hasMessageContaining("longer than the limit");
    assertThatThrownBy(() -> TextDecoder.text(new byte[SyntaxLimits.FILE_BYTES + 1], "m"))
        .hasMessageContaining("longer than the limit");
    assertThatThrownBy(() -> normal("param n = " + "9".repeat(SyntaxLimits.TOKEN_LENGTH + 1)))
        .hasMessageContaining("at most 1000 characters");
  }
}
