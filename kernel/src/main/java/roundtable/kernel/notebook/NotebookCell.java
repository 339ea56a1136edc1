package roundtable.kernel.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.regex.Pattern;
import roundtable.kernel.cell.Comments;
import roundtable.kernel.wire.Json;

/** A cell as the file has it. */
public record NotebookCell(JsonObject json) {
  private static final Pattern TIMED_JAVA = Pattern.compile("%time\\s++(?!%)");

  /** {@code code}, {@code markdown} or {@code raw}. */
  public String type() {
    return Json.string(json, "cell_type", "raw");
  }

  public String source() {
    return text(json, "source");
  }

  public boolean hasTag(String tag) {
    return Json.array(Json.object(json, "metadata"), "tags").contains(new JsonPrimitive(tag));
  }

  /** Whether a run of the notebook deals with this cell. Any other keeps what it has. */
  boolean isLive() {
    return type().equals("code") && !hasTag("skip-execution");
  }

  /**
   * Whether it runs magics alone, so that all it shows is Roundtable's. {@code %time} runs Java.
   */
  boolean hasOnlyMagics() {
    return source().startsWith("%", Comments.skip(source()))
        && !TIMED_JAVA.matcher(source()).find();
  }

  /** The outputs that are stored with it. */
  List<JsonObject> outputs() {
    return Json.array(json, "outputs").asList().stream()
        .filter(JsonElement::isJsonObject)
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** A field that the format allows to be one string or a list of lines, with plain line ends. */
  static String text(JsonObject object, String key) {
    return verbatim(object, key).replace("\r\n", "\n");
  }

  static String verbatim(JsonObject object, String key) {
    StringBuilder text = new StringBuilder(Json.string(object, key, ""));
    for (JsonElement line : Json.array(object, key)) {
      text.append(line.isJsonPrimitive() ? line.getAsString() : "");
    }
    return text.toString();
  }
}
