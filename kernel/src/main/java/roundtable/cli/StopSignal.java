package roundtable.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this is open, Ctrl-C and SIGTERM interrupt the thread that opened it, and the process waits
 * for it to be closed before it exits with the signal's status.
 */
final class StopSignal implements AutoCloseable {
  /** The wait has a bound, since standard output may be a pipe that nobody reads. */
  private static final int PATIENCE_SECONDS = 20;

  private final Thread owner = Thread.currentThread();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interruptAndWait, "roundtable-stop");

  StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void interruptAndWait() {
    owner.interrupt();
    try {
      var unused = closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and has just been released.
    }
  }
}
