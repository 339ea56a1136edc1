package roundtable.internal.report.result;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;

/**
 * All that one request to check a model gave.
 *
 * @param warnings what is suspect in an imported model
 * @param counts the engine's counters
 * @param times the time spent in each stage
 */
public record CheckReport(
    Request request,
    @Nullable Integer end,
    List<CheckResult> results,
    List<String> warnings,
    Map<String, Long> counts,
    Map<String, Duration> times) {
  /** What was asked: a formula, or else these checks, where none means all. */
  public record Request(List<String> checks, @Nullable String formula) {
    public static Request ofChecks(String... selectors) {
      return new Request(List.of(selectors), null);
    }

    public static Request ofFormula(String formula) {
      return new Request(List.of(), formula);
    }
  }

  /** Returns FAILS if any check does, else UNSUPPORTED if any is, ANSWERED if all are, or HOLDS. */
  public Verdict verdict() {
    return Stream.of(Verdict.FAILS, Verdict.UNSUPPORTED, Verdict.HOLDS, Verdict.ANSWERED)
        .filter(verdict -> results.stream().anyMatch(result -> result.verdict() == verdict))
        .findFirst()
        .orElse(Verdict.HOLDS);
  }
}
