package roundtable.kernel.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.Snippet.Status;
import jdk.jshell.Snippet.SubKind;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Runner;
import roundtable.kernel.cell.RunningCell;
import roundtable.kernel.display.Display;
import roundtable.kernel.display.Values;

/** A started JShell, which evaluates a cell fragment by fragment up to the first error. */
final class JavaEvaluator {
  private static final Set<SubKind> SHOWN =
      Set.of(
          SubKind.TEMP_VAR_EXPRESSION_SUBKIND,
          SubKind.VAR_VALUE_SUBKIND,
          SubKind.OTHER_EXPRESSION_SUBKIND);

  private static final Set<Snippet.Kind> NAMES_THINGS =
      Set.of(Snippet.Kind.IMPORT, Snippet.Kind.TYPE_DECL, Snippet.Kind.METHOD);

  private final InProcessExecution execution = new InProcessExecution();
  private final JShell jshell = JShell.builder().executionEngine(execution, Map.of()).build();
  private final JavaVariables variables = new JavaVariables(jshell, execution);
  private final ClassPath classPath = new ClassPath(execution.loader());
  private final LazyImports imports = new LazyImports(jshell, classPath);
  private final JavaErrorReporter errors = new JavaErrorReporter(jshell, imports, classPath);

  ClassPath classPath() {
    return classPath;
  }

  /** The variables, methods and types that cells have declared. */
  Set<String> declaredNames() {
    return Stream.of(jshell.variables(), jshell.methods(), jshell.types())
        .flatMap(declarations -> declarations.map(DeclarationSnippet::name))
        .collect(Collectors.toSet());
  }

  JavaVariables variables() {
    return variables;
  }

  JavaCompleter completer() {
    imports.addAll();
    return new JavaCompleter(jshell.sourceCodeAnalysis());
  }

  void addToClasspath(String entry) {
    jshell.addToClasspath(entry);
  }

  /** Compiles an expression without running it, so that the user's first one compiles quickly. */
  void warmUp() {
    for (Fragment fragment : Fragment.split(jshell.sourceCodeAnalysis(), "1 + 1")) {
      if (jshell.eval(fragment.source()).get(0).snippet() instanceof VarSnippet temporary) {
        variables.discard(temporary);
      }
    }
  }

  /** Runs the code, and returns its value if it ends in an expression. */
  Optional<Bundle> evaluate(String code, RunningCell cell, Runner runner) {
    imports.addFor(code);
    Set<DeclarationSnippet> touched = new LinkedHashSet<>();
    boolean hasValue = false;
    for (Fragment fragment : Fragment.split(jshell.sourceCodeAnalysis(), code)) {
      runner.checkInterrupt();
      hasValue = false;
      if (evaluateAsObject(fragment, code, cell, runner)) {
        hasValue = true;
        continue;
      }
      for (SnippetEvent event : evaluate(fragment, code, cell, runner)) {
        hasValue |= event.causeSnippet() == null && SHOWN.contains(event.snippet().subKind());
        if (event.snippet() instanceof DeclarationSnippet declaration) {
          touched.add(declaration);
        }
      }
    }
    Object value = execution.takeValue();
    for (DeclarationSnippet declaration : touched) {
      Status status = jshell.status(declaration);
      if (status.isActive() && status != Status.VALID) {
        cell.warn(errors.unresolved(declaration));
      }
    }
    return hasValue && !(value instanceof Display)
        ? Optional.of(runner.call(cell, () -> Values.bundle(value)))
        : Optional.empty();
  }

  /**
   * JShell compiles an expression four times, twice just to learn its type. With the type given,
   * two are enough. False if it does not compile so, in which case nothing has run.
   */
  private boolean evaluateAsObject(
      Fragment fragment, String code, RunningCell cell, Runner runner) {
    if (!fragment.looksLikeAValue()) {
      return false;
    }
    String source = "java.lang.Object $roundtable$value = (" + fragment.source() + "\n);";
    execution.prepare(source, work -> runner.call(cell, work));
    SnippetEvent event = jshell.eval(source).get(0);
    if (event.snippet() instanceof VarSnippet temporary) {
      variables.discard(temporary);
    }
    if (event.status() != Status.VALID) {
      return false;
    }
    Optional<CellError> own =
        failure(event, new CellPosition(cell.number(), code, fragment.offset()));
    Optional<CellError> failure = execution.stopped().or(() -> own);
    if (failure.isPresent()) {
      throw failure.get();
    }
    return true;
  }

  /** Notes where the snippet was written, and says what went wrong with it, if anything. */
  private Optional<CellError> failure(SnippetEvent event, CellPosition origin) {
    errors.record(event.snippet(), origin);
    return event.status() == Status.REJECTED
        ? Optional.of(errors.rejected(event.snippet(), origin))
        : Optional.ofNullable(event.exception()).map(errors::thrown);
  }

  private List<SnippetEvent> evaluate(
      Fragment fragment, String code, RunningCell cell, Runner runner) {
    CellPosition origin = new CellPosition(cell.number(), code, fragment.offset());
    if (fragment.endsInOpenComment(jshell.sourceCodeAnalysis())) {
      CellPosition start = origin.plus(fragment.source().lastIndexOf("/*"));
      throw new CellError("CompileError", "This comment has no end.", start.underline(start));
    }
    Map<String, JavaVariables.Slot> before = variables.snapshot();
    imports.makeRoomFor(fragment.source());
    execution.prepare(fragment.source(), work -> runner.call(cell, work));
    List<SnippetEvent> events = jshell.eval(fragment.source());
    Set<String> unfinished = execution.unfinished();
    Map<VarSnippet, JavaVariables.Slot> unset = new LinkedHashMap<>();

    List<CellError> failures = new ArrayList<>();
    execution.stopped().ifPresent(failures::add);
    for (SnippetEvent event : events) {
      if (event.causeSnippet() != null) {
        continue;
      }
      Snippet snippet = event.snippet();
      failure(event, origin).ifPresent(failures::add);
      if (snippet.subKind() == SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
        variables.discard((VarSnippet) snippet);
      } else if (snippet instanceof VarSnippet variable && event.status().isActive()) {
        JavaVariables.Slot old = before.get(variable.name());
        if (old != null && variables.isUnset(variable, unfinished)) {
          unset.put(variable, old);
          if (event.status() != Status.VALID) {
            failures.add(errors.unknownType(variable, origin));
          }
        }
      }
    }
    unset.forEach(variables::rollBack);
    if (events.size() > 1) {
      repair(before, events, cell);
    }
    if (events.stream().anyMatch(event -> NAMES_THINGS.contains(event.snippet().kind()))) {
      Map<String, JavaVariables.Slot> repaired = variables.snapshot();
      execution.prepare("", work -> new InProcessExecution.Outcome(null, null));
      if (imports.giveWay()) {
        repair(repaired, List.of(), cell);
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return events;
  }

  private void repair(
      Map<String, JavaVariables.Slot> before, List<SnippetEvent> events, RunningCell cell) {
    for (String lost : variables.repair(before, events)) {
      cell.warn(lost + " has lost its value, because its class has changed.");
    }
  }
}
