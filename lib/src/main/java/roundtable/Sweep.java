package roundtable;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.sweep.Axis;
import roundtable.internal.report.sweep.SweepGrid;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.sweep.LocalPool;
import roundtable.internal.run.sweep.SweepPlan;
import roundtable.internal.run.sweep.SweepPool;
import roundtable.internal.run.sweep.SweepRunner;
import roundtable.internal.run.sweep.spark.SparkPool;

/**
 * A model with several values for some of its params, its semantics or its horizon, made by {@link
 * Model#sweep(String)}. A sweep is immutable, and nothing runs until a check is asked for.
 *
 * <p>Each check under each setting is a job of its own, held to the model's {@link Limits}. A job
 * that meets an error or a limit says so in its cell, and the others go on.
 */
public final class Sweep {
  private static final int MAX_THREADS = 1024;

  private final Model model;
  private final SweepPlan plan;
  private final @Nullable Integer threads;
  private final @Nullable String master;
  private final @Nullable Consumer<SweepReport> listener;
  private final @Nullable String saved;

  private Sweep(
      Model model,
      SweepPlan plan,
      @Nullable Integer threads,
      @Nullable String master,
      @Nullable Consumer<SweepReport> listener,
      @Nullable String saved) {
    this.model = model;
    this.plan = plan;
    this.threads = threads;
    this.master = master;
    this.listener = listener;
    this.saved = saved;
  }

  Sweep(Model model, SweepPlan plan) {
    this(model, plan, null, null, null, null);
  }

  /** Returns a copy that runs at most this many jobs at once. The default is one for each core. */
  public Sweep withThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new IllegalArgumentException(
          "The number of threads must be from 1 to " + MAX_THREADS + ".");
    }
    return new Sweep(model, plan, count, master, listener, saved);
  }

  /**
   * Returns a copy that runs its jobs on Apache Spark, with the same results. It uses the Spark in
   * {@code SPARK_HOME}, or else the {@code spark-submit} on the {@code PATH}, or else Python's
   * pyspark. Checking throws {@link ModelException} if there is none, or if Spark stops early.
   *
   * @param masterUrl as for {@code spark-submit}: {@code spark://host:7077}, {@code yarn} or {@code
   *     local[4]}, say
   */
  public Sweep withSpark(String masterUrl) {
    if (!masterUrl.matches("local(-cluster)?(\\[.+\\])?|yarn|\\w+://\\S+")) {
      throw new IllegalArgumentException(
          "'"
              + masterUrl
              + "' is not a Spark master, such as spark://host:7077, yarn or local[4].");
    }
    return new Sweep(model, plan, threads, masterUrl, listener, saved);
  }

  /**
   * Returns a copy that reports the grid as it fills, on the calling thread: at the start, up to
   * twice a second after that, and when it ends or is interrupted. This takes the place of the
   * model's own reports of progress, except on Spark, where those tell of the executors.
   */
  public Sweep withProgress(Consumer<SweepReport> newListener) {
    return new Sweep(model, plan, threads, master, newListener, saved);
  }

  /**
   * Returns a copy that takes over the finished cells from the {@link SweepReport#toJson()} of an
   * earlier sweep. Cells that met an error or a limit are run again. Values and checks may have
   * been added since, but checking throws {@link ModelException} if a finished cell no longer
   * belongs.
   */
  public Sweep resuming(String json) {
    return new Sweep(model, plan, threads, master, listener, json);
  }

  /** Runs checks under every setting: all of them, or those named as for {@link Model#check}. */
  public SweepReport check(String... names) {
    return run(Model.translated(() -> plan.select(List.of(names))), CheckReport.Request::ofChecks);
  }

  /**
   * Checks a formula or answers a query under every setting, as {@link Model#checkFormula} does.
   */
  public SweepReport checkFormula(String formula) {
    // A syntax error is thrown now, not once in each cell.
    Model.translated(() -> LimitedRunner.PLAIN.run(() -> Model.question(formula)));
    return run(List.of(formula), CheckReport.Request::ofFormula);
  }

  private SweepReport run(List<String> checks, Function<String, CheckReport.Request> request) {
    Function<SweepGrid, SweepReport> wrap =
        grid ->
            new SweepReport(
                model,
                grid,
                job -> model.with(plan.configAt(job.setting())).report(request.apply(job.check())));
    Consumer<SweepReport> told = listener;
    Consumer<SweepGrid> watcher = told == null ? null : grid -> told.accept(wrap.apply(grid));
    return wrap.apply(
        Model.translated(
            () ->
                new SweepRunner(plan, checks, request, model.calls(), pool(), watcher).run(saved)));
  }

  private SweepPool pool() {
    return master != null
        ? new SparkPool(master, threads != null ? threads : Integer.MAX_VALUE)
        : new LocalPool(threads != null ? threads : Runtime.getRuntime().availableProcessors());
  }

  /** Returns what is swept, without doing any work. */
  @Override
  public String toString() {
    return "A sweep of "
        + model
        + " over "
        + String.join(", ", plan.axes().stream().map(Axis::name).toList())
        + ". Call check() to run it.";
  }
}
