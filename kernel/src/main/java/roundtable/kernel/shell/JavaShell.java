package roundtable.kernel.shell;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.lang.model.SourceVersion;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.cell.Runner;
import roundtable.kernel.cell.RunningCell;

/** Java cells. JShell starts in the background, and only a request about Java waits for it. */
public final class JavaShell {
  private static final long WARM_UP_DELAY_MILLIS = 700;

  private final Runner runner;
  private final CompletableFuture<JavaEvaluator> started = new CompletableFuture<>();

  /** Variables that JShell will be told of when Java is next used. */
  private final Map<String, Object> undeclared = new LinkedHashMap<>();

  private final CountDownLatch awaited = new CountDownLatch(1);

  public JavaShell(Runner runner) {
    this.runner = runner;
    Thread thread = new Thread(this::start, "roundtable-jshell");
    thread.setDaemon(true);
    thread.start();
  }

  private void start() {
    try {
      JavaEvaluator evaluator = new JavaEvaluator();
      // Warming up takes a core or two, which a first model cell should not have to share.
      if (!awaited.await(WARM_UP_DELAY_MILLIS, TimeUnit.MILLISECONDS)) {
        evaluator.warmUp();
      }
      started.complete(evaluator);
    } catch (InterruptedException | RuntimeException | Error e) {
      started.completeExceptionally(e);
    }
  }

  /** Runs the code, and returns its value if it ends in an expression. */
  public Optional<Bundle> evaluate(String code, RunningCell cell) {
    return evaluator().evaluate(code, cell, runner);
  }

  public static boolean isVariableName(String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
  }

  /** Makes a Java variable of the value's class, which must be public. It does not wait. */
  public synchronized void define(String name, Object value) {
    undeclared.put(name, value);
  }

  /** The Java variables that hold an object of this type. */
  public <T> Map<String, T> variables(Class<T> type) {
    Map<String, T> found = new LinkedHashMap<>();
    evaluator()
        .variables()
        .snapshot()
        .forEach(
            (name, slot) -> {
              if (type.isInstance(slot.get())) {
                found.put(name, type.cast(slot.get()));
              }
            });
    return found;
  }

  /** The variables, methods and types that cells have declared. */
  public Set<String> declaredNames() {
    return evaluator().declaredNames();
  }

  /** Adds a jar or a folder, and says which of its classes are hidden by others, and why. */
  public List<String> addToClasspath(Path entry, RunningCell cell) {
    JavaEvaluator evaluator = evaluator();
    List<String> notes = runner.call(cell, () -> evaluator.classPath().survey(entry));
    evaluator.addToClasspath(entry.toString());
    return notes;
  }

  /** The names that could go on from the end of this code. */
  public Completions complete(String typed) {
    return evaluator().completer().complete(typed);
  }

  public Optional<String> inspect(String code, int cursor) {
    return evaluator().completer().inspect(code, cursor);
  }

  /** {@code complete}, {@code incomplete} or {@code invalid}. */
  public String completeness(String code) {
    return evaluator().completer().completeness(code);
  }

  private JavaEvaluator evaluator() {
    awaited.countDown();
    runner.await(started);
    if (started.isCompletedExceptionally()) {
      throw new CellError(
          "NoCompiler",
          "Java cells need a full JDK, 17 or later, but JShell does not start in "
              + System.getProperty("java.home")
              + ": "
              + started.handle((evaluator, cause) -> cause).join());
    }
    JavaEvaluator evaluator = started.join();
    synchronized (this) {
      undeclared.forEach(
          (name, value) -> evaluator.variables().define(name, value.getClass(), value));
      undeclared.clear();
    }
    return evaluator;
  }
}
