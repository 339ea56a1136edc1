package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class LimitsTest {
  /** Far more work than any machine does before the limits below. */
  private final Model muddy = Examples.load("muddy.rt").with("n", 300);

  private static void stillAnswers(Model limited) {
    assertThat(limited.withLimits(Limits.none()).with("n", 3).check("allKnowInTheEnd").holds())
        .isTrue();
  }

  @Test
  void aTimeLimitSaysHowFarItGot() {
    Model limited = muddy.withLimits(Limits.none().withTimeout(Duration.ofMillis(300)));
    assertThatThrownBy(limited::check)
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("The time limit of 0.3 s was reached while ");
    stillAnswers(limited);
  }

  @Test
  void aLimitKeepsTheResultsThatWereReached() {
    Model limited =
        Model.parse(
                """
                var x: 2..2000000  var y: 2..2000000
                spec first: x > 1
                query hard: Pr(x * y < 1000000000039)
                spec last: y > 1
                """)
            .withLimits(Limits.none().withMemory(4 << 20));
    LimitException limit = catchThrowableOfType(LimitException.class, limited::check);
    Report partial = limit.report().orElseThrow();
    assertThat(partial.results()).singleElement().returns(true, Result::holds);
    assertThat(partial.unfinished()).containsExactly("hard", "last");
    assertThat(partial.holds()).isFalse();
    assertThat(partial.statistics().times()).containsKey("compiling");
  }

  @Test
  void aMemoryLimitSaysHowFarItGot() {
    Model limited = muddy.withLimits(Limits.none().withMemory(8 << 20));
    assertThatThrownBy(limited::check)
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("The memory limit of 8 MB was reached while ");
    stillAnswers(limited);
  }

  @Test
  void aLimitNamesWhatMadeTheModelHard() {
    Model limited =
        Model.parse(
                """
                var x: 2..2000000  var y: 2..2000000  var easy: bool
                agent P { sees x * y }
                spec hard: KW(P, x)
                """)
            .withLimits(Limits.none().withMemory(6 << 20));
    assertThatThrownBy(limited::check)
        .hasMessageContaining(
            "The hard part was what P knows at time 0, over runs that differ in x (21 bits), y (21 bits).");
  }

  @Test
  void tooManyVariablesForOneDiagramAreALimitWithAName() {
    Model wide =
        Model.parse(
                """
                param n = 9000
                var x[1..n]: 0..100000000000000000
                spec s: AG(exists(i in 1..n: x[i] == 0) || x[1] != 0)
                """)
            .under(Semantics.OBSERVATIONAL);
    assertThatThrownBy(wide::check)
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("The limit of 1,000,000 variables in one decision diagram");
    assertThat(wide.with("n", 3).check().holds()).isTrue();
  }

  @Test
  void progressComesOnTheCallingThreadAndAnInterruptEndsTheCall() {
    List<Progress> reports = new ArrayList<>();
    Model watched =
        muddy.withProgress(
            progress -> {
              reports.add(progress);
              Thread.currentThread().interrupt();
            });
    assertThatThrownBy(watched::check).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reports).singleElement().extracting(Progress::message).asString().isNotBlank();
    stillAnswers(muddy);
  }
}
