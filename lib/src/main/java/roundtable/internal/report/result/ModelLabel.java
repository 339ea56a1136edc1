package roundtable.internal.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import roundtable.internal.check.Timing;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/**
 * The quiet line that says what an answer is about.
 *
 * @param time as in "at time 2"; empty if the answer has none, or says it itself
 * @param settings the overridden params and horizon
 * @param semantics empty if the answer covers several
 */
public record ModelLabel(
    String model, String time, Map<String, String> settings, String semantics) {
  public static ModelLabel of(String model, ModelRecipe recipe) {
    Map<String, String> settings = new TreeMap<>(recipe.settings());
    if (recipe.horizon() != null) {
      // A param may have the name too.
      settings.put(
          settings.containsKey("horizon") ? "end" : "horizon", recipe.horizon().toString());
    }
    return new ModelLabel(model, "", settings, recipe.semantics().toString());
  }

  /** As in "at time 2". A check that looks ahead starts "from" its time. */
  static String describe(Timing timing) {
    return (timing.looksAhead() ? "from " : "at ")
        + (timing.only() != null
            ? "time " + timing.first()
            : "times " + timing.first() + " to " + timing.last());
  }

  public ModelLabel at(String when) {
    return new ModelLabel(model, when, settings, semantics);
  }

  ModelLabel under(String other) {
    return new ModelLabel(model, time, settings, other);
  }

  /** Returns it without what a sweep varies. */
  public ModelLabel without(Set<String> axes) {
    Map<String, String> fixed = new TreeMap<>(settings);
    fixed.keySet().removeAll(axes);
    return new ModelLabel(model, time, fixed, axes.contains("semantics") ? "" : semantics);
  }

  public Block block() {
    List<String> values = new ArrayList<>();
    settings.forEach((name, value) -> values.add(name + "=" + value));
    String line =
        "Model "
            + model
            + (time.isEmpty() ? "" : ", " + time)
            + (values.isEmpty() ? "" : ", with " + String.join(", ", values))
            + (semantics.isEmpty() ? "" : ", under " + semantics);
    return new Block.Paragraph(Phrase.of(line + ".", Phrase.Style.MUTED));
  }
}
