package roundtable.internal.report.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roundtable.Note;
import roundtable.Verdict;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.PlainText;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.report.sweep.CellStatus;
import roundtable.internal.report.sweep.SweepBlocks;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;
import roundtable.internal.report.sweep.SweepGrid;
import roundtable.internal.syntax.text.InputError;

/** Format 1 of a sweep in JSON. Keys may be added; none is removed or changes its meaning. */
public final class SweepJson {
  private static final int FORMAT = 1;

  /** Occurs in the reason that release 1.0.0 gave for each logic that it did not check. */
  private static final Pattern LATER_LOGIC = Pattern.compile("ATL|LTL|CTL\\*|deontic|linear-time");

  private static final int DECIMALS = 12;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private SweepJson() {}

  public static String write(SweepGrid grid, ModelRecipe recipe) {
    JsonObject root = new JsonObject();
    root.addProperty("format", FORMAT);
    root.addProperty("model", grid.model());
    root.add("provenance", ReportJson.provenance(recipe));
    JsonObject axes = new JsonObject();
    grid.axes().forEach(axis -> axes.add(axis.name(), GSON.toJsonTree(axis.values())));
    root.add("axes", axes);
    JsonArray cells = new JsonArray();
    grid.entries().forEach(entry -> cells.add(cell(grid, entry)));
    root.add("cells", cells);
    return GSON.toJson(root);
  }

  private static JsonObject cell(SweepGrid grid, SweepCell entry) {
    JsonObject settings = new JsonObject();
    for (int i = 0; i < grid.axes().size(); i++) {
      settings.addProperty(grid.axes().get(i).name(), entry.job().setting().get(i));
    }
    JsonObject cell = new JsonObject();
    cell.add("settings", settings);
    cell.addProperty("name", entry.name());
    cell.addProperty("status", entry.status().toString());
    cell.add("value", entry.value());
    List<String> flips = grid.flips(entry);
    cell.add("flips", flips.isEmpty() ? JsonNull.INSTANCE : GSON.toJsonTree(flips));
    cell.addProperty("time", entry.time());
    cell.addProperty("note", entry.note().isEmpty() ? null : entry.note());
    ReportJson.addNotes(cell, entry.notes());
    cell.addProperty(
        "counterexample", entry.counterexample().isEmpty() ? null : entry.counterexample());
    cell.addProperty(
        "details", entry.details().isEmpty() ? null : PlainText.of(entry.details(), false));
    cell.addProperty("job", entry.job().key());
    return cell;
  }

  /** Returns an answer as a cell holds it. A verdict has none. */
  public static JsonElement value(@Nullable QueryAnswer answer) {
    return answer == null ? JsonNull.INSTANCE : rounded(ReportJson.value(answer.value()));
  }

  /** Bits are rounded, since the JDKs differ in the last digits that they print. */
  private static JsonElement rounded(JsonElement value) {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()
        ? new JsonPrimitive(
            value.getAsBigDecimal().setScale(DECIMALS, RoundingMode.HALF_EVEN).stripTrailingZeros())
        : value;
  }

  /**
   * The finished results in an earlier export, by job. All must be of these jobs. Those that were
   * unsupported in a logic that is now checked are left out.
   */
  public static Map<Job, List<SweepCell>> read(String json, List<Job> jobs) {
    Map<String, Job> byKey = new HashMap<>();
    jobs.forEach(job -> byKey.put(job.key(), job));
    Map<Job, List<SweepCell>> finished = new HashMap<>();
    try {
      JsonObject root = JsonParser.parseString(json).getAsJsonObject();
      if (!text(root, "format").equals(Integer.toString(FORMAT)) || !root.has("cells")) {
        throw unreadable();
      }
      for (JsonElement element : root.get("cells").getAsJsonArray()) {
        JsonObject cell = element.getAsJsonObject();
        CellStatus status =
            CellStatus.all()
                .filter(known -> known.toString().equalsIgnoreCase(text(cell, "status")))
                .findAny()
                .orElseThrow(SweepJson::unreadable);
        if (status instanceof CellStatus.Finished) {
          Job job = byKey.get(text(cell, "job"));
          if (job == null) {
            throw new InputError(
                null,
                "The saved sweep has a result that is no part of this one: "
                    + (text(cell, "name") + " with " + cell.get("settings") + "."),
                "The model or an option has changed, or a value or check was dropped. Start a new sweep.");
          }
          finished.computeIfAbsent(job, any -> new ArrayList<>()).add(entry(job, status, cell));
        }
      }
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException
        | ArithmeticException damaged) {
      throw unreadable();
    }
    finished
        .values()
        .removeIf(
            cells ->
                cells.stream()
                    .anyMatch(
                        cell ->
                            cell.is(Verdict.UNSUPPORTED)
                                && LATER_LOGIC.matcher(cell.note()).find()));
    return finished;
  }

  private static SweepCell entry(Job job, CellStatus status, JsonObject cell) {
    String details = text(cell, "details");
    SweepCell entry =
        new SweepCell(
            job,
            text(cell, "name"),
            status,
            cell.has("value") ? rounded(cell.get("value")) : JsonNull.INSTANCE,
            text(cell, "note"),
            notes(cell),
            cell.has("time") ? cell.get("time").getAsInt() : null,
            text(cell, "counterexample"),
            details.isEmpty() ? List.of() : List.of(new Block.Code(details)));
    // An answer that cannot be shown throws here, where that is reported as damage.
    if (entry.name().isEmpty()
        || SweepBlocks.brief(entry).isEmpty()
        || (!entry.is(Verdict.ANSWERED) && cell.has("value"))) {
      throw unreadable();
    }
    return entry;
  }

  private static List<Note> notes(JsonObject cell) {
    return !cell.has("notes")
        ? List.of()
        : cell.get("notes").getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(note -> new Note(text(note, "kind"), text(note, "text")))
            .toList();
  }

  private static String text(JsonObject object, String key) {
    return object.has(key) ? object.get(key).getAsString() : "";
  }

  private static InputError unreadable() {
    return new InputError(null, "This is not the JSON of a sweep, or it is damaged.");
  }
}
