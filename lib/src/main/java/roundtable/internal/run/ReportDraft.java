package roundtable.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Tally;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;

/**
 * A report as far as it has come. The worker fills it in, and the caller reads it when the worker
 * is done or a limit is reached.
 */
final class ReportDraft {
  private final CheckReport.Request request;

  /** The results of each check, in order; null until it has any. */
  private final Map<String, @Nullable List<CheckResult>> checks = new LinkedHashMap<>();

  private Tally tally = new Tally();
  private @Nullable Integer end;
  private List<String> warnings = List.of();

  ReportDraft(CheckReport.Request request) {
    this.request = request;
  }

  CheckReport.Request request() {
    return request;
  }

  /** Until the model is compiled, the checks are named as they were asked for. */
  synchronized void begin(ModelConfig config, Tally ofWork) {
    tally = ofWork;
    expect(
        request.formula() != null
            ? List.of(request.formula().strip())
            : request.checks().isEmpty() ? config.checkNames() : request.checks());
  }

  synchronized void expect(Iterable<String> names) {
    checks.clear();
    names.forEach(name -> checks.put(name, null));
  }

  synchronized void describe(@Nullable Integer endOfModel, List<String> warningsSoFar) {
    end = endOfModel;
    warnings = warningsSoFar;
  }

  /** Sets the results of a check, in place of any that it had. */
  synchronized void put(String check, List<CheckResult> results) {
    checks.put(check, results);
  }

  synchronized CheckReport report() {
    List<CheckResult> results = new ArrayList<>();
    List<String> unfinished = new ArrayList<>();
    checks.forEach(
        (name, reached) -> {
          if (reached == null) {
            unfinished.add(name);
          } else {
            results.addAll(reached);
          }
        });
    return new CheckReport(
        request,
        end,
        List.copyOf(results),
        List.copyOf(unfinished),
        warnings,
        tally.counts(),
        tally.times());
  }
}
