package roundtable.kernel.display;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import roundtable.Displayable;
import roundtable.Document;
import roundtable.Report;
import roundtable.Statistics;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.wire.Json;

/**
 * How a Java value is shown. This calls the value's own methods, so it is part of a cell's work.
 */
public final class Values {
  private static final int MAX_TEXT = 100_000;

  private Values() {}

  public static Bundle bundle(@Nullable Object value) {
    if (value instanceof Bundle bundle) {
      return bundle;
    } else if (value instanceof Displayable shown) {
      Bundle bundle = Bundle.text(shown.toText()).with("text/html", shown.toHtml());
      return shown instanceof Document document
          ? bundle.with("text/latex", document.toLatex()).withRecord(record(document))
          : bundle;
    }
    return Bundle.text(shorten(text(value)));
  }

  /** A report's JSON without the model, which the notebook has; else provenance and answers. */
  private static JsonObject record(Document document) {
    if (document instanceof Report report) {
      JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
      json.remove("model");
      return json;
    }
    JsonObject json = new JsonObject();
    json.addProperty("format", 1);
    json.add("provenance", JsonParser.parseString(document.provenance().toJson()));
    if (document instanceof Statistics) {
      json.addProperty("varies", true);
    }
    Answers.addTo(json, document);
    if (!document.notes().isEmpty()) {
      json.add(
          "notes",
          Json.tree(
              document.notes().stream()
                  .map(note -> Json.of("kind", note.kind(), "text", note.text()))
                  .toList()));
    }
    return json;
  }

  /** The text, cut to a length that a front end can show. */
  public static String shorten(String text) {
    if (text.length() <= MAX_TEXT) {
      return text;
    }
    int end = Character.isLowSurrogate(text.charAt(MAX_TEXT)) ? MAX_TEXT - 1 : MAX_TEXT;
    return text.substring(0, end) + "… (" + text.length() + " characters in all)";
  }

  private static String text(@Nullable Object value) {
    if (value != null && value.getClass().isArray()) {
      // Wrapping lets one call serve arrays of every primitive type.
      String wrapped = Arrays.deepToString(new Object[] {value});
      return wrapped.substring(1, wrapped.length() - 1);
    }
    return "" + value;
  }
}
