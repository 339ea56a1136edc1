package roundtable.internal.report.result;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;

/**
 * All that one request to check a model gave.
 *
 * @param unfinished the checks that have no result, since a limit was reached
 * @param warnings what is suspect in an imported model
 * @param counts the engine's counters
 * @param times the time spent in each stage
 */
public record CheckReport(
    Request request,
    @Nullable Integer end,
    List<CheckResult> results,
    List<String> unfinished,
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

  /** Returns a copy with each result changed. */
  public CheckReport map(UnaryOperator<CheckResult> change) {
    List<CheckResult> changed = results.stream().map(change).toList();
    return new CheckReport(request, end, changed, unfinished, warnings, counts, times);
  }

  /**
   * Returns FAILS if any check does, else UNSUPPORTED if any is or is unfinished, ANSWERED if all
   * are, or HOLDS.
   */
  public Verdict verdict() {
    Verdict verdict =
        Stream.of(Verdict.FAILS, Verdict.UNSUPPORTED, Verdict.HOLDS, Verdict.ANSWERED)
            .filter(each -> results.stream().anyMatch(result -> result.verdict() == each))
            .findFirst()
            .orElse(Verdict.HOLDS);
    return unfinished.isEmpty() || verdict == Verdict.FAILS ? verdict : Verdict.UNSUPPORTED;
  }
}
