package roundtable.kernel.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.wire.Json;

/**
 * An output without what depends on the run, or on the tool that saved it.
 *
 * @param kind a stream's name, {@code error} or {@code display}
 * @param forms its texts by MIME type
 * @param record what it says to programs; empty unless it is one of our results
 */
record Shown(String kind, Map<String, String> forms, JsonObject record) {
  static final String PLAIN = "text/plain";

  private static final String DISPLAY = "display";
  private static final String ERROR = "error";
  private static final Set<String> OWN_ERRORS =
      Set.of(
          "CompileError", "ExpectationError", "LimitException", "ModelException", "UndefinedName");
  private static final Pattern WALL_TIME = Pattern.compile("Wall time: [\\d.]+ m?s\n");

  static List<Shown> of(List<JsonObject> outputs) {
    List<Shown> all = new ArrayList<>();
    for (JsonObject output : outputs) {
      String type = Json.string(output, "output_type", "");
      if (type.equals("stream")) {
        String name = Json.string(output, "name", "stdout");
        String text = NotebookCell.verbatim(output, "text");
        if (!all.isEmpty() && all.get(all.size() - 1).kind.equals(name)) {
          text = all.remove(all.size() - 1).text() + text;
        }
        text = WALL_TIME.matcher(text.replace("\r\n", "\n")).replaceAll("Wall time: …\n");
        all.add(plain(name, text));
      } else if (type.equals(ERROR)) {
        // The traceback is left out, since its frames depend on the JDK.
        String message = NotebookCell.text(output, "evalue");
        all.add(plain(type, Json.string(output, "ename", "") + ": " + message));
      } else if (!Json.object(Json.object(output, "data"), Bundle.RECORD).has("unfinished")) {
        // How many checks finish before a limit depends on the machine, so those are left out.
        all.add(display(Json.object(output, "data")));
      }
    }
    return all;
  }

  private static Shown plain(String kind, String text) {
    return new Shown(kind, Map.of(PLAIN, text), new JsonObject());
  }

  private static Shown display(JsonObject data) {
    JsonObject record = Json.object(data, Bundle.RECORD);
    if (Json.flag(record, "varies", false)) {
      return plain(DISPLAY, "(statistics)");
    }
    Map<String, String> forms = new TreeMap<>();
    for (Map.Entry<String, JsonElement> form : data.entrySet()) {
      String type = form.getKey();
      String text = NotebookCell.text(data, type);
      if (!type.equals(Bundle.RECORD)) {
        // Some tools break Base64 into lines.
        forms.put(type, type.equals("image/png") ? text.replaceAll("\\s", "") : text);
      }
    }
    return new Shown(DISPLAY, forms, record);
  }

  /** Whether Roundtable chose its words, and not the code of the cell that it is under. */
  boolean isOwn(NotebookCell cell) {
    return !record.isEmpty()
        || OWN_ERRORS.contains(errorName())
        || (cell.hasOnlyMagics() && (kind.equals(DISPLAY) || kind.equals(ERROR)));
  }

  /** The class of an error; empty for any other output. */
  String errorName() {
    return kind.equals(ERROR) ? text().substring(0, text().indexOf(':')) : "";
  }

  String text() {
    return forms.getOrDefault(PLAIN, "");
  }
}
