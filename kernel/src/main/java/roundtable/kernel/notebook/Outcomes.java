package roundtable.kernel.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.wire.Json;

/** The verdicts and values in an output's record, one to a line, so that two can be compared. */
final class Outcomes {
  private Outcomes() {}

  /** A report has them under {@code results}, and other kinds under {@code answers}. */
  static String of(JsonObject record) {
    List<String> lines = new ArrayList<>();
    for (JsonElement item : Json.array(record, "results")) {
      if (item instanceof JsonObject result) {
        JsonElement outcome = result.get(result.has("verdict") ? "verdict" : "value");
        lines.add(Json.string(result, "name", "") + ": " + written(outcome));
      }
    }
    new TreeMap<>(Json.object(record, "answers").asMap())
        .forEach((label, answer) -> lines.add(label + ": " + written(answer)));
    return String.join("\n", lines);
  }

  /**
   * Where a stored record says "unsupported" of a logic that is now checked, gives it the new
   * verdict. Returns the names of those results.
   */
  static List<String> adoptNewVerdicts(JsonObject stored, JsonObject now) {
    Map<String, JsonElement> verdicts = new HashMap<>();
    for (JsonElement item : Json.array(now, "results")) {
      if (item instanceof JsonObject result && result.has("logic")) {
        verdicts.put(Json.string(result, "name", ""), result.get("verdict"));
      }
    }
    List<String> gained = new ArrayList<>();
    for (JsonElement item : Json.array(stored, "results")) {
      if (item instanceof JsonObject result) {
        String name = Json.string(result, "name", "");
        if (adopts(result, "verdict", verdicts.get(name))) {
          gained.add(name);
        }
      }
    }
    // The cell of a sweep does not name its logic.
    JsonObject answers = Json.object(stored, "answers");
    for (String label : List.copyOf(answers.keySet())) {
      if (adopts(answers, label, Json.object(now, "answers").get(label))) {
        gained.add(label);
      }
    }
    return gained;
  }

  private static boolean adopts(JsonObject stored, String key, @Nullable JsonElement verdict) {
    boolean adopts =
        written(stored.get(key)).equals("unsupported")
            && List.of("holds", "fails").contains(written(verdict));
    if (adopts) {
      stored.add(key, verdict);
    }
    return adopts;
  }

  private static String written(@Nullable JsonElement value) {
    if (value instanceof JsonPrimitive single) {
      // Tools write the same number in different ways, such as 1.0 and 1.
      return single.isNumber()
          ? String.format(Locale.ROOT, "%.12f", single.getAsDouble())
          : single.getAsString();
    }
    return String.valueOf(value);
  }
}
