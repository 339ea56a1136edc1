package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Short files whose translations are huge. */
class ReadingLimitsTest {
  private static final Limits SMALL = Limits.none().withMemory(16L << 20);
  private static final String LONG_PROTOCOL = mck("", "skip; ".repeat(2000) + "skip");

  @TempDir Path folder;

  private static String times(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.replace("#", Integer.toString(i)))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String mck(String locals, String body) {
    return "x : Bool\n"
        + times(2000, "agent A# \"p\" (x)")
        + "spec_obs_ctl = AG x\nprotocol \"p\" (c : Bool)\n"
        + locals
        + "begin "
        + body
        + " end";
  }

  private static String ispl(String seen, String agents) {
    return "Agent Environment Obsvars: "
        + seen
        + " end Obsvars Actions = {a}; Protocol: end Protocol Evolution: end Evolution end Agent\n"
        + agents
        + "Evaluation p if Environment.v0 = true; end Evaluation "
        + "InitStates Environment.v0 = true; end InitStates Formulae p; end Formulae";
  }

  private static String agent(String name, String actions, String protocol) {
    return "Agent %s Vars: y : boolean; end Vars Actions = {%s}; Protocol: %s end Protocol Evolution: end Evolution end Agent\n"
        .formatted(name, actions, protocol);
  }

  static Stream<String> files() {
    String actions = times(3000, "a#,") + "b";
    return Stream.of(
        LONG_PROTOCOL,
        mck(times(2000, "v# : Bool"), "skip"),
        mck(times(2000, "define d# = c"), "skip"),
        ispl(times(2000, "v# : boolean;"), times(2000, agent("A#", "a", ""))),
        ispl(
            "v0 : boolean;",
            agent("A", actions, times(3000, "y = true : {a#};") + "Other : {" + actions + "};")));
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void theMemoryLimitCoversImporting(String text) {
    Format format = text.startsWith("Agent") ? Format.ISPL : Format.MCK;
    assertThatThrownBy(() -> Model.parse(text, "big", format, SMALL))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("The memory limit of 16 MB was reached while reading big.");
  }

  @Test
  void theTimeLimitCoversImporting() throws IOException {
    Path file = Files.writeString(folder.resolve("big.mck"), LONG_PROTOCOL);
    assertThatThrownBy(() -> Model.load(file, Limits.none().withTimeout(Duration.ofMillis(50))))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("The time limit of 0.05 s was reached while ");
  }

  @Test
  void anInterruptStopsImporting() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Model.parse(LONG_PROTOCOL, "big", Format.MCK))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theMemoryLimitCoversASavedReport() throws IOException {
    Path file = Files.writeString(folder.resolve("big.json"), "[" + "1,".repeat(2_000_000) + "1]");
    assertThatThrownBy(() -> Model.load(file, SMALL)).isInstanceOf(LimitException.class);
  }

  @Test
  void theLimitsStayWithTheModel() {
    Limits tiny = Limits.none().withMemory(1000);
    Model model = Model.parse("var x[1..999]: bool", "m", Format.ROUNDTABLE, tiny);
    assertThatThrownBy(() -> model.checkFormula("parity(i in 1..999: x[i])"))
        .isInstanceOf(LimitException.class);
  }
}
