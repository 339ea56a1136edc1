package roundtable.kernel.display;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import roundtable.Belief;
import roundtable.Difference;
import roundtable.Document;
import roundtable.Explanation;
import roundtable.LocalPredicate;
import roundtable.Refinement;
import roundtable.Result;
import roundtable.SweepReport;
import roundtable.Synthesis;
import roundtable.Verdict;
import roundtable.WorldGraph;
import roundtable.kernel.wire.Json;

/**
 * The verdicts and values of a result other than a report, as data. Notebooks store them for later
 * releases to compare, so the labels and the kinds must never be reworded.
 */
final class Answers {
  private final Map<String, Object> byLabel = new LinkedHashMap<>();

  private Answers() {}

  /** Adds the keys {@code kind} and {@code answers}, if the document is of a kind that has any. */
  static void addTo(JsonObject record, Document document) {
    Answers answers = new Answers();
    String kind = answers.collect(document);
    if (!kind.isEmpty()) {
      record.addProperty("kind", kind);
      record.add("answers", Json.tree(answers.byLabel));
    }
  }

  /** Returns the document's kind. */
  private String collect(Document document) {
    if (document instanceof Result result) {
      boolean answered = result.verdict() == Verdict.ANSWERED;
      byLabel.put(result.name(), plain(answered ? result.value() : result.verdict()));
      return "result";
    } else if (document instanceof SweepReport sweep) {
      cells(JsonParser.parseString(sweep.toJson()).getAsJsonObject());
      return "sweep";
    } else if (document instanceof Belief belief) {
      belief.before().forEach((value, odds) -> byLabel.put(value + " before", odds.toString()));
      belief.after().forEach((value, odds) -> byLabel.put(value + " after", odds.toString()));
      return "belief";
    } else if (document instanceof WorldGraph graph) {
      graph.panels().forEach(this::panel);
      return "graph";
    } else if (document instanceof Explanation explanation) {
      // Only the opening word tells whether the formula is true on the run.
      String summary = explanation.summary();
      if (summary.startsWith("True") || summary.startsWith("False")) {
        byLabel.put("formula", summary.startsWith("True") ? "holds" : "fails");
      } else if (summary.startsWith("Holds") || summary.startsWith("Fails")) {
        byLabel.put("check", summary.startsWith("Holds") ? "holds" : "fails");
      }
      return "explanation";
    } else if (document instanceof LocalPredicate predicate) {
      predicates(List.of(predicate));
      return "predicate";
    } else if (document instanceof Synthesis synthesis) {
      predicates(synthesis.predicates());
      if (synthesis.succeeded() && !synthesis.predicates().isEmpty()) {
        synthesis.largerSizes().forEach(this::trial);
      }
      return "synthesis";
    } else if (document instanceof Refinement refinement) {
      byLabel.put("guess", refinement.holds() ? "holds" : "fails");
      if (!refinement.holds()) {
        byLabel.put("check", refinement.check());
        refinement.suggestion().ifPresent(text -> byLabel.put("suggestion", text));
      }
      return "refinement";
    } else if (document instanceof Difference difference) {
      byLabel.put("only first", difference.onlyFirst().orElse("never"));
      byLabel.put("only second", difference.onlySecond().orElse("never"));
      return "difference";
    }
    return "";
  }

  /** The value in the types of JSON, as a report writes it. */
  private static Object plain(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Answers::plain).toList();
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }

  private void panel(WorldGraph.Panel panel) {
    String when = panel.time().isPresent() ? " at " + panel.time().getAsInt() : "";
    byLabel.put("worlds" + when, panel.worlds());
    panel.classes().forEach((agent, classes) -> byLabel.put("classes of " + agent + when, classes));
    if (!panel.shaded().isEmpty()) {
      byLabel.put("shaded" + when, panel.shaded());
    }
  }

  private void cells(JsonObject sweep) {
    for (JsonElement element : Json.array(sweep, "cells")) {
      JsonObject cell = element.getAsJsonObject();
      JsonObject settings = Json.object(cell, "settings");
      Map<String, String> values = new LinkedHashMap<>();
      settings.keySet().forEach(axis -> values.put(axis, Json.string(settings, axis, "")));
      byLabel.put(
          Json.string(cell, "name", "") + " with " + settings(values),
          cell.get(cell.has("value") ? "value" : "status"));
    }
  }

  private void predicates(List<LocalPredicate> predicates) {
    for (LocalPredicate predicate : predicates) {
      predicate.text().ifPresent(text -> byLabel.put("predicate " + (byLabel.size() + 1), text));
    }
  }

  private void trial(Synthesis.Trial trial) {
    if (trial.problem().isEmpty()) {
      byLabel.put(
          settings(trial.params()),
          trial.holds() ? "holds" : "fails: " + String.join(", ", trial.failing()));
    }
  }

  private static String settings(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(Collectors.joining(", "));
  }
}
