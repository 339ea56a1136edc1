package roundtable;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.SyntaxLimits;

/** A file that {@link ReportJson} wrote, in this release or an earlier one. */
final class SavedReport {
  private static final long MAX_BYTES = 256L << 20;
  private static final int MAX_SHOWN = 200;

  /** A leak is computed in floating point. */
  private static final double BITS_TOLERANCE = 1e-9;

  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private final String name;
  private final JsonObject json;

  SavedReport(Path file) {
    name = String.valueOf(file.getFileName());
    json = parse(text(file));
    if (!json.has("results") || !json.has("format")) {
      throw new ModelException(name + " is not a report. Save one with: check MODEL --json");
    } else if (integer(json, "format") != ReportJson.FORMAT) {
      throw new ModelException(
          name + " has format " + json.get("format") + ". It needs a later release of Roundtable.");
    }
  }

  static boolean isOne(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".json");
  }

  /** A report with many tuples can be longer than any model. It is then read as we wrote it. */
  private String text(Path file) {
    long size = file.toFile().length();
    if (size <= SyntaxLimits.FILE_BYTES) {
      return Model.read(file, name);
    } else if (size > MAX_BYTES) {
      throw new ModelException(name + " is larger than 256 MB, so it is not read.");
    }
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new ModelException("Cannot read " + file + " as UTF-8: " + e.getMessage());
    }
  }

  private JsonObject parse(String text) {
    try {
      return JsonParser.parseString(text).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      String where = position.find() ? position.group() : "";
      throw new ModelException(name + " is not a report: no valid JSON object" + where + ".");
    }
  }

  /** The model as it was checked. */
  Model model() {
    JsonObject provenance = field(json, "provenance", JsonObject.class);
    ModelSources origin = origin(field(json, "model", JsonObject.class));
    if (!origin.hash().equals(string(provenance, "model"))) {
      throw new ModelException(
          "The model in " + name + " does not match its hash, so the file has been edited.");
    }
    Model model = rebuild(origin).under(Semantics.parse(string(provenance, "semantics")));
    JsonObject settings = field(provenance, "settings", JsonObject.class);
    for (String param : settings.keySet()) {
      model = model.with(param, string(settings, param));
    }
    return isNull(provenance.get("horizon"))
        ? model
        : model.withHorizon(integer(provenance, "horizon"));
  }

  private ModelSources origin(JsonObject model) {
    String language = string(model, "language");
    Format format =
        Stream.of(Format.values())
            .filter(known -> known.name().equalsIgnoreCase(language))
            .findFirst()
            .orElseThrow(() -> damaged("language"));
    JsonObject files = field(model, "protocols", JsonObject.class);
    List<Source> protocols =
        files.keySet().stream()
            .sorted()
            .map(file -> new Source(file, string(files, file)))
            .toList();
    List<ModelSources.Change> changes = new ArrayList<>();
    for (JsonObject change : objects(model, "changes")) {
      boolean replaces = change.has("replace");
      String text = string(change, replaces ? "replace" : "extend");
      changes.add(new ModelSources.Change(new Source(string(change, "name"), text), replaces));
    }
    return new ModelSources(
        format, new Source(string(model, "name"), string(model, "text")), protocols, changes);
  }

  private Model rebuild(ModelSources origin) {
    ModelConfig setup =
        origin
            .format()
            .readWith(
                origin.source(),
                wanted ->
                    origin.protocols().stream()
                        .filter(file -> file.name().equals(wanted.name()))
                        .findFirst()
                        .orElseThrow(
                            () -> new InputError(wanted.span(), name + " lacks this protocol.")));
    Model model = new Model(origin.source().name(), setup, LimitedRunner.PLAIN);
    for (ModelSources.Change change : origin.changes()) {
      Model base = model;
      String text = change.source().text();
      model =
          change.replaces()
              ? base.with(Model.unlimited(() -> Synthesis.withText(base, text)))
              : base.extend(text, change.source().name());
    }
    return model;
  }

  /** Asks a model what the report's own was asked, and compares the answers. */
  Report verify(Model model) {
    Map<String, JsonElement> saved = answers(json);
    Report report =
        json.has("formula")
            ? model.checkFormula(string(json, "formula"))
            : model.check(
                items(json, "checks", JsonPrimitive.class)
                    .map(JsonPrimitive::getAsString)
                    .toArray(String[]::new));
    JsonObject outcome = ReportJson.outcome(report);
    Map<String, JsonElement> now = answers(outcome);
    List<String> lines = new ArrayList<>();
    compare("end", json.get("end"), outcome.get("end"), lines);
    Stream.concat(saved.keySet().stream(), now.keySet().stream())
        .distinct()
        .forEach(check -> compare(check, saved.get(check), now.get(check), lines));
    if (!lines.isEmpty()) {
      throw new ExpectationError(
          "The results are not those in " + name + ":\n" + String.join("\n", lines), report);
    }
    return report;
  }

  /** The verdict or value of each check. Sentences are left out, since releases reword them. */
  private Map<String, JsonElement> answers(JsonObject report) {
    Map<String, JsonElement> answers = new LinkedHashMap<>();
    for (JsonObject result : objects(report, "results")) {
      String key = result.has("value") && !result.has("verdict") ? "value" : "verdict";
      JsonElement answer = field(result, key, JsonElement.class);
      JsonElement earlier = answers.put(string(result, "name"), answer);
      if (earlier != null && !earlier.equals(answer)) {
        throw damaged("results");
      }
    }
    return answers;
  }

  private static void compare(
      String what, @Nullable JsonElement saved, @Nullable JsonElement now, List<String> lines) {
    boolean same =
        (isNumber(saved) && isNumber(now))
            ? Math.abs(number(saved) - number(now)) <= BITS_TOLERANCE
            : written(saved).equals(written(now));
    if (!same) {
      lines.add("  " + what + ": saved " + brief(saved) + ", now " + brief(now));
    }
  }

  /** As text, since Gson would compare large integers as doubles. */
  private static String written(@Nullable JsonElement answer) {
    if (answer == null || answer.isJsonNull()) {
      return "none";
    }
    return answer.isJsonPrimitive() ? answer.getAsString() : answer.toString();
  }

  private static String brief(@Nullable JsonElement answer) {
    String text = written(answer);
    return text.length() <= MAX_SHOWN ? text : text.substring(0, MAX_SHOWN) + "…";
  }

  private static boolean isNull(@Nullable JsonElement element) {
    return element == null || element.isJsonNull();
  }

  private static boolean isNumber(@Nullable JsonElement element) {
    return element instanceof JsonPrimitive value && value.isNumber();
  }

  private static double number(@Nullable JsonElement element) {
    return Objects.requireNonNull(element).getAsDouble();
  }

  private <T extends JsonElement> T field(JsonObject object, String key, Class<T> type) {
    JsonElement value = object.get(key);
    if (!type.isInstance(value)) {
      throw damaged(key);
    }
    return type.cast(value);
  }

  private String string(JsonObject object, String key) {
    return field(object, key, JsonPrimitive.class).getAsString();
  }

  private int integer(JsonObject object, String key) {
    String digits = string(object, key);
    if (!digits.matches("[0-9]{1,9}")) {
      throw damaged(key);
    }
    return Integer.parseInt(digits);
  }

  private List<JsonObject> objects(JsonObject object, String key) {
    return items(object, key, JsonObject.class).toList();
  }

  private <T extends JsonElement> Stream<T> items(JsonObject object, String key, Class<T> type) {
    List<JsonElement> items = field(object, key, JsonArray.class).asList();
    if (!items.stream().allMatch(type::isInstance)) {
      throw damaged(key);
    }
    return items.stream().map(type::cast);
  }

  private ModelException damaged(String key) {
    return new ModelException(name + " is damaged: \"" + key + "\" is missing or wrong.");
  }
}
