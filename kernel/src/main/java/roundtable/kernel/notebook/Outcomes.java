package roundtable.kernel.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
