package roundtable.kernel.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import roundtable.kernel.cell.Completions;

/** Completion and help while a Java cell is being typed. */
final class JavaCompleter {
  private static final int MAX_OVERLOADS = 12;

  private final SourceCodeAnalysis analysis;

  JavaCompleter(SourceCodeAnalysis analysis) {
    this.analysis = analysis;
  }

  /** The names that could go on from the end of this code. */
  Completions complete(String typed) {
    Completions found = new Completions(typed.length(), List.of());
    for (String context : contexts(typed)) {
      found = suggest(analysis, context).shift(typed.length() - context.length());
      if (!found.matches().isEmpty()) {
        break;
      }
    }
    return found;
  }

  static Completions suggest(SourceCodeAnalysis analysis, String typed) {
    int[] anchor = {typed.length()};
    List<String> names =
        analysis.completionSuggestions(typed, typed.length(), anchor).stream()
            .map(suggestion -> suggestion.continuation().replaceFirst("(\\(\\)?|\\.| )$", ""))
            .filter(name -> !name.contains("$"))
            .distinct()
            .toList();
    return new Completions(names.isEmpty() ? typed.length() : anchor[0], names);
  }

  /** The signatures, with Javadoc where there is source, of what the cursor is in or after. */
  Optional<String> inspect(String code, int cursor) {
    String name = code.substring(0, Completions.wordEnd(code, cursor));
    for (String typed : List.of(name, name + "(", code.substring(0, cursor))) {
      for (String context : contexts(typed)) {
        List<Documentation> found = analysis.documentation(context, context.length(), true);
        if (!found.isEmpty()) {
          return Optional.of(
              found.stream()
                  .limit(MAX_OVERLOADS)
                  .map(JavaCompleter::describe)
                  .collect(Collectors.joining("\n\n")));
        }
      }
    }
    return Optional.empty();
  }

  private static String describe(Documentation entry) {
    String javadoc = entry.javadoc() == null ? "" : entry.javadoc();
    String prose =
        javadoc
            .replaceFirst("(?s)\\n\\s*(<p>|@).*", "")
            .replaceAll("\\{@\\w+\\s+([^}]*)}", "$1")
            .replaceAll("</?\\w+[^>]*>", "")
            .replaceAll("\\s+", " ")
            .strip();
    return entry.signature() + (prose.isEmpty() ? "" : "\n    " + prose);
  }

  /** {@code complete} or {@code incomplete}, or {@code invalid} if no more text could help. */
  String completeness(String code) {
    List<Fragment> fragments = Fragment.split(analysis, code);
    Completeness last =
        fragments.isEmpty()
            ? Completeness.COMPLETE
            : fragments.get(fragments.size() - 1).completeness();
    if (last == Completeness.UNKNOWN) {
      return "invalid";
    }
    return last.isComplete() ? "complete" : "incomplete";
  }

  /**
   * Tails of the code to analyse, longest first. JShell reads statements as one block, so that
   * variables of the same cell are known, but cannot see past an import or a method.
   */
  private List<String> contexts(String typed) {
    List<Fragment> fragments = Fragment.split(analysis, typed);
    int statements = 0;
    for (int i = 0; i + 1 < fragments.size(); i++) {
      String source = fragments.get(i).source().strip();
      if (source.startsWith("import ") || source.endsWith("}")) {
        statements = fragments.get(i + 1).offset();
      }
    }
    int last = fragments.isEmpty() ? 0 : fragments.get(fragments.size() - 1).offset();
    return Stream.of(0, statements, last).distinct().map(typed::substring).toList();
  }
}
