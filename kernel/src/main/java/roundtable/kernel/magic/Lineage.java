package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Model;
import roundtable.Note;

/** Which model each was made from and which definitions failed, to tell when a model is stale. */
final class Lineage {
  static final String STALE = "stale";

  /**
   * The model that another was made from.
   *
   * @param version that model as it was then; rerunning its cell unchanged gives the same
   * @param cell the magic that made the other
   */
  record Base(String name, String version, String cell) {
    static Base of(String name, Model model, String cell) {
      return new Base(name, versionOf(model), cell);
    }
  }

  private final Map<String, Base> bases = new HashMap<>();
  private final Set<String> failed = new HashSet<>();

  /** The name in the latest definition of all, if that failed. */
  private @Nullable String lastFailed;

  static String versionOf(Model model) {
    return model.provenance().toJson();
  }

  /** A definition begins. It counts as failed until it is {@link #defined}, however it ends. */
  void attempt(String name) {
    failed.add(name);
    lastFailed = name;
  }

  /** A model that is made from its own namesake keeps the base of that one. */
  void defined(String name, @Nullable Base base) {
    failed.remove(name);

    if (base == null) {
      bases.remove(name);
    } else if (!base.name().equals(name)) {
      bases.put(name, base);
    }
  }

  /** A definition has made its model the current one. */
  void madeCurrent() {
    lastFailed = null;
  }

  /** The notes for a model, given all models by name as they are now. */
  List<Note> notes(String name, Map<String, Model> models) {
    List<Note> notes = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Note change = null;
    for (String next = name; seen.add(next); ) {
      if (failed.contains(next)) {
        notes.add(
            new Note(
                STALE,
                "The latest definition of "
                    + next
                    + " failed, so this "
                    + (next.equals(name) ? "is about" : "builds on")
                    + " an earlier one. Mend that cell and rerun it."));
      }
      Base base = bases.get(next);
      Model now = base == null ? null : models.get(base.name());
      if (base == null || now == null) {
        break;
      }
      cells.add(0, "\"" + base.cell() + "\"");
      if (!versionOf(now).equals(base.version())) {
        // Of several changes the earliest in the chain is told, since its cells cover the rest.
        change = changed(base.name(), next, cells);
      }
      next = base.name();
    }
    if (change != null) {
      notes.add(change);
    }
    return notes;
  }

  private static Note changed(String base, String derived, List<String> cells) {
    return new Note(
        STALE,
        "The model "
            + base
            + " has changed since "
            + derived
            + " was made from it, and this builds on the old one. Rerun the cell "
            + String.join(", and then ", cells)
            + ".");
  }

  /**
   * The note for a question that names no model, if the model defined last is not the one meant.
   */
  List<Note> notesOnCurrent(String current) {
    return lastFailed == null || lastFailed.equals(current)
        ? List.of()
        : List.of(
            new Note(
                STALE,
                "The definition of "
                    + lastFailed
                    + " failed, so the current model is still "
                    + current
                    + "."));
  }
}
