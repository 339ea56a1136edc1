package roundtable.internal.run;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import roundtable.Limits;
import roundtable.Verdict;
import roundtable.internal.check.Vacuity;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.Notes;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.text.InputError;

/**
 * Tests the specs of a report that hold for {@link Vacuity}. That happens after all verdicts are in
 * and under limits of its own, so a test that is too hard costs only its note.
 */
final class VacuityTests {
  /** The tests of a report share this time, and a quarter of what the verdicts took. */
  private static final Duration SHARED = Duration.ofSeconds(1);

  /** A test gets this long even if earlier ones have used up the shared time. */
  private static final Duration LEAST = Duration.ofMillis(100);

  private static final long BYTES = 256L << 20;

  private record Test(ModelConfig config, Decl.Check spec, @Nullable List<String> binding) {}

  private final Map<String, Test> tests = new ConcurrentHashMap<>();
  private final long start = System.nanoTime();

  /** Says that the result of this name holds as this spec of this model. */
  void add(String name, ModelConfig config, Decl.Check spec, @Nullable List<String> binding) {
    tests.put(name, new Test(config, spec, binding));
  }

  /** Returns the report with its notes. The limits are those of the whole call. */
  CheckReport annotate(CheckReport report, Limits limits) {
    Duration deadline = elapsed().plus(elapsed().dividedBy(4)).plus(SHARED);
    return report.map(
        result -> {
          Test test = result.verdict() == Verdict.HOLDS ? tests.get(result.name()) : null;
          Vacuity.Finding finding = test == null ? null : run(test, deadline, limits);
          return finding == null ? result : result.noting(Notes.vacuous(finding));
        });
  }

  private Vacuity.@Nullable Finding run(Test test, Duration deadline, Limits outer) {
    Duration own = Collections.max(List.of(LEAST, deadline.minus(elapsed())));
    Duration left = outer.timeout().map(timeout -> timeout.minus(elapsed())).orElse(own);
    if (left.isNegative() || left.isZero()) {
      return null;
    }
    Limits limits =
        Limits.none()
            .withTimeout(Collections.min(List.of(own, left)))
            .withMemory(Math.min(BYTES, outer.memory().orElse(BYTES)));
    try {
      return new LimitedRunner(limits, progress -> {})
          .run(
              () ->
                  SessionCache.resume(
                      test.config(),
                      lease ->
                          Optional.ofNullable(
                              Vacuity.find(lease.session(), test.spec(), test.binding()))))
          .orElse(null);
    } catch (LimitReached | InputError undecided) {
      // A part that the check itself skipped, behind a constant guard, need not make sense.
      return null;
    }
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
