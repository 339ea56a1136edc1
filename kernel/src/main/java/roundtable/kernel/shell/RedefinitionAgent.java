package roundtable.kernel.shell;

import java.lang.instrument.Instrumentation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The jar's {@code Launcher-Agent-Class}. It lets a redefined method take effect in place, so that
 * the variables and objects that depend on it live on.
 */
public final class RedefinitionAgent {
  private static volatile @Nullable Instrumentation instrumentation;

  private RedefinitionAgent() {}

  /** Called by the JVM before {@code main}. */
  public static void agentmain(String options, Instrumentation given) {
    instrumentation = given;
  }

  static Optional<Instrumentation> instrumentation() {
    return Optional.ofNullable(instrumentation);
  }
}
