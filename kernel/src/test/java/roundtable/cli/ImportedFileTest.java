package roundtable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportedFileTest {
  @ParameterizedTest
  @CsvSource({
    "AX on;, 0, ✓ holds",
    "AX on; LDL [on] on;, 2, unsupported",
    "on; LDL [on] on;, 1, unsupported",
    "AX AX !on;, 0, Warning: Deadlock"
  })
  void anUnsupportedFormulaSetsTheStatusUnlessOneFails(
      String formulas, int status, String text, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("switch.ispl");
    Files.writeString(
        file,
        """
        Agent S
          Vars: on : boolean; end Vars
          Actions = {press};
          Protocol: on = false : {press}; end Protocol
          Evolution: on = true if Action = press; end Evolution
        end Agent
        Evaluation on if S.on = true; end Evaluation
        InitStates S.on = false; end InitStates
        Formulae %s end Formulae
        """
            .formatted(formulas));
    StringWriter out = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(out), false);
    assertThat(Commands.execute(terminal, new String[] {"check", file.toString()}))
        .isEqualTo(status);
    assertThat(out.toString()).contains(text);
  }
}
