package roundtable.internal.syntax.extend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.SyntaxLimits;

/** Applies the changes of an {@code extends} cell to a model: to its tree and to its text alike. */
public final class Extension {
  /** A declaration with its spans in the cell it came from, and the same one in the tree's text. */
  private record Entry(Decl original, Decl written) {}

  private final TextSplicer splice;
  private final DeclarationDependencies reads;

  private Extension(TextSplicer splice, DeclarationDependencies reads) {
    this.splice = splice;
    this.reads = reads;
  }

  /**
   * A declaration takes the place of the one with its name. A new one goes last, or just before the
   * first param or initial value that reads it.
   */
  public static Tree apply(Tree base, Tree changes) {
    Source baseText = new Source("the base model", base.text());
    Source changedText = new Source("the changes", changes.text());
    TextSplicer splice = new TextSplicer(baseText, changedText);
    List<Decl> merged =
        new Extension(splice, DeclarationDependencies.through(base, changes))
            .merge(
                entries(base.declarations(), Parser.model(baseText).declarations()),
                entries(changes.declarations(), Parser.model(changedText).declarations()),
                "",
                splice::append);
    String text = splice.result();
    if (text.length() > SyntaxLimits.TEXT_LENGTH) {
      throw Source.tooLong("The extended model");
    }
    return new Tree(text, merged);
  }

  private static List<Entry> entries(List<? extends Decl> originals, List<? extends Decl> written) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < originals.size(); i++) {
      entries.add(new Entry(originals.get(i), written.get(i)));
    }
    return entries;
  }

  private List<Decl> merge(
      List<Entry> base, List<Entry> changes, String indent, Consumer<String> append) {
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < base.size(); i++) {
      places.putIfAbsent(key(base.get(i).original), i);
    }
    List<Decl> kept = new ArrayList<>(base.stream().map(Entry::original).toList());
    Map<Integer, Entry> added = new LinkedHashMap<>();
    Map<String, Decl> movable = new HashMap<>();
    Map<String, Integer> declared = new HashMap<>();
    for (int i = 0; i < changes.size(); i++) {
      Entry change = changes.get(i);
      String key = key(change.original);
      if (!key.isEmpty() && declared.put(key, i) != null) {
        throw new InputError(
            change.original.span(),
            "These changes declare " + key + " twice.",
            "Keep one of them.");
      }
      Integer place = key.isEmpty() ? null : places.get(key);
      if (place != null) {
        kept.set(place, replace(base.get(place), change));
      } else {
        added.put(i, change);
        if (!(change.original instanceof Decl.Def)) {
          movable.put(key, change.original);
        }
      }
    }

    DeclarationDependencies search = reads.restart();
    List<Decl> merged = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      Set<Integer> needed = new TreeSet<>();
      for (String name :
          added.isEmpty() ? Set.<String>of() : search.newlyRead(kept.get(i), movable)) {
        if (movable.containsKey(name)) {
          needed.add(declared.get(name));
        }
      }
      for (int index : needed) {
        added.remove(index);
        Entry early = changes.get(index);
        merged.add(early.original);
        splice.insertBefore(base.get(i).written.span(), indent, splice.piece(early.written.span()));
      }
      merged.add(kept.get(i));
    }
    for (Entry entry : added.values()) {
      merged.add(entry.original);
      append.accept(splice.piece(entry.written.span()));
    }
    return List.copyOf(merged);
  }

  /**
   * What a change is matched by. Rows and checks have name spaces of their own. The key is empty
   * for {@code init} and {@code fair}, which always add and never replace.
   */
  private static String key(Decl d) {
    if (d instanceof Decl.Param param) {
      return param.name();
    } else if (d instanceof Decl.Type type) {
      return type.name();
    } else if (d instanceof Decl.Var variable) {
      return variable.name();
    } else if (d instanceof Decl.Def def) {
      return def.name();
    } else if (d instanceof Decl.Agent agent) {
      return agent.name();
    } else if (d instanceof Decl.Show show) {
      return "the row " + show.name();
    } else if (d instanceof Decl.Check check) {
      return "the check " + check.name();
    }
    if (d instanceof Decl.Dialogue) {
      return "the dialogue";
    }
    return d instanceof Decl.Horizon
        ? "the horizon"
        : d instanceof Decl.Environment ? "the environment" : "";
  }

  private Decl replace(Entry old, Entry change) {
    if (old.original instanceof Decl.Agent agent && change.original instanceof Decl.Agent with) {
      return mergeAgent(agent, (Decl.Agent) old.written, with, (Decl.Agent) change.written);
    }
    splice.replace(old.written.span(), splice.piece(change.written.span()));
    return change.original;
  }

  private Decl mergeAgent(
      Decl.Agent base, Decl.Agent baseText, Decl.Agent change, Decl.Agent changeText) {
    Binders family = base.family();
    if (!change.family().binders().isEmpty()) {
      requireSameBinders(base, change);
      family = change.family();
      splice.replaceFamily(baseText.span(), changeText.span());
    }
    Span program = trailingProgram(baseText);
    Consumer<String> add =
        program == null
            ? piece -> splice.insertInside(baseText.span(), piece)
            : piece -> splice.insertBefore(program, "  ", piece);

    List<Sees> sees = mergeSees(base, baseText, change, changeText, add);
    Tree members =
        new Tree("", merge(members(base, baseText), members(change, changeText), "  ", add));
    if (!change.program().isEmpty()) {
      replaceProgram(baseText, program, changeText.program());
    }
    return new Decl.Agent(
        base.span(),
        base.name(),
        family,
        sees,
        members.all(Decl.Var.class),
        members.all(Decl.Def.class),
        change.program().isEmpty() ? base.program() : change.program());
  }

  private static void requireSameBinders(Decl.Agent base, Decl.Agent change) {
    if (!binderNames(base).equals(binderNames(change))) {
      String heading = Printer.binders(base.family());
      throw new InputError(
          change.family().binders().get(0).span(),
          heading.isEmpty()
              ? base.name() + " is a single agent in the model being extended, not a family."
              : "The model being extended indexes "
                  + base.name()
                  + " by "
                  + binderNames(base)
                  + ".",
          "Write agent "
              + base.name()
              + (heading.isEmpty() ? "" : "[" + heading + "]")
              + " { ... }.");
    }
  }

  private static String binderNames(Decl.Agent agent) {
    return String.join(", ", agent.family().names());
  }

  private static List<Entry> members(Decl.Agent original, Decl.Agent written) {
    List<Entry> members = entries(original.variables(), written.variables());
    members.addAll(entries(original.definitions(), written.definitions()));
    members.sort(Comparator.comparingInt(entry -> entry.written.span().start()));
    return members;
  }

  /** Observations add, but a named one replaces its namesake. */
  private List<Sees> mergeSees(
      Decl.Agent base,
      Decl.Agent baseText,
      Decl.Agent change,
      Decl.Agent changeText,
      Consumer<String> add) {
    List<Sees> merged = new ArrayList<>(base.sees());
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < merged.size(); i++) {
      if (merged.get(i) instanceof Sees.Item item && item.name() != null) {
        places.putIfAbsent(item.name(), i);
      }
    }
    for (int i = 0; i < change.sees().size(); i++) {
      Sees sees = change.sees().get(i);
      Sees written = changeText.sees().get(i);
      Integer place = sees instanceof Sees.Item item ? places.remove(item.name()) : null;
      if (place == null) {
        merged.add(sees);
        add.accept(splice.observation(written));
      } else {
        merged.set(place, sees);
        splice.replace(baseText.sees().get(place).span(), written.span().text());
      }
    }
    return List.copyOf(merged);
  }

  /** The extent of the statements, if they come after everything else in the block. */
  private static @Nullable Span trailingProgram(Decl.Agent agent) {
    List<Stmt> program = agent.program();
    if (program.isEmpty()) {
      return null;
    }
    Span whole = program.get(0).span().to(program.get(program.size() - 1).span());
    boolean last =
        agent.sees().stream().allMatch(sees -> sees.span().start() < whole.start())
            && members(agent, agent).stream()
                .allMatch(member -> member.written.span().start() < whole.start());
    return last ? whole : null;
  }

  private void replaceProgram(Decl.Agent base, @Nullable Span program, List<Stmt> statements) {
    String text =
        statements.stream().map(s -> splice.piece(s.span())).collect(Collectors.joining("\n  "));
    if (program != null) {
      splice.replace(program, text);
    } else {
      base.program().forEach(statement -> splice.replace(statement.span(), ""));
      splice.insertInside(base.span(), text);
    }
  }
}
