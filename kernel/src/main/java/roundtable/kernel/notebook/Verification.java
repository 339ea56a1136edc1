package roundtable.kernel.notebook;

import com.google.gson.JsonObject;
import java.lang.module.ModuleDescriptor.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import roundtable.kernel.wire.Json;

/**
 * Compares the outputs that a notebook stores with those of a new run. Where an earlier release
 * stored one of Roundtable's own outputs, the wording may differ, but no verdict or value.
 */
public final class Verification {
  private static final Shown NOTHING = new Shown("nothing", Map.of(), new JsonObject());

  private final Version present;
  private final List<String> changes = new ArrayList<>();
  private final List<String> excused = new ArrayList<>();

  Verification(String presentRelease) {
    this.present = Version.parse(presentRelease);
  }

  /** Compares the cells as far as the run got. */
  public static Verification of(Notebook notebook, Execution execution, String presentRelease) {
    Verification verification = new Verification(presentRelease);
    for (int i = 0; i < execution.finished(); i++) {
      NotebookCell cell = notebook.cells().get(i);
      if (cell.isLive() && !cell.hasTag("ignore-output")) {
        String name = "Cell [" + Objects.toString(execution.count(i), " ") + "]";
        verification.compare(name, cell, Release.of(cell, notebook), execution.outputs(i));
      }
    }
    return verification;
  }

  /** A description of each cell that has changed. */
  public List<String> changes() {
    return changes;
  }

  /** A description of each output that differs, but whose wording is excused. */
  public List<String> excused() {
    return excused;
  }

  /** Compares the outputs that this release stored in a cell with the new ones. */
  void compare(String name, NotebookCell cell, Version release, List<JsonObject> newOutputs) {
    String code = cell.source().strip().lines().findFirst().orElse("");
    List<Shown> stored = Shown.of(cell.outputs());
    List<Shown> now = Shown.of(newOutputs);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.max(stored.size(), now.size()); i++) {
      Shown before = i < stored.size() ? stored.get(i) : NOTHING;
      Shown after = i < now.size() ? now.get(i) : NOTHING;
      if (!before.kind().equals(after.kind())) {
        lines.add("Stored: " + before.kind() + ". Now: " + after.kind() + ".");
        lines.addAll(LineDiff.of(before.text(), after.text()));
      } else if (release.compareTo(present) < 0 && isReworded(cell, before, after)) {
        List<String> substance = new ArrayList<>(provenance(before, after));
        JsonObject record = withAnswers(before, after, release);
        List<String> gained = Outcomes.adoptNewVerdicts(record, after.record());
        substance.addAll(outcomes(record, after.record()));
        lines.addAll(substance);
        if (substance.isEmpty()) {
          String output = stored.size() > 1 ? name + ", output " + (i + 1) + "," : name;
          excused.add(
              output + " was worded by " + release + ": " + code + "\n  " + extent(after, gained));
        }
      } else {
        lines.addAll(differences(before, after));
      }
    }
    if (!lines.isEmpty()) {
      if (!release.equals(present) && stored.stream().anyMatch(old -> !old.record().isEmpty())) {
        lines.add("It was stored by Roundtable " + release + ".");
      }
      String details = lines.stream().map(line -> "\n  " + line).collect(Collectors.joining());
      changes.add(name + " has changed: " + code + details);
    }
  }

  /** Whether both are the same sort of Roundtable's own output, in different words. */
  private static boolean isReworded(NotebookCell cell, Shown stored, Shown now) {
    return stored.isOwn(cell)
        && now.isOwn(cell)
        && stored.record().isEmpty() == now.record().isEmpty()
        && stored.errorName().equals(now.errorName())
        && !content(stored, now).isEmpty();
  }

  /** The stored record, with the answers that the first release kept only in the text. */
  private static JsonObject withAnswers(Shown stored, Shown now, Version release) {
    JsonObject record = stored.record().deepCopy();
    if (release.equals(Release.FIRST) && !record.has("answers")) {
      record.add("answers", FirstReleaseText.answers(stored.text(), now.record()));
    }
    return record;
  }

  /** What was compared of a reworded output. */
  private static String extent(Shown now, List<String> gained) {
    if (!gained.isEmpty()) {
      return "There is now a verdict for what was unsupported: "
          + String.join(", ", gained)
          + ". The other verdicts and values are the same.";
    } else if (!now.errorName().isEmpty()) {
      return "The error is still " + now.errorName() + ". Its message was not compared.";
    }
    return Outcomes.of(now.record()).isEmpty()
        ? "It stores no verdict or value, so it was not compared."
        : "The verdicts and values are the same. The rest was not compared.";
  }

  private static List<String> differences(Shown stored, Shown now) {
    if (stored.record().isEmpty() || now.record().isEmpty()) {
      return content(stored, now);
    }
    List<String> lines = new ArrayList<>(provenance(stored, now));
    boolean asData = stored.record().has("results") || stored.record().has("answers");
    List<String> outcomes = asData ? outcomes(stored.record(), now.record()) : List.of();
    List<String> content = outcomes.isEmpty() ? content(stored, now) : outcomes;
    if (asData
        && outcomes.isEmpty()
        && !Outcomes.of(now.record()).isEmpty()
        && !(lines.isEmpty() && content.isEmpty())) {
      lines.add("The verdicts and values are the same.");
    }
    lines.addAll(content);
    return lines;
  }

  private static List<String> provenance(Shown stored, Shown now) {
    JsonObject before = Json.object(stored.record(), "provenance");
    JsonObject after = Json.object(now.record(), "provenance");
    List<String> lines = new ArrayList<>();
    if (!Objects.equals(before.get("model"), after.get("model"))) {
      lines.add("The text of the model is not the same.");
    }
    for (String key : List.of("settings", "semantics", "horizon")) {
      if (!Objects.equals(before.get(key), after.get(key))) {
        lines.add("The " + key + ": stored " + before.get(key) + ", now " + after.get(key) + ".");
      }
    }
    return lines;
  }

  private static List<String> outcomes(JsonObject storedRecord, JsonObject newRecord) {
    return LineDiff.of(Outcomes.of(storedRecord), Outcomes.of(newRecord));
  }

  /** A form that only one side has is no change: tools drop forms, and releases add them. */
  private static List<String> content(Shown stored, Shown now) {
    List<String> types = now.forms().keySet().stream().filter(stored.forms()::containsKey).toList();
    if (types.isEmpty()) {
      return List.of("Stored: " + stored.forms().keySet() + ". Now: " + now.forms().keySet() + ".");
    } else if (types.contains(Shown.PLAIN) && !stored.text().equals(now.text())) {
      return LineDiff.of(stored.text(), now.text());
    }
    List<String> lines = new ArrayList<>();
    for (String type : types) {
      lines.addAll(
          LineDiff.of(stored.forms().getOrDefault(type, ""), now.forms().getOrDefault(type, "")));
      if (!lines.isEmpty()) {
        lines.add(0, "The text is the same, but not the " + type + ":");
        break;
      }
    }
    return lines;
  }
}
