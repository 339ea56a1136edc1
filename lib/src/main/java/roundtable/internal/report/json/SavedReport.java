package roundtable.internal.report.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Format;
import roundtable.Semantics;
import roundtable.Verdict;
import roundtable.internal.report.result.Baseline;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/** A file that {@link ReportJson} wrote, in this release or an earlier one. */
public final class SavedReport implements Baseline {
  private static final int MAX_SHOWN = 200;

  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private final String name;
  private final JsonObject json;

  public SavedReport(String name, String text) {
    this.name = name;
    json = parse(text);
    if (!json.has("results") || !json.has("format")) {
      throw new InputError(null, name + " is not a report. Save one with: check MODEL --json");
    } else if (integer(json, "format") != ReportJson.FORMAT) {
      throw new InputError(
          null,
          name + " has format " + json.get("format") + ". It needs a later release of Roundtable.");
    }
  }

  private JsonObject parse(String text) {
    try {
      return JsonParser.parseString(text).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      String where = position.find() ? position.group() : "";
      throw new InputError(null, name + " is not a report: no valid JSON object" + where + ".");
    }
  }

  /** Returns what is needed to make the model as it was checked. */
  public ModelRecipe recipe() {
    JsonObject provenance = field(json, "provenance", JsonObject.class);
    ModelSources origin = origin(field(json, "model", JsonObject.class));
    if (!origin.hash().equals(string(provenance, "model"))) {
      throw new InputError(
          null, "The model in " + name + " does not match its hash, so the file has been edited.");
    }
    Semantics semantics = Semantics.parse(string(provenance, "semantics"));
    JsonObject saved = field(provenance, "settings", JsonObject.class);
    Map<String, String> settings = new LinkedHashMap<>();
    saved.keySet().forEach(param -> settings.put(param, string(saved, param)));
    Integer horizon = isNull(provenance.get("horizon")) ? null : integer(provenance, "horizon");
    return new ModelRecipe(origin, settings, semantics, horizon);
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

  /**
   * Returns what the report's model was asked. Damaged results are refused here, before any work.
   */
  public CheckReport.Request request() {
    answers(json);
    return json.has("formula")
        ? CheckReport.Request.ofFormula(string(json, "formula"))
        : new CheckReport.Request(
            items(json, "checks", JsonPrimitive.class).map(JsonPrimitive::getAsString).toList(),
            null);
  }

  /**
   * Says how a new report's verdicts, values and {@code end} differ from the saved ones, if they
   * do.
   */
  @Override
  public Optional<String> mismatch(CheckReport report) {
    Set<String> excused = nowChecked(report);
    Map<String, JsonElement> saved = answers(json);
    JsonObject outcome = ReportJson.outcome(report);
    Map<String, JsonElement> now = answers(outcome);
    List<String> lines = new ArrayList<>();
    compare("end", json.get("end"), outcome.get("end"), lines);
    Stream.concat(saved.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(check -> !excused.contains(check))
        .forEach(check -> compare(check, saved.get(check), now.get(check), lines));
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of("The results are not those in " + name + ":\n" + String.join("\n", lines));
  }

  @Override
  public Set<String> nowChecked(CheckReport report) {
    Map<String, JsonElement> saved = answers(json);
    return report.results().stream()
        .filter(CheckResult::wasUnsupported)
        .map(CheckResult::name)
        .filter(check -> written(saved.get(check)).equals(Verdict.UNSUPPORTED.toString()))
        .collect(Collectors.toSet());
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
            ? Math.abs(number(saved) - number(now)) <= QueryAnswer.Bits.TOLERANCE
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

  private InputError damaged(String key) {
    return new InputError(null, name + " is damaged: \"" + key + "\" is missing or wrong.");
  }
}
