package roundtable.kernel.shell;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import roundtable.kernel.display.Display;

/**
 * What every Java cell may use without an import. Each import slows the start and every later
 * snippet, so it is made only when a cell first contains a name that it provides.
 */
final class LazyImports {
  private static final Pattern NAME = Pattern.compile("\\p{Alpha}\\w*");
  private static final String DISPLAY = "static " + Display.class.getName();

  private final JShell jshell;
  private final List<String> waiting =
      new ArrayList<>(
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
              DISPLAY));

  LazyImports(JShell jshell) {
    this.jshell = jshell;
  }

  void addFor(String code) {
    Set<String> names =
        NAME.matcher(code).results().map(MatchResult::group).collect(Collectors.toSet());
    add(scope -> names.stream().anyMatch(name -> provides(scope, name)));
  }

  /** For completion and hints, which are about names that the cell does not contain yet. */
  void addAll() {
    add(scope -> true);
  }

  private void add(Predicate<String> needed) {
    for (String scope : waiting.stream().filter(needed).toList()) {
      waiting.remove(scope);
      jshell.eval("import " + scope + ".*;");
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
