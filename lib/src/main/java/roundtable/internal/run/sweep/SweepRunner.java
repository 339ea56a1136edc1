package roundtable.internal.run.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.Progress;
import roundtable.internal.report.json.SweepJson;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.report.sweep.Axis;
import roundtable.internal.report.sweep.CellStatus.Unfinished;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;
import roundtable.internal.report.sweep.SweepGrid;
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
  private final SweepPool pool;
  private final @Nullable Consumer<SweepGrid> listener;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Job, List<SweepCell>> done = new ConcurrentHashMap<>();

  private final long start = System.nanoTime();
  private long nextReport = start + INTERVAL_NANOS;
  private int reported;

  /**
   * Prepares a job for each check under each setting.
   *
   * @param request says whether the text of a check is a selector or a formula
   * @param runner has the limits of each job, and is told of progress that no grid shows
   */
  public SweepRunner(
      SweepPlan plan,
      List<String> checks,
      Function<String, CheckReport.Request> request,
      LimitedRunner runner,
      SweepPool pool,
      @Nullable Consumer<SweepGrid> listener) {
    this.plan = plan;
    this.request = request;
    this.runner = runner;
    this.pool = pool;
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
  public SweepGrid run(@Nullable String saved) {
    if (saved != null) {
      done.putAll(LimitedRunner.PLAIN.run(() -> SweepJson.read(saved, jobs)));
    }
    publish();
    List<SweepTask> waiting =
        jobs.stream().filter(job -> !done.containsKey(job)).map(this::task).toList();
    try {
      if (!waiting.isEmpty()) {
        pool.run(waiting, done::put, this::watch);
      }
    } catch (InputError poolFailed) {
      publish();
      throw poolFailed;
    } catch (InterruptedException interrupt) {
      publish();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while " + progress() + ".");
    }
    return publish();
  }

  private SweepTask task(Job job) {
    return new SweepTask(
        job, plan.configAt(job.setting()), request.apply(job.check()), runner.limits());
  }

  private String progress() {
    return "sweeping: " + done.size() + " of " + jobs.size() + " jobs done";
  }

  private void watch() {
    long now = System.nanoTime();
    if (now - nextReport < 0) {
      return;
    }
    boolean news = listener != null && done.size() > reported;
    if (news) {
      publish();
    }
    String state = pool.state();
    if (listener == null || !state.isEmpty()) {
      String text = state.isEmpty() ? progress() : progress() + ", " + state;
      runner.listener().accept(new Progress(Duration.ofNanos(now - start), text));
    } else if (!news) {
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
