package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.Declaration;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.kernel.cell.Completions;

/** Completion and help in the modelling language. */
final class ModelNames {

  private static final List<String> CHECKS = List.of("spec", "query", "implements");
  private static final int MAX_HELP_LINES = 30;

  /** Text that ends in the first argument of a built-in, where an agent or a group goes. */
  private static final Pattern AWAITS_AGENT =
      Pattern.compile(
          Stream.of(Builtin.values())
                  .filter(builtin -> builtin.form().matches("\\w+\\((agent|group),.*"))
                  .map(Builtin::toString)
                  .collect(Collectors.joining("|", "\\b(", ")"))
              + "\\s*\\(\\s*(\\{[^{}()]*)?$");

  private ModelNames() {}

  /** The names of these kinds, such as "param", that the model declares. */
  static List<String> of(Model model, String... kinds) {
    return model.declarations().stream()
        .filter(declaration -> List.of(kinds).contains(declaration.kind()))
        .map(Declaration::name)
        .toList();
  }

  /** Every name that means something in a formula of this model, the language's own included. */
  static Set<String> inFormulas(Model model) {
    Set<String> names = new HashSet<>(LanguageHelp.words());
    names.addAll(List.of("and", "or", "not", "xor", "line"));
    model.declarations().stream()
        .filter(declaration -> !CHECKS.contains(declaration.kind()))
        .forEach(declaration -> names.add(declaration.name()));
    return names;
  }

  static List<String> checks(Model model) {
    return of(model, CHECKS.toArray(String[]::new));
  }

  /** What a cell declares, as far as it can be read while one of its lines is half typed. */
  static List<Declaration> inDraft(String text, int cursor) {
    int end = text.indexOf('\n', cursor);
    String without =
        text.substring(0, text.lastIndexOf('\n', cursor - 1) + 1)
            + (end < 0 ? "" : text.substring(end));
    for (String attempt : List.of(text, without, without + "}", without + "}}")) {
      try {
        return Model.parse(attempt).declarations();
      } catch (ModelException e) {
        // The next attempt leaves out or closes more.
      }
    }
    return List.of();
  }

  /** After {@code C[i].} the agent's own names; elsewhere all names, keywords and these words. */
  static Completions complete(String typed, List<Declaration> known, List<String> words) {
    int start = Completions.wordStart(typed, typed.length());
    String line = typed.substring(typed.lastIndexOf('\n') + 1, start);
    if (line.endsWith(".") && !line.endsWith("..")) {
      String owner = owner(line);
      List<String> members =
          known.stream().filter(d -> d.owner().equals(owner)).map(Declaration::name).toList();
      return Completions.of(typed, start, members.isEmpty() ? words : members);
    }
    List<String> names = new ArrayList<>(LanguageHelp.words());
    names.addAll(words);
    known.forEach(declaration -> names.add(declaration.name()));
    List<String> matches = new ArrayList<>(Completions.of(typed, start, names).matches());
    if (AWAITS_AGENT.matcher(line).find()) {
      List<String> agents =
          known.stream().filter(d -> d.kind().equals("agent")).map(Declaration::name).toList();
      matches.sort(Comparator.comparing(name -> !agents.contains(name)));
    }
    return new Completions(start, matches);
  }

  /** The agent named before the final dot, past its index. */
  private static String owner(String line) {
    int end = line.length() - 1;
    for (int depth = 0; end > 0 && (depth > 0 || line.charAt(end - 1) == ']'); end--) {
      depth += line.charAt(end - 1) == ']' ? 1 : line.charAt(end - 1) == '[' ? -1 : 0;
    }
    return line.substring(Completions.wordStart(line, end), end);
  }

  /** The declaration or the meaning of the word at the cursor, or else of the call round it. */
  static Optional<String> inspect(String text, int cursor, List<Declaration> known, String magic) {
    Optional<String> help = explain(wordAt(text, cursor), known, magic);
    for (int at = cursor - 1, depth = 0; at >= 0 && help.isEmpty(); at--) {
      depth += text.charAt(at) == ')' ? 1 : text.charAt(at) == '(' ? -1 : 0;
      if (depth < 0) {
        help = explain(wordAt(text, at), known, magic);
        depth = 0;
      }
    }
    return help;
  }

  private static String wordAt(String text, int at) {
    return text.substring(Completions.wordStart(text, at), Completions.wordEnd(text, at));
  }

  private static Optional<String> explain(String word, List<Declaration> known, String magic) {
    String declared =
        known.stream()
            .filter(declaration -> declaration.name().equals(word))
            .flatMap(declaration -> declaration.text().lines())
            .limit(MAX_HELP_LINES)
            .collect(Collectors.joining("\n"));
    return declared.isEmpty()
        ? Glossary.explain(word, magic).or(() -> LanguageHelp.explain(word))
        : Optional.of(declared);
  }
}
