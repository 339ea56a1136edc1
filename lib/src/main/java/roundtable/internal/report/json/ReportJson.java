package roundtable.internal.report.json;

import com.google.gson.FormattingStyle;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import roundtable.Note;
import roundtable.Verdict;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.result.ModelSources;

/** Format 1 of a report in JSON. Keys may be added; none is removed or changes its meaning. */
public final class ReportJson {
  static final int FORMAT = 1;

  private ReportJson() {}

  public static String write(CheckReport report, ModelRecipe recipe) {
    JsonObject json = outcome(report);
    if (!report.unfinished().isEmpty()) {
      json.add("unfinished", value(report.unfinished()));
    }
    if (!report.warnings().isEmpty()) {
      json.add("warnings", value(report.warnings()));
    }
    json.add("provenance", provenance(recipe));
    CheckReport.Request request = report.request();
    if (request.formula() == null) {
      json.add("checks", value(request.checks()));
    } else {
      json.addProperty("formula", request.formula().strip());
    }
    json.add("model", model(recipe.sources()));
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setFormattingStyle(FormattingStyle.PRETTY);
      write(json, writer);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Gson's own writer of trees needs its reflective part, which is slow to load. */
  private static void write(JsonElement element, JsonWriter writer) throws IOException {
    if (element instanceof JsonObject object) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
        write(entry.getValue(), writer.name(entry.getKey()));
      }
      writer.endObject();
    } else if (element instanceof JsonArray array) {
      writer.beginArray();
      for (JsonElement item : array) {
        write(item, writer);
      }
      writer.endArray();
    } else if (element instanceof JsonPrimitive text && text.isString()) {
      writer.value(text.getAsString());
    } else {
      writer.jsonValue(element.isJsonNull() ? "null" : element.getAsString());
    }
  }

  /**
   * Returns the object that reports, sweeps and notebooks store under the key {@code provenance}.
   */
  public static JsonObject provenance(ModelRecipe recipe) {
    JsonObject settings = new JsonObject();
    recipe.settings().forEach(settings::addProperty);
    JsonObject json = new JsonObject();
    json.addProperty("version", ModelRecipe.VERSION);
    json.addProperty("model", recipe.sources().hash());
    json.add("settings", settings);
    json.addProperty("semantics", recipe.semantics().toString());
    if (recipe.horizon() != null) {
      json.addProperty("horizon", recipe.horizon());
    }
    return json;
  }

  /** Returns the part of a report that a verification compares. */
  static JsonObject outcome(CheckReport report) {
    JsonArray results = new JsonArray();
    report.results().forEach(result -> results.add(result(result)));
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("end", report.end());
    json.add("results", results);
    return json;
  }

  private static JsonObject result(CheckResult result) {
    JsonObject json = new JsonObject();
    json.addProperty("name", result.name());
    if (result.answer() != null) {
      json.add("value", value(result.answer().value()));
    } else {
      json.addProperty("verdict", result.verdict().toString());
    }
    if (result.time() != null) {
      json.addProperty("time", result.time());
    }
    if (!result.remark().isEmpty()) {
      json.addProperty(
          result.verdict() == Verdict.UNSUPPORTED ? "reason" : "note", result.remark());
    }
    if (!result.logic().isEmpty()) {
      json.addProperty("logic", result.logic());
    }
    addNotes(json, result.notes());
    if (result.counterexample() != null) {
      json.addProperty("counterexample", result.counterexample().explanation().sentence());
    }
    return json;
  }

  /** Adds the key {@code notes}, if there are any. */
  static void addNotes(JsonObject json, List<Note> notes) {
    JsonArray array = new JsonArray();
    for (Note note : notes) {
      JsonObject item = new JsonObject();
      item.addProperty("kind", note.kind());
      item.addProperty("text", note.text());
      array.add(item);
    }
    if (!array.isEmpty()) {
      json.add("notes", array);
    }
  }

  static JsonElement value(Object value) {
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(item -> array.add(value(item)));
      return array;
    } else if (value instanceof Boolean truth) {
      return new JsonPrimitive(truth);
    } else if (value instanceof Double bits) {
      return new JsonPrimitive(shortest(bits));
    } else if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    return new JsonPrimitive(value.toString());
  }

  /** The fewest digits that give this number back. Before JDK 19, Java may print more. */
  private static BigDecimal shortest(double number) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(number).round(new MathContext(digits));
      if (Double.parseDouble(rounded.toString()) == number) {
        return rounded.setScale(Math.max(1, rounded.scale()));
      }
    }
  }

  private static JsonObject model(ModelSources origin) {
    JsonObject json = new JsonObject();
    json.addProperty("name", origin.source().name());
    json.addProperty("language", origin.format().name().toLowerCase(Locale.ROOT));
    json.addProperty("text", origin.source().text());
    JsonObject protocols = new JsonObject();
    origin.protocols().forEach(file -> protocols.addProperty(file.name(), file.text()));
    json.add("protocols", protocols);
    JsonArray changes = new JsonArray();
    for (ModelSources.Change change : origin.changes()) {
      JsonObject step = new JsonObject();
      step.addProperty("name", change.source().name());
      step.addProperty(change.replaces() ? "replace" : "extend", change.source().text());
      changes.add(step);
    }
    json.add("changes", changes);
    return json;
  }
}
