package roundtable.internal.run.sweep;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import roundtable.Limits;
import roundtable.Verdict;
import roundtable.internal.report.json.SweepJson;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.Remarks;
import roundtable.internal.report.sweep.CellStatus;
import roundtable.internal.report.sweep.CellStatus.Unfinished;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;
import roundtable.internal.run.CheckRunner;
import roundtable.internal.run.LimitReached;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.text.InputError;

/** A job with all that is needed to run it, in this process or on a cluster. */
public record SweepTask(Job job, ModelConfig config, CheckReport.Request request, Limits limits) {
  /**
   * Returns the job's cells, or nothing if it outgrew its share of the heap. It must then be run
   * alone, so that no result depends on the number of cores.
   *
   * @param sharers how many jobs may be running in this process, this one included
   * @throws CancellationException if the thread is interrupted
   */
  public Optional<List<SweepCell>> attempt(int sharers) {
    // Half of the heap is left for the results and for the work that is kept between jobs.
    long share = Runtime.getRuntime().maxMemory() / 2 / sharers;
    boolean shared = sharers > 1 && share < limits.memory().orElse(Long.MAX_VALUE);
    LimitedRunner runner =
        new LimitedRunner(shared ? limits.withMemory(share) : limits, progress -> {});
    long begun = System.nanoTime();
    try {
      return Optional.of(cells(CheckRunner.run(config, request, runner)));
    } catch (LimitReached limit) {
      Duration taken = Duration.ofNanos(System.nanoTime() - begun);
      boolean late = limits.timeout().filter(timeout -> taken.compareTo(timeout) >= 0).isPresent();
      return shared && !late
          ? Optional.empty()
          : Optional.of(without(Unfinished.LIMIT, limit.withoutProgress()));
    } catch (InputError error) {
      return Optional.of(without(Unfinished.ERROR, error.getMessage()));
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | Error bug) {
      return Optional.of(
          without(
              Unfinished.ERROR, "Roundtable has a bug. Please report it with this model: " + bug));
    }
  }

  /** Returns the one cell of a job that has no result, and why. */
  public List<SweepCell> without(CellStatus status, String why) {
    return List.of(SweepCell.without(job, status, why));
  }

  private List<SweepCell> cells(CheckReport report) {
    if (report.results().isEmpty()) {
      return without(new CellStatus.Finished(Verdict.UNSUPPORTED), Remarks.NO_BINDINGS);
    }
    return report.results().stream()
        .map(
            result ->
                SweepCell.of(job, result, SweepJson.value(result.answer()), report.warnings()))
        .toList();
  }
}
