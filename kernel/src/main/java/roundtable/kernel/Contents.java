package roundtable.kernel;

import com.google.gson.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.notebook.Manual;
import roundtable.kernel.wire.Json;
import roundtable.kernel.wire.Message;

/** The contents of the messages that the kernel sends. */
final class Contents {
  private Contents() {}

  static JsonObject ok(@Nullable Object... keysAndValues) {
    return with(Json.of(keysAndValues), "status", "ok");
  }

  static JsonObject error(CellError error) {
    return Json.of("ename", error.name(), "evalue", error.text(), "traceback", error.traceback());
  }

  static JsonObject failed(CellError error) {
    return with(error(error), "status", "error");
  }

  static JsonObject data(Bundle bundle) {
    JsonObject metadata = Json.of(Bundle.MARK, Json.of("version", Kernel.version()));
    return Json.of("data", bundle.data(), "metadata", metadata);
  }

  static JsonObject display(String id, Bundle bundle) {
    return with(data(bundle), "transient", id.isEmpty() ? Json.of() : Json.of("display_id", id));
  }

  static JsonObject with(JsonObject content, String key, Object value) {
    content.add(key, Json.tree(value));
    return content;
  }

  static JsonObject kernelInfo() {
    String java = System.getProperty("java.version");
    JsonObject language = Json.of("name", "java", "version", java, "file_extension", ".java");
    language.addProperty("mimetype", "text/x-java");
    language.addProperty("pygments_lexer", "java");
    language.addProperty("codemirror_mode", "text/x-java");
    JsonObject info = ok("implementation", "roundtable", "language_info", language);
    info.addProperty("implementation_version", Kernel.version());
    info.addProperty("protocol_version", Message.PROTOCOL_VERSION);
    info.addProperty(
        "banner", "Roundtable " + Kernel.version() + " on Java " + java + ". Try %help.");
    info.addProperty("debugger", false);
    info.add(
        "help_links",
        Json.tree(List.of(Json.of("text", "Roundtable manual", "url", Manual.address()))));
    info.add("supported_features", Json.tree(List.of()));
    return info;
  }
}
