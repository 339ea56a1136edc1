package roundtable.kernel.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;

/** Turns compile errors and exceptions into messages that point into the user's cells. */
final class JavaErrorReporter {
  private static final int MAX_DIAGNOSTICS = 5;
  private static final int MAX_FRAMES = 20;
  private static final int MAX_IMPORTS = 3;
  private static final Pattern NO_PACKAGE = Pattern.compile("package (\\w+)\\S* does not exist");

  private final JShell jshell;
  private final LazyImports imports;
  private final ClassPath classPath;

  /** Where each snippet was written, by the file name that it has in stack traces. */
  private final Map<String, CellPosition> origins = new HashMap<>();

  JavaErrorReporter(JShell jshell, LazyImports imports, ClassPath classPath) {
    this.classPath = classPath;
    this.jshell = jshell;
    this.imports = imports;
  }

  void record(Snippet snippet, CellPosition origin) {
    origins.put("#" + snippet.id(), origin);
  }

  CellError rejected(Snippet snippet, CellPosition origin) {
    List<Diag> found =
        jshell.diagnostics(snippet).filter(Diag::isError).limit(MAX_DIAGNOSTICS).toList();
    List<String> lines = new ArrayList<>();
    for (Diag diagnostic : found) {
      CellPosition start = origin.plus(diagnostic.getStartPosition());
      CellPosition end = origin.plus(diagnostic.getEndPosition());
      lines.add(message(diagnostic, snippet.source()));
      lines.add("  at " + start.label());
      lines.addAll(start.underline(end));
    }
    return lines.isEmpty()
        ? new CellError("CompileError", "This is not valid Java.", origin.underline(origin))
        : new CellError("CompileError", lines.get(0), lines.subList(1, lines.size()));
  }

  private String message(Diag diagnostic, String source) {
    int end = (int) Math.max(0, Math.min(diagnostic.getEndPosition(), source.length()));
    int start = Completions.wordStart(source, end);
    if (diagnostic.getCode().startsWith("compiler.err.cant.resolve") && start < end) {
      String name = source.substring(start, end);
      return "Cannot find " + name + "." + hint(name, source.substring(0, start));
    }
    // The compiler takes TimeUnit in TimeUnit.SECONDS.sleep(1) for a package.
    Matcher missing = NO_PACKAGE.matcher(diagnostic.getMessage(Locale.ROOT));
    if (missing.lookingAt() && !importHint(missing.group(1)).isEmpty()) {
      return "Cannot find " + missing.group(1) + "." + importHint(missing.group(1));
    }
    return plain(diagnostic.getMessage(Locale.ROOT))
        .lines()
        .filter(line -> !line.strip().startsWith("location: class") && !line.isBlank())
        .collect(Collectors.joining("\n"));
  }

  /** What could have been meant by a name that follows this code. */
  private String hint(String name, String before) {
    boolean isMember = before.stripTrailing().endsWith(".");
    String toImport = isMember ? "" : importHint(name);
    if (!toImport.isEmpty()) {
      return toImport;
    }
    imports.addAll();
    SourceCodeAnalysis analysis = jshell.sourceCodeAnalysis();
    List<String> names = new ArrayList<>(JavaCompleter.suggest(analysis, before).matches());
    if (!isMember) {
      names.addAll(JavaCompleter.suggest(analysis, name.substring(0, 1)).matches());
    }
    return (" " + Spelling.hint(name, names, "")).stripTrailing();
  }

  private String importHint(String name) {
    List<String> classes =
        Character.isUpperCase(name.charAt(0)) ? classPath.importable(name) : List.of();
    return classes.isEmpty()
        ? ""
        : classes.stream()
            .limit(MAX_IMPORTS)
            .map(type -> "import " + type + ";")
            .collect(Collectors.joining(" or ", " Add ", ""));
  }

  /** For a variable that cannot take the place of its namesake, since its type is not known. */
  CellError unknownType(VarSnippet variable, CellPosition origin) {
    List<String> missing = missing(variable);
    String problem =
        missing.isEmpty()
            ? unresolved(variable)
            : "Cannot find " + String.join(" and ", missing) + "." + hints(missing);
    return new CellError(
        "CompileError", problem, List.of("  at " + origin.label(), "    " + origin.line()));
  }

  /** The bare names that a declaration lacks. */
  private List<String> missing(DeclarationSnippet declaration) {
    return jshell
        .unresolvedDependencies(declaration)
        .map(what -> what.replaceFirst("^\\w+ ", "").replaceFirst("\\(.*", ""))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** Every import that would help, or else a spelling for the first name. */
  private String hints(List<String> names) {
    String toImport = names.stream().map(this::importHint).collect(Collectors.joining());
    return toImport.isEmpty() && !names.isEmpty() ? hint(names.get(0), "") : toImport;
  }

  /** Says what a declaration still lacks. */
  String unresolved(DeclarationSnippet declaration) {
    List<String> missing = jshell.unresolvedDependencies(declaration).toList();
    if (missing.isEmpty()) {
      String reason =
          jshell.diagnostics(declaration).map(d -> message(d, "")).findFirst().orElse("");
      return declaration.name() + " no longer compiles, and must be declared again: " + reason;
    }

    return declaration.name()
        + " cannot be used until "
        + String.join(" and ", missing)
        + (missing.size() == 1 ? " is" : " are")
        + " declared."
        + hints(missing(declaration));
  }

  CellError thrown(Throwable exception) {
    List<String> lines = new ArrayList<>(frames(exception));
    for (Throwable cause = exception.getCause(); cause != null; cause = cause.getCause()) {
      // Roundtable's own messages are complete, so their internal causes are left out.
      if (!name(exception).startsWith("roundtable.")) {
        lines.add("Caused by " + name(cause) + ": " + text(cause));
        lines.addAll(frames(cause));
      }
    }
    String name = name(exception);
    return new CellError(name.substring(name.lastIndexOf('.') + 1), text(exception), lines);
  }

  private static String name(Throwable exception) {
    return exception instanceof EvalException thrown
        ? plain(thrown.getExceptionClassName())
        : "UndefinedName";
  }

  private String text(Throwable exception) {
    if (exception instanceof UnresolvedReferenceException unresolved) {
      return unresolved(unresolved.getSnippet());
    }
    return exception.getMessage() == null ? "" : plain(exception.getMessage());
  }

  private List<String> frames(Throwable exception) {
    List<String> frames = new ArrayList<>();
    for (StackTraceElement frame : exception.getStackTrace()) {
      CellPosition origin = origins.get(frame.getFileName());
      String type = frame.getClassName();
      String text;
      if (origin != null) {
        CellPosition place = origin.down(frame.getLineNumber() - 1);
        String method = frame.getMethodName();
        boolean named = !method.isEmpty() && !method.contains("do_it$");
        text = "  at " + place.label() + (named ? ", in " + method : "");
        text += "\n    " + place.line().strip();
      } else if (type.startsWith("roundtable.") || type.contains(".reflect.")) {
        continue;
      } else {
        text = "  at " + plain(type) + "." + frame.getMethodName();
      }
      if (frames.isEmpty() || !frames.get(frames.size() - 1).equals(text)) {
        frames.add(text);
      }
    }
    if (frames.size() > MAX_FRAMES) {
      // The outermost frames are the user's, so the cut is in the middle.
      List<String> middle = frames.subList(MAX_FRAMES / 2, frames.size() - MAX_FRAMES / 2);
      middle.clear();
      middle.add("  …");
    }
    return frames.stream().flatMap(String::lines).toList();
  }

  private static String plain(String text) {
    return SnippetLoader.WRAPPER.matcher(text).replaceAll("");
  }
}
