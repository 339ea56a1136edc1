package roundtable.kernel.cell;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a cell's work on another thread, so that the caller gets control back after an interrupt
 * whatever that work does. The caller itself is never interrupted: that would close the compiler's
 * open files.
 */
public final class Runner {
  /** The group of the kernel's own threads. */
  static final ThreadGroup OUTSIDE = Thread.currentThread().getThreadGroup();

  private static final long POLL_MILLIS = 20;
  private static final long GRACE_MILLIS = 600;
  private static final long LAST_WORDS_MILLIS = 100;

  private final ThreadGroup cells =
      new ThreadGroup(OUTSIDE, "cells") {
        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {
          if (!(thrown instanceof Safepoint.Stop)) {
            super.uncaughtException(thread, thrown);
          }
        }
      };
  private final Set<Thread> abandoned = new HashSet<>();
  private final Thread caller = Thread.currentThread();
  private Set<Thread> olderThreads = Set.of();
  private @Nullable Worker worker;
  private volatile boolean interrupted;

  /** The current cell, from its first work until it is stopped. */
  private @Nullable RunningCell working;

  /** Forgets earlier interrupts. Called when a cell starts. */
  public void reset() {
    interrupted = false;
    working = null;
    olderThreads = threads();
  }

  /** Stops the current cell. Any thread may call this. */
  public void interrupt() {
    interrupted = true;
    LockSupport.unpark(caller);
  }

  /** Throws if the current cell has been interrupted. */
  public void checkInterrupt() {
    if (interrupted) {
      // Between two statements nothing runs here, but what the earlier ones started still does.
      throw working != null && worker != null && Thread.currentThread().equals(caller)
          ? stop(worker, working, () -> true)
          : CellError.interrupted();
    }
  }

  /** Waits until the future is done or the cell is interrupted. */
  public void await(Future<?> future) {
    while (!future.isDone()) {
      checkInterrupt();
      LockSupport.parkNanos(MILLISECONDS.toNanos(1));
    }
  }

  /**
   * The work's result.
   *
   * @throws CellError if the work throws or is interrupted
   */
  public <T> T call(RunningCell cell, Callable<T> work) {
    checkInterrupt();
    if (worker == null || !worker.isAlive()) {
      worker = new Worker(cells);
      worker.start();
    }
    Worker thread = worker;
    Worker.Job<T> job = new Worker.Job<>(cell, work);
    working = cell;
    thread.submit(job);
    while (!job.isDone() && !interrupted) {
      LockSupport.park();
    }
    if (!job.isDone()) {
      throw stop(thread, cell, job::isDone);
    }
    return job.result();
  }

  /** Stops the worker, and the threads and tasks that the cell has started or waits for. */
  private CellError stop(Worker thread, RunningCell cell, BooleanSupplier done) {
    working = null;
    Set<Thread> started = threads();
    started.removeAll(olderThreads);
    started.addAll(Task.threadsAwaitedBy(cell));
    // The library's own threads are cancelled by the thread that called it.
    started.removeIf(other -> other.equals(thread) || other.getName().startsWith("roundtable-"));
    Set<Thread> doomed = new HashSet<>(abandoned);
    doomed.addAll(started);
    doomed.add(thread);
    Safepoint.doom(doomed, true);
    Set<Thread> pooled = Task.stop(cell);
    started.forEach(Thread::interrupt);
    for (long end = deadline(GRACE_MILLIS);
        !done.getAsBoolean() && System.nanoTime() < end;
        nap()) {
      thread.interrupt();
    }
    if (!done.getAsBoolean()) {
      worker = null;
      thread.retire();
      kill(thread);
    }
    // A thread may have handed over one more task on its way out.
    pooled.addAll(Task.stop(cell));
    waitWhile(LAST_WORDS_MILLIS, () -> !done.getAsBoolean() || anyAlive(started));
    waitWhile(GRACE_MILLIS, () -> pooled.stream().anyMatch(Safepoint::isInStoppedTask));
    abandoned.removeIf(other -> !other.isAlive());
    boolean stuck = !done.getAsBoolean() && thread.isAlive();
    if (stuck) {
      abandoned.add(thread);
    }
    Safepoint.doom(abandoned, false);
    return (stuck && !runsRoundtable(thread))
            || pooled.stream().anyMatch(Safepoint::isInStoppedTask)
        ? CellError.abandoned()
        : CellError.interrupted();
  }

  private static void waitWhile(long millis, BooleanSupplier condition) {
    long end = deadline(millis);
    while (System.nanoTime() < end && condition.getAsBoolean()) {
      nap();
    }
  }

  /** The last resort, which newer JDKs lack. It could corrupt our own state, so we are spared. */
  @SuppressWarnings({"removal", "deprecation"})
  private static void kill(Thread thread) {
    try {
      if (!runsRoundtable(thread)) {
        thread.stop();
      }
    } catch (UnsupportedOperationException | NoSuchMethodError e) {
      // The thread is left behind, and the user is told so.
    }
  }

  /** Whether the thread is in the checker or the kernel, and not in a cell's code above them. */
  private static boolean runsRoundtable(Thread thread) {
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (frame.getClassName().startsWith("REPL.")) {
        return false;
      } else if (frame.getClassName().startsWith("roundtable.")) {
        return !frame.getClassName().startsWith("roundtable.kernel.shell.");
      }
    }
    return false;
  }

  private Set<Thread> threads() {
    Thread[] found = new Thread[cells.activeCount() * 2 + 8];
    int count = cells.enumerate(found);
    return new HashSet<>(Arrays.asList(found).subList(0, count));
  }

  private static boolean anyAlive(Set<Thread> threads) {
    return threads.stream().anyMatch(Thread::isAlive);
  }

  private static long deadline(long millis) {
    return System.nanoTime() + MILLISECONDS.toNanos(millis);
  }

  private static void nap() {
    LockSupport.parkNanos(MILLISECONDS.toNanos(POLL_MILLIS));
  }
}
