package roundtable.internal.run.sweep;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.Semantics;
import roundtable.internal.report.sweep.Axis;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.ast.SweptName;
import roundtable.internal.syntax.parse.QuestionParser;
import roundtable.internal.syntax.text.InputError;

/** The settings that a sweep goes through, and the model at each. */
public final class SweepPlan {
  /** What an axis changes. */
  private enum Target {
    PARAM,
    SEMANTICS,
    HORIZON
  }

  private static final List<String> ALL_SEMANTICS =
      Arrays.stream(Semantics.values()).map(Semantics::toString).toList();

  final String name;
  final ModelConfig base;
  private final List<String> checks;
  private final Map<Axis, Target> targets = new LinkedHashMap<>();

  private SweepPlan(String name, ModelConfig base) {
    this.name = name;
    this.base = base;
    this.checks = LimitedRunner.PLAIN.run(base::checkNames);
  }

  /** Reads axes such as {@code n=3..6, semantics=all} for the model of this name. */
  public static SweepPlan parse(String name, ModelConfig base, String text) {
    SweepPlan plan = new SweepPlan(name, base);
    for (SweptName axis : LimitedRunner.PLAIN.run(() -> QuestionParser.axes(text))) {
      // The user's own param hides the built-in name.
      Target target =
          switch (base.paramNames().contains(axis.name()) ? "" : axis.name()) {
            case "semantics" -> Target.SEMANTICS;
            case "horizon" -> Target.HORIZON;
            default -> Target.PARAM;
          };
      boolean all = target == Target.SEMANTICS && axis.values().equals(List.of("all"));
      plan.targets.put(new Axis(axis.name(), all ? ALL_SEMANTICS : axis.values()), target);
    }
    // A wrong name or semantics is refused now, not once in each cell.
    Axis.combinations(plan.axes()).forEach(plan::configAt);
    return plan;
  }

  /** Returns a plan that goes through the three semantics. */
  public static SweepPlan ofSemantics(String name, ModelConfig base) {
    SweepPlan plan = new SweepPlan(name, base);
    plan.targets.put(new Axis("semantics", ALL_SEMANTICS), Target.SEMANTICS);
    return plan;
  }

  public List<Axis> axes() {
    return List.copyOf(targets.keySet());
  }

  /** Returns whether a text names a check of the model, perhaps with a binding. */
  public boolean selectsCheck(String selector) {
    return checks.contains(checkOf(selector));
  }

  /**
   * Returns the selectors without repeats, or every check for none. Throws if one names no check.
   */
  public List<String> select(List<String> selectors) {
    if (checks.isEmpty()) {
      throw new InputError(
          null, "The model has nothing to check. Add a spec or a query, or give a formula.");
    }
    for (String selector : selectors) {
      if (!selectsCheck(selector)) {
        throw ModelConfig.noSuch("check", checkOf(selector), checks);
      }
    }
    return selectors.isEmpty() ? checks : selectors.stream().map(String::strip).distinct().toList();
  }

  private String checkOf(String selector) {
    return QuestionParser.selector(selector, checks).name();
  }

  /** Returns the model at one value for each axis. */
  public ModelConfig configAt(List<String> setting) {
    ModelConfig config = base;
    Iterator<String> values = setting.iterator();
    for (Map.Entry<Axis, Target> axis : targets.entrySet()) {
      String value = values.next();
      config =
          switch (axis.getValue()) {
            case PARAM -> config.withParam(axis.getKey().name(), value);
            case SEMANTICS -> config.under(Semantics.parse(value));
            case HORIZON -> config.withCheckedHorizon(ticks(value));
          };
    }
    return config;
  }

  private static int ticks(String value) {
    return QuestionParser.ticks(value)
        .orElseThrow(
            () ->
                new InputError(null, "The horizon must be a number of ticks, not " + value + "."));
  }
}
