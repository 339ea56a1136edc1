package roundtable.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;

/** Ends the process when it should end, whatever cells have left running. */
final class Lifetime {
  private static final int EXIT_MILLIS = 2000;
  private static final int PARENT_POLL_MILLIS = 500;

  private Lifetime() {}

  /** Starts to watch for the death of the front end, and for SIGINT. */
  static void watch(Runnable onInterrupt) {
    // A cell's own shutdown hook that never returns would leave a live process with no shell.
    Thread deadline = daemon("exit", Lifetime::haltSoon);
    Runtime.getRuntime().addShutdownHook(new Thread(deadline::start));
    daemon(
            "parent",
            () -> {
              trapSigint(onInterrupt);
              followParent();
            })
        .start();
  }

  /** Sends the last messages and exits. It returns at once, since the caller may own a socket. */
  static void end(Sockets sockets) {
    daemon(
            "shutdown",
            () -> {
              try {
                sockets.close();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } finally {
                System.exit(0);
              }
            })
        .start();
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      // Only a cell that interrupts every thread gets here, and the pause is not worth resuming.
    }
  }

  private static void haltSoon() {
    pause(EXIT_MILLIS);
    Runtime.getRuntime().halt(1);
  }

  /** Jupyter sets this variable unless the kernel is meant to outlive it. */
  private static void followParent() {
    String variable = System.getenv("JPY_PARENT_PID");
    if (variable == null || !variable.matches("\\d{1,18}")) {
      return;
    }
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    // On Windows the number is a handle, not a process id.
    Optional<ProcessHandle> frontEnd =
        System.getProperty("os.name").startsWith("Windows")
            ? parent
            : ProcessHandle.of(Long.parseLong(variable));
    while (!orphaned(frontEnd, parent)) {
      pause(PARENT_POLL_MILLIS);
    }
    System.exit(0);
  }

  private static boolean orphaned(Optional<ProcessHandle> frontEnd, Optional<ProcessHandle> first) {
    try {
      // A dead parent counts as alive until it is reaped, but this process gets a new one at once.
      return frontEnd.filter(ProcessHandle::isAlive).isEmpty()
          || (frontEnd.equals(first) && !ProcessHandle.current().parent().equals(first));
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  /** For clients that send a signal whatever the kernelspec says. The JDK has no public API. */
  private static void trapSigint(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      System.err.println("SIGINT will end the kernel instead of interrupting it: " + e);
    }
  }

  private static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, "roundtable-" + name);
    thread.setDaemon(true);
    return thread;
  }
}
