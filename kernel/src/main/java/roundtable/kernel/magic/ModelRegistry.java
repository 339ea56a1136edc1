package roundtable.kernel.magic;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Limits;
import roundtable.Model;
import roundtable.Progress;
import roundtable.Statistics;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.shell.JavaShell;

/** The session's models by name. Each is also a Java variable, and follows assignments to it. */
final class ModelRegistry {
  private final JavaShell java;
  private final Map<String, Model> named = new LinkedHashMap<>();
  private String current = "";
  private Limits limits = Limits.none();
  private @Nullable Statistics statistics;

  ModelRegistry(JavaShell java) {
    this.java = java;
  }

  /** Makes this the current model and a Java variable. */
  void define(String name, Model model) {
    Model watched = model.withProgress(ModelRegistry::showProgress);
    named.put(name, watched);
    java.define(name, watched);
    current = name;
  }

  /** Takes in the models that Java cells have put in variables. */
  void followJava() {
    named.putAll(java.variables(Model.class));
  }

  Set<String> names() {
    return named.keySet();
  }

  /** The model of this name; for an empty name, the current one. */
  Optional<Model> find(String name) {
    return Optional.ofNullable(named.get(name.isEmpty() ? current : name));
  }

  Model get(String name) {
    String problem =
        name.isEmpty()
            ? "There is no current model. Make one with %%model or %load."
            : "There is no model " + name + ". " + Spelling.hint(name, names(), "");
    return find(name).orElseThrow(() -> CellError.usage(problem.strip()));
  }

  /** The model as a magic should use it: within the session's limits, and showing progress. */
  Model ready(Model model) {
    boolean limited = limits.timeout().isPresent() || limits.memory().isPresent();
    return (limited ? model.withLimits(limits) : model).withProgress(ModelRegistry::showProgress);
  }

  Limits limits() {
    return limits;
  }

  void setLimits(Limits limits) {
    this.limits = limits;
  }

  /** What the engine did for the last {@code %check}. */
  Optional<Statistics> statistics() {
    return Optional.ofNullable(statistics);
  }

  void setStatistics(Statistics statistics) {
    this.statistics = statistics;
  }

  private static void showProgress(Progress progress) {
    RunningCell.current().ifPresent(cell -> cell.progress(Quantities.describe(progress)));
  }
}
