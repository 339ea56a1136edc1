package roundtable.internal.budget;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on a thread with a deep stack, while the caller watches the clock and interrupts. */
public final class Watchdog {
  /** Reserved, not committed. Diagrams recurse once per variable, and unrolling once per tick. */
  private static final long STACK_BYTES = 1L << 29;

  private static final long WATCH_MILLIS = 50;
  private static final long GRACE_MILLIS = 200;

  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          2,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> {
            Thread thread = new Thread(null, work, "roundtable-checker", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  private Watchdog() {}

  /**
   * Returns the work's result, or throws what it threw, or {@link Stopped}. The listener is called
   * on the calling thread, many times a second.
   */
  public static <T> T run(
      Budget budget, @Nullable Duration timeout, Consumer<Duration> listener, Supplier<T> work) {
    long start = System.nanoTime();
    Future<T> future = fork(budget, work);
    try {
      while (true) {
        try {
          return future.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
          if (timeout != null && elapsed.compareTo(timeout) >= 0) {
            throw new Stopped(Stopped.Reason.TIME);
          }
          listener.accept(elapsed);
        }
      }
    } catch (InterruptedException | ExecutionException failure) {
      throw unwrap(failure);
    } finally {
      // Also ends forks that nobody waited for, and work whose caller was killed by JShell.
      budget.stop(Stopped.Reason.INTERRUPT);
      if (!future.isDone()) {
        windDown(budget, future);
      }
    }
  }

  /** Starts work on another core, at the expense of the given budget. */
  public static <T> Future<T> fork(Budget budget, Supplier<T> work) {
    return THREADS.submit(() -> budget.spendOn(work));
  }

  /** Waits for work on another core, but no longer than this thread's budget lasts. */
  public static <T> T join(Future<T> future) {
    while (true) {
      try {
        return future.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        Budget.poll();
      } catch (InterruptedException | ExecutionException failure) {
        throw unwrap(failure);
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller has already been told why it stopped.
  private static void windDown(Budget budget, Future<?> future) {
    THREADS.submit(
        () -> {
          try {
            return future.get(GRACE_MILLIS, TimeUnit.MILLISECONDS);
          } finally {
            budget.abort();
          }
        });
  }

  private static RuntimeException unwrap(Exception failure) {
    if (failure instanceof InterruptedException) {
      return new Stopped(Stopped.Reason.INTERRUPT);
    }
    Throwable cause = failure.getCause();
    if (cause instanceof OutOfMemoryError || cause instanceof StackOverflowError) {
      return new Stopped(Stopped.Reason.MEMORY);
    }
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
  }
}
