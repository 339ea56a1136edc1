package roundtable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import roundtable.internal.run.sweep.Axis;
import roundtable.internal.syntax.text.Spelling;

/**
 * A model with several values for some of its params, its semantics or its horizon, made by {@link
 * Model#sweep(String)}. A sweep is immutable, and nothing runs until a check is asked for.
 *
 * <p>Each check under each setting is a job of its own, held to the model's {@link Limits}. A job
 * that meets an error or a limit says so in its cell, and the others go on.
 */
public final class Sweep {
  /** What an axis changes. */
  enum Target {
    PARAM,
    SEMANTICS,
    HORIZON
  }

  private static final int MAX_THREADS = 1024;
  private static final List<String> ALL_SEMANTICS =
      Arrays.stream(Semantics.values()).map(Semantics::toString).toList();

  final Model model;
  final List<Axis> axes;
  final int threads;
  final @Nullable Consumer<SweepReport> listener;
  final @Nullable String saved;
  private final List<Target> targets;

  private Sweep(
      Model model,
      List<Axis> axes,
      List<Target> targets,
      int threads,
      @Nullable Consumer<SweepReport> listener,
      @Nullable String saved) {
    this.model = model;
    this.axes = axes;
    this.targets = targets;
    this.threads = threads;
    this.listener = listener;
    this.saved = saved;
  }

  private Sweep(Model model, List<Axis> axes, List<Target> targets) {
    this(model, axes, targets, Runtime.getRuntime().availableProcessors(), null, null);
  }

  static Sweep of(Model model, String text) {
    List<String> params = names(model, "param");
    List<Axis> axes = new ArrayList<>();
    List<Target> targets = new ArrayList<>();
    for (Axis axis : Model.unlimited(() -> Axis.parse(text))) {
      // The user's own param hides the built-in name.
      String builtIn = params.contains(axis.name()) ? "" : axis.name();
      Target target =
          builtIn.equals("semantics")
              ? Target.SEMANTICS
              : builtIn.equals("horizon") ? Target.HORIZON : Target.PARAM;
      boolean all = target == Target.SEMANTICS && axis.values().equals(List.of("all"));
      axes.add(all ? new Axis(axis.name(), ALL_SEMANTICS) : axis);
      targets.add(target);
    }
    Sweep sweep = new Sweep(model, axes, targets);
    // A wrong name or semantics is refused now, not once in each cell.
    sweep.settings().forEach(sweep::modelAt);
    return sweep;
  }

  /** A check by its name, all checks for no text, or else a formula, under every semantics. */
  static SweepReport compare(Model model, String question) {
    Sweep sweep =
        new Sweep(model, List.of(new Axis("semantics", ALL_SEMANTICS)), List.of(Target.SEMANTICS));
    if (question.isBlank()) {
      return sweep.check();
    }
    List<String> known = checks(model);
    return known.contains(checkOf(question, known))
        ? sweep.check(question)
        : sweep.checkFormula(question);
  }

  private static List<String> names(Model model, String... kinds) {
    return model.withLimits(Limits.none()).declarations().stream()
        .filter(declaration -> List.of(kinds).contains(declaration.kind()))
        .map(Declaration::name)
        .toList();
  }

  private static List<String> checks(Model model) {
    return names(model, "spec", "query", "implements");
  }

  /** The name without its binding. An imported formula's title may have parentheses of its own. */
  private static String checkOf(String selector, List<String> known) {
    String text = selector.strip();
    return known.contains(text) ? text : text.replaceFirst("\\s*\\([^()]*\\)$", "");
  }

  /** Returns a copy that runs at most this many jobs at once. The default is one for each core. */
  public Sweep withThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new IllegalArgumentException(
          "The number of threads must be from 1 to " + MAX_THREADS + ".");
    }
    return new Sweep(model, axes, targets, count, listener, saved);
  }

  /**
   * Returns a copy that reports the grid as it fills, on the calling thread: at the start, up to
   * twice a second after that, and when it ends or is interrupted. This takes the place of the
   * model's own reports of progress.
   */
  public Sweep withProgress(Consumer<SweepReport> newListener) {
    return new Sweep(model, axes, targets, threads, newListener, saved);
  }

  /**
   * Returns a copy that takes over the finished cells from the {@link SweepReport#toJson()} of an
   * earlier sweep. Cells that met an error or a limit are run again. Values and checks may have
   * been added since, but checking throws {@link ModelException} if a finished cell no longer
   * belongs.
   */
  public Sweep resuming(String json) {
    return new Sweep(model, axes, targets, threads, listener, json);
  }

  /** Runs checks under every setting: all of them, or those named as for {@link Model#check}. */
  public SweepReport check(String... names) {
    List<String> known = checks(model);
    if (known.isEmpty()) {
      throw new ModelException(
          "The model has nothing to check. Add a spec or a query, or give a formula.");
    }
    for (String selector : names) {
      String name = checkOf(selector, known);
      if (!known.contains(name)) {
        throw new ModelException(
            "The model has no check "
                + name
                + ".\n"
                + Spelling.hint(name, known, "It has " + String.join(", ", known) + "."));
      }
    }
    List<String> checks =
        names.length == 0 ? known : Arrays.stream(names).map(String::strip).distinct().toList();
    return new SweepRun(this, checks, Model::check).run();
  }

  /**
   * Checks a formula or answers a query under every setting, as {@link Model#checkFormula} does.
   */
  public SweepReport checkFormula(String formula) {
    Model.unlimited(() -> Model.question(formula));
    return new SweepRun(this, List.of(formula), Model::checkFormula).run();
  }

  List<List<String>> settings() {
    return Model.unlimited(() -> Axis.combinations(axes));
  }

  Model modelAt(List<String> setting) {
    Model changed = model;
    for (int i = 0; i < axes.size(); i++) {
      String value = setting.get(i);
      changed =
          switch (targets.get(i)) {
            case PARAM -> changed.with(axes.get(i).name(), value);
            case SEMANTICS -> changed.under(Semantics.parse(value));
            case HORIZON -> changed.withHorizon(ticks(value));
          };
    }
    return changed;
  }

  private static int ticks(String value) {
    if (!value.matches("\\d{1,9}")) {
      throw new ModelException("The horizon must be a number of ticks, not " + value + ".");
    }
    return Integer.parseInt(value);
  }

  /** Returns what is swept, without doing any work. */
  @Override
  public String toString() {
    return "A sweep of "
        + model
        + " over "
        + String.join(", ", axes.stream().map(Axis::name).toList())
        + ". Call check() to run it.";
  }
}
