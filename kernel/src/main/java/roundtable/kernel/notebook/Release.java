package roundtable.kernel.notebook;

import com.google.gson.JsonObject;
import java.lang.module.ModuleDescriptor.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.wire.Json;

/** Tells which release of Roundtable stored an output. */
final class Release {
  /** The only release that did not mark its displays. */
  static final Version FIRST = Version.parse("1.0.0");

  private Release() {}

  /** The release in a display's mark, or else in its provenance. Empty for any other output. */
  private static Optional<Version> of(JsonObject output) {
    if (!output.has("data")) {
      return Optional.empty();
    }
    JsonObject mark = Json.object(Json.object(output, "metadata"), Bundle.MARK);
    JsonObject record = Json.object(Json.object(output, "data"), Bundle.RECORD);
    String unmarked = Json.string(Json.object(record, "provenance"), "version", FIRST.toString());
    try {
      return Optional.of(Version.parse(Json.string(mark, "version", unmarked)));
    } catch (IllegalArgumentException notAVersion) {
      return Optional.empty();
    }
  }

  /**
   * The release of a cell's outputs, which one run wrote. An error has no room for a mark, so a
   * cell without a display counts as the earliest in its notebook.
   */
  static Version of(NotebookCell cell, Notebook notebook) {
    return earliest(List.of(cell)).or(() -> earliest(notebook.cells())).orElse(FIRST);
  }

  private static Optional<Version> earliest(List<NotebookCell> cells) {
    return cells.stream()
        .filter(NotebookCell::isLive)
        .flatMap(cell -> cell.outputs().stream())
        .flatMap(output -> of(output).stream())
        .min(Comparator.naturalOrder());
  }
}
