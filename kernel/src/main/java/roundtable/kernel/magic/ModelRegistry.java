package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Limits;
import roundtable.Model;
import roundtable.Note;
import roundtable.Progress;
import roundtable.Statistics;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.shell.JavaShell;

/** The session's models by name. Each is also a Java variable, and follows assignments to it. */
final class ModelRegistry {
  private final JavaShell java;
  private final Map<String, Model> named = new LinkedHashMap<>();
  private final Lineage lineage = new Lineage();

  /** The names that magics have defined, or tried to, and whose notes are kept up to date here. */
  private final Set<String> tracked = new HashSet<>();

  /** The names that Java cells have not taken over for something else. */
  private final Set<String> inJava = new HashSet<>();

  private String current = "";
  private Limits limits = Limits.none();
  private @Nullable Statistics statistics;

  ModelRegistry(JavaShell java) {
    this.java = java;
  }

  /** Says that a definition begins. Unless {@link #define} follows, the name's model is stale. */
  void attempt(String name) {
    lineage.attempt(name);
    tracked.add(name);
    renewNotes();
  }

  /** The model of this name as the base of another, which the magic in this text makes. */
  Lineage.Base asBase(String name, String cell) {
    return Lineage.Base.of(name, get(name), cell);
  }

  /** Makes this the current model and a Java variable. */
  void define(String name, Model model, Lineage.@Nullable Base base) {
    inJava.add(name);
    put(name, model.withProgress(ModelRegistry::showProgress));
    current = name;
    lineage.defined(name, base);
    lineage.madeCurrent();
    renewNotes();
  }

  private void put(String name, Model model) {
    named.put(name, model);
    if (inJava.contains(name)) {
      java.define(name, model);
    }
  }

  /** Takes in the models that Java cells have put in variables. */
  void followJava() {
    Map<String, Model> variables = java.variables(Model.class);
    inJava.clear();
    inJava.addAll(variables.keySet());
    variables.forEach(
        (name, model) -> {
          Model before = named.put(name, model);
          if (before == null
              || !(model.equals(before)
                  || Lineage.versionOf(model).equals(Lineage.versionOf(before)))) {
            lineage.defined(name, null);
            tracked.remove(name);
          }
        });
    renewNotes();
  }

  /** The notes are kept on the models, so that what Java cells ask of them carries them too. */
  private void renewNotes() {
    for (String name : tracked) {
      Model model = named.get(name);
      if (model != null) {
        List<Note> notes = new ArrayList<>(model.notes());
        notes.removeIf(note -> note.kind().equals(Lineage.STALE));
        notes.addAll(lineage.notes(name, named));
        if (!notes.equals(model.notes())) {
          put(name, model.withNotes(notes));
        }
      }
    }
  }

  Set<String> names() {
    return named.keySet();
  }

  /** The model of this name; for an empty name, the current one. */
  Optional<Model> find(String name) {
    return Optional.ofNullable(named.get(resolve(name)));
  }

  Model get(String name) {
    String problem =
        name.isEmpty()
            ? "There is no current model. Make one with %%model or %load."
            : "There is no model " + name + ". " + Spelling.hint(name, names(), "");
    return find(name).orElseThrow(() -> CellError.usage(problem.strip()));
  }

  /** The name itself or, for an empty one, that of the current model. */
  String resolve(String name) {
    return name.isEmpty() ? current : name;
  }

  /**
   * The model that a question is put to, made {@link #ready}. One that a Java cell made goes by its
   * variable, since its own name is that of the model it was made from.
   */
  Model subject(String name) {
    Model model = ready(get(name));
    List<Note> notes = new ArrayList<>(model.notes());
    notes.addAll(name.isEmpty() ? lineage.notesOnCurrent(current) : List.of());
    String variable = resolve(name);
    return model.withName(tracked.contains(variable) ? model.name() : variable).withNotes(notes);
  }

  /** The model as a magic should use it: within the session's limits, and showing progress. */
  Model ready(Model model) {
    boolean limited = limits.timeout().isPresent() || limits.memory().isPresent();
    return (limited ? model.withLimits(limits) : model).withProgress(ModelRegistry::showProgress);
  }

  Limits limits() {
    return limits;
  }

  void setLimits(Limits limits) {
    this.limits = limits;
  }

  /** What the engine did for the last {@code %check}. */
  Optional<Statistics> statistics() {
    return Optional.ofNullable(statistics);
  }

  void setStatistics(Statistics statistics) {
    this.statistics = statistics;
  }

  private static void showProgress(Progress progress) {
    RunningCell.current().ifPresent(cell -> cell.progress(Quantities.describe(progress)));
  }
}
