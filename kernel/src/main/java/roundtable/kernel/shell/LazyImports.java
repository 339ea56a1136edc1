package roundtable.kernel.shell;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.ImportSnippet;
import jdk.jshell.JShell;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import roundtable.kernel.display.Display;

/**
 * What every Java cell may use without an import. Each import slows the start and every later
 * snippet, so it is made only when a cell first contains a name that it provides. Where one of the
 * user's own imports on demand provides that name too, an import by name lets it win.
 */
final class LazyImports {
  private static final Pattern NAME = Pattern.compile("\\p{Alpha}\\w*");
  private static final Pattern SINGLE_IMPORT =
      Pattern.compile("(?s)import\\s.*\\.\\s*(\\w+)\\s*;?\\s*");
  private static final String DISPLAY = "static " + Display.class.getName();

  private static final List<String> SCOPES =
      List.of(
          "java.io",
          "java.math",
          "java.nio.file",
          "java.time",
          "java.util",
          "java.util.function",
          "java.util.stream",
          "roundtable",
          "roundtable.builder",
          DISPLAY);

  private final JShell jshell;
  private final ClassPath classPath;
  private final List<String> waiting = new ArrayList<>(SCOPES);
  private final Set<Snippet> ours = new HashSet<>();

  /** Each name in the cells so far, and whether one of our imports provides it. */
  private final Map<String, Boolean> seen = new HashMap<>();

  /** The imports by name that settle an ambiguity for the user. */
  private final Map<String, Snippet> winners = new HashMap<>();

  LazyImports(JShell jshell, ClassPath classPath) {
    this.classPath = classPath;
    this.jshell = jshell;
  }

  void addFor(String code) {
    Set<String> names =
        NAME.matcher(code).results().map(MatchResult::group).collect(Collectors.toSet());
    for (String name : names) {
      seen.computeIfAbsent(name, any -> SCOPES.stream().anyMatch(scope -> provides(scope, name)));
    }
    names.removeIf(name -> !seen.getOrDefault(name, false));
    add(scope -> names.stream().anyMatch(name -> provides(scope, name)));
    var unused = giveWay();
  }

  /** Withdraws an import by name that would clash with this fragment, if that is one too. */
  void makeRoomFor(String fragment) {
    Matcher single = SINGLE_IMPORT.matcher(fragment);
    if (single.matches() && winners.containsKey(single.group(1))) {
      jshell.drop(winners.remove(single.group(1)));
    }
  }

  /** Makes each of our names mean what the user's imports say. True if anything has changed. */
  boolean giveWay() {
    List<ImportSnippet> users = users();
    if (users.isEmpty()) {
      return false;
    }
    Set<String> taken = new HashSet<>();
    Stream.of(users.stream(), jshell.types(), jshell.methods())
        .forEach(snippets -> snippets.map(PersistentSnippet::name).forEach(taken::add));
    boolean changed = false;
    for (String name : seen.keySet().stream().filter(seen::get).sorted().toList()) {
      String wanted = taken.contains(name) ? "" : winner(name, users);
      Snippet present = winners.get(name);
      if (!wanted.equals(present == null ? "" : present.source())) {
        changed = true;
        if (present != null) {
          jshell.drop(winners.remove(name));
        }
        if (!wanted.isEmpty()) {
          winners.put(name, evaluate(wanted));
        }
      }
    }
    return changed;
  }

  /** The import by name, if just one of the user's imports provides it and that is not ours too. */
  private String winner(String name, List<ImportSnippet> users) {
    List<String> scopes =
        users.stream()
            .filter(user -> user.fullname().endsWith(".*") && offers(user, name))
            .map(LazyImports::scope)
            .distinct()
            .toList();
    return scopes.size() == 1 && !SCOPES.contains(scopes.get(0))
        ? "import " + scopes.get(0) + "." + name + ";"
        : "";
  }

  private boolean offers(ImportSnippet user, String name) {
    String owner = user.fullname().replace(".*", "");
    if (classPath.find(owner + "." + name).isPresent()) {
      return true;
    }
    return user.isStatic()
        && classPath.find(owner).stream()
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .anyMatch(
                method ->
                    method.getName().equals(name) && Modifier.isStatic(method.getModifiers()));
  }

  private List<ImportSnippet> users() {
    return jshell.imports().filter(snippet -> !ours.contains(snippet)).toList();
  }

  private static String scope(ImportSnippet snippet) {
    return (snippet.isStatic() ? "static " : "") + snippet.fullname().replace(".*", "");
  }

  private Snippet evaluate(String source) {
    Snippet snippet = jshell.eval(source).get(0).snippet();
    ours.add(snippet);
    return snippet;
  }

  /** For completion and hints, which are about names that the cell does not contain yet. */
  void addAll() {
    add(scope -> true);
  }

  private void add(Predicate<String> needed) {
    for (String scope : waiting.stream().filter(needed).toList()) {
      waiting.remove(scope);
      if (users().stream().map(LazyImports::scope).noneMatch(scope::equals)) {
        var unused = evaluate("import " + scope + ".*;");
      }
    }
  }

  private static boolean provides(String scope, String name) {
    if (scope.equals(DISPLAY)) {
      return Arrays.stream(Display.class.getDeclaredMethods())
          .map(Method::getName)
          .anyMatch(name::equals);
    }
    Module module = (scope.startsWith("java.") ? Object.class : LazyImports.class).getModule();
    return Character.isUpperCase(name.charAt(0))
        && Class.forName(module, scope + "." + name) != null;
  }
}
