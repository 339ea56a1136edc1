package roundtable.internal.run.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.Limits;
import roundtable.Progress;
import roundtable.Verdict;
import roundtable.internal.report.json.SweepJson;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.report.result.Remarks;
import roundtable.internal.report.sweep.Axis;
import roundtable.internal.report.sweep.CellStatus;
import roundtable.internal.report.sweep.CellStatus.Unfinished;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;
import roundtable.internal.report.sweep.SweepGrid;
import roundtable.internal.run.CheckRunner;
import roundtable.internal.run.LimitReached;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.text.InputError;

/** Runs the jobs of one sweep, and keeps its listener up to date. */
public final class SweepRunner {
  private static final long INTERVAL_NANOS = 500_000_000;
  private static final int KEY_DIGITS = 32;

  /** A listener that is slow, as on a large grid, gets at most this share of the time. */
  private static final int LISTENER_SHARE = 5;

  private final SweepPlan plan;
  private final Function<String, CheckReport.Request> request;
  private final LimitedRunner runner;
  private final @Nullable Consumer<SweepGrid> listener;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Job, List<SweepCell>> done = new ConcurrentHashMap<>();

  /** The jobs that ran out of their share of the heap. They are run again, one at a time. */
  private final Set<Job> shortOfMemory = ConcurrentHashMap.newKeySet();

  private final long start = System.nanoTime();
  private long nextReport = start + INTERVAL_NANOS;
  private int reported;

  /**
   * Prepares a job for each check under each setting.
   *
   * @param request says whether the text of a check is a selector or a formula
   * @param runner has the limits of each job, and is told of progress if there is no listener
   */
  public SweepRunner(
      SweepPlan plan,
      List<String> checks,
      Function<String, CheckReport.Request> request,
      LimitedRunner runner,
      @Nullable Consumer<SweepGrid> listener) {
    this.plan = plan;
    this.request = request;
    this.runner = runner;
    this.listener = listener;
    // The formulas of an imported model are in its file, and not in its text.
    List<String> texts = new ArrayList<>(List.of(plan.base.tree().text()));
    plan.base.claims().stream()
        .map(claim -> claim.span().source().text())
        .distinct()
        .forEach(texts::add);
    String text = digest(texts);
    for (List<String> setting : Axis.combinations(plan.axes())) {
      ModelConfig setup = plan.configAt(setting);
      for (String check : checks) {
        List<String> parts =
            new ArrayList<>(
                List.of(
                    text, check, setup.semantics().toString(), String.valueOf(setup.horizon())));
        setup.settings().forEach((param, value) -> parts.add(param + "=" + value));
        jobs.add(new Job(setting, check, digest(parts)));
      }
    }
  }

  private static String digest(List<String> parts) {
    String joined =
        parts.stream().map(part -> part.length() + ":" + part).collect(Collectors.joining());
    return ModelSources.sha256(joined).substring(0, KEY_DIGITS);
  }

  /** Runs the jobs that the JSON of an earlier sweep, if any, has not finished. */
  public SweepGrid run(int threads, @Nullable String saved) {
    if (saved != null) {
      done.putAll(LimitedRunner.PLAIN.run(() -> SweepJson.read(saved, jobs)));
    }
    publish();
    try {
      runOn(jobs.stream().filter(job -> !done.containsKey(job)).toList(), threads);
      // So that no result depends on the number of cores, these get the whole heap.
      runOn(jobs.stream().filter(shortOfMemory::contains).toList(), 1);
    } catch (InterruptedException interrupt) {
      publish();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while " + progress() + ".");
    }
    return publish();
  }

  private void runOn(List<Job> waiting, int most) throws InterruptedException {
    int threads = Math.min(most, waiting.size());
    Limits own = runner.limits();
    // Half of the heap is left for the results and for the work that is kept between jobs.
    long share = Runtime.getRuntime().maxMemory() / 2 / Math.max(1, threads);
    boolean shared = threads > 1 && share < own.memory().orElse(Long.MAX_VALUE);
    Limits limits = shared ? own.withMemory(share) : own;
    Map<List<String>, List<Runnable>> rows = new LinkedHashMap<>();
    for (Job job : waiting) {
      rows.computeIfAbsent(job.setting(), setting -> new ArrayList<>())
          .add(() -> attempt(job, limits, shared));
    }
    SweepExecutor.run(List.copyOf(rows.values()), threads, this::watch);
  }

  private void attempt(Job job, Limits limits, boolean sharesHeap) {
    long begun = System.nanoTime();
    try {
      CheckReport report =
          CheckRunner.run(
              plan.configAt(job.setting()),
              request.apply(job.check()),
              new LimitedRunner(limits, progress -> {}));
      done.put(job, cells(job, report));
    } catch (LimitReached limit) {
      Duration taken = Duration.ofNanos(System.nanoTime() - begun);
      boolean late = limits.timeout().filter(timeout -> taken.compareTo(timeout) >= 0).isPresent();
      if (sharesHeap && !late) {
        shortOfMemory.add(job);
      } else {
        fail(job, Unfinished.LIMIT, limit.withoutProgress());
      }
    } catch (InputError error) {
      fail(job, Unfinished.ERROR, error.getMessage());
    } catch (CancellationException interrupted) {
      // The sweep is over, and the cell stays pending.
    } catch (RuntimeException | Error bug) {
      fail(job, Unfinished.ERROR, "Roundtable has a bug. Please report it with this model: " + bug);
    }
  }

  private void fail(Job job, Unfinished status, String why) {
    done.put(job, List.of(SweepCell.without(job, status, why)));
  }

  private static List<SweepCell> cells(Job job, CheckReport report) {
    if (report.results().isEmpty()) {
      CellStatus status = new CellStatus.Finished(Verdict.UNSUPPORTED);
      return List.of(SweepCell.without(job, status, Remarks.NO_BINDINGS));
    }
    return report.results().stream()
        .map(
            result ->
                SweepCell.of(job, result, SweepJson.value(result.answer()), report.warnings()))
        .toList();
  }

  private String progress() {
    return "sweeping: " + done.size() + " of " + jobs.size() + " jobs done";
  }

  private void watch() {
    long now = System.nanoTime();
    if (now - nextReport < 0) {
      return;
    } else if (listener == null) {
      runner.listener().accept(new Progress(Duration.ofNanos(now - start), progress()));
    } else if (done.size() > reported) {
      publish();
    } else {
      return;
    }
    nextReport = now + Math.max(INTERVAL_NANOS, LISTENER_SHARE * (System.nanoTime() - now));
  }

  private SweepGrid publish() {
    reported = done.size();
    List<SweepCell> entries = new ArrayList<>();
    for (Job job : jobs) {
      List<SweepCell> found = done.get(job);
      entries.addAll(
          found != null ? found : List.of(SweepCell.without(job, Unfinished.PENDING, "")));
    }
    SweepGrid grid = new SweepGrid(plan.name, plan.axes(), entries);
    if (listener != null) {
      listener.accept(grid);
    }
    return grid;
  }
}
