package roundtable.kernel.shell;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import jdk.jshell.spi.SPIResolutionException;
import org.jspecify.annotations.Nullable;
import roundtable.ExpectationError;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Reserve;
import roundtable.kernel.display.Display;
import roundtable.kernel.display.Values;

/** Runs JShell's snippets in this JVM, and keeps their values as objects instead of strings. */
final class InProcessExecution implements ExecutionControl, ExecutionControlProvider {
  private static final int MAX_CAUSES = 8;

  /** Where snippets run. */
  interface Executor {
    Outcome call(Callable<Outcome> work);
  }

  /** What a snippet returned, or what it threw. */
  record Outcome(@Nullable Object value, @Nullable RunException thrown) {}

  private final SnippetLoader loader = new SnippetLoader();
  private Executor executor = work -> new Outcome(null, null);
  private String snippet = "";
  private @Nullable Object value;
  private @Nullable CellError stopped;
  private @Nullable Field lastField;
  private Set<String> unfinished = new HashSet<>();

  ClassLoader loader() {
    return loader;
  }

  /** Announces the snippet that JShell is about to evaluate. */
  void prepare(String source, Executor where) {
    snippet = source;
    executor = where;
    value = null;
    stopped = null;
    unfinished = new HashSet<>();
  }

  /** The classes whose code failed or was skipped. Each of {@code int a = 1, b = 2} has its own. */
  Set<String> unfinished() {
    return unfinished;
  }

  /** The value of the last snippet, which is then forgotten so that it can be freed. */
  @Nullable Object takeValue() {
    Object taken = value;
    value = null;
    return taken;
  }

  /** The interrupt that ended the last snippet. JShell itself reports none. */
  Optional<CellError> stopped() {
    return Optional.ofNullable(stopped);
  }

  /** The field that the last {@link #varValue} was asked for. */
  Optional<Field> lastField() {
    return Optional.ofNullable(lastField);
  }

  @Override
  public String invoke(String className, String methodName) throws RunException {
    unfinished.add(className);
    if (unfinished.size() > 1) {
      throw new StoppedException();
    }
    Outcome outcome;
    try {
      outcome = executor.call(() -> run(className, methodName));
    } catch (CellError e) {
      stopped = e;
      throw new StoppedException();
    }
    if (outcome.thrown() != null) {
      throw outcome.thrown();
    }
    unfinished.clear();
    value = outcome.value();
    return "";
  }

  private Outcome run(String className, String methodName) throws ReflectiveOperationException {
    Method method = loader.loadClass(className).getDeclaredMethod(methodName);
    method.setAccessible(true);
    Thread.currentThread().setContextClassLoader(loader);
    Reserve.hold();
    try {
      return new Outcome(method.invoke(null), null);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof OutOfMemoryError exhausted) {
        throw exhausted;
      } else if (e.getCause() instanceof ExpectationError unexpected) {
        unexpected.report().ifPresent(Display::display);
      }
      return new Outcome(null, convert(e.getCause() == null ? e : e.getCause(), MAX_CAUSES));
    }
  }

  private static RunException convert(Throwable thrown, int causes) {
    if (thrown instanceof SPIResolutionException unresolved) {
      return new ResolutionException(unresolved.id(), unresolved.getStackTrace());
    }
    String message;
    try {
      message = Values.shorten(Optional.ofNullable(thrown.getMessage()).orElse(""));
    } catch (RuntimeException | StackOverflowError e) {
      message = "(its getMessage() fails)";
    }
    RunException converted =
        new UserException(message, thrown.getClass().getName(), thrown.getStackTrace());
    if (thrown.getCause() != null && causes > 0) {
      converted.initCause(convert(thrown.getCause(), causes - 1));
    }
    return converted;
  }

  @Override
  public String varValue(String className, String varName) {
    try {
      Field field = loader.loadClass(className).getDeclaredField(varName);
      field.setAccessible(true);
      lastField = field;
    } catch (ReflectiveOperationException | LinkageError e) {
      lastField = null;
    }
    return "";
  }

  @Override
  public void load(ClassBytecodes[] classes) {
    loader.declare(classes);
  }

  @Override
  public void redefine(ClassBytecodes[] classes) throws ClassInstallException {
    if (!loader.redefine(classes, snippet)) {
      throw new ClassInstallException("The classes must be replaced.", new boolean[classes.length]);
    }
  }

  @Override
  public void addToClasspath(String path) throws InternalException {
    try {
      loader.add(Path.of(path));
    } catch (MalformedURLException e) {
      throw new InternalException(e.toString());
    }
  }

  @Override
  public void stop() throws NotImplementedException {
    throw new NotImplementedException("Cells are stopped through their runner.");
  }

  @Override
  public Object extensionCommand(String command, Object argument) throws NotImplementedException {
    throw new NotImplementedException(command);
  }

  @Override
  public void close() {
    // The loader lives as long as the process: threads of old cells may still use it.
  }

  @Override
  public String name() {
    return "roundtable";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }
}
