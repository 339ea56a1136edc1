package roundtable.kernel.cell;

import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The thread of all cells, until one refuses to stop. Waiting and finishing allocate nothing. */
final class Worker extends Thread {
  private static final long STACK_BYTES = 8L << 20;

  /** A piece of work and, when it is done, its outcome. */
  static final class Job<T> {
    private final RunningCell cell;
    private final Callable<T> work;
    private final Thread waiter = Thread.currentThread();
    private @Nullable T value;
    private @Nullable Throwable thrown;
    private volatile boolean done;

    Job(RunningCell cell, Callable<T> work) {
      this.cell = cell;
      this.work = work;
    }

    private void run() {
      try {
        cell.adoptThread();
        value = work.call();
      } catch (OutOfMemoryError e) {
        Reserve.release();
        thrown = e;
      } catch (Throwable e) {
        thrown = e;
      } finally {
        done = true;
        LockSupport.unpark(waiter);
      }
    }

    boolean isDone() {
      return done;
    }

    T result() {
      if (thrown != null) {
        throw CellError.of(thrown);
      }
      return Objects.requireNonNull(value);
    }
  }

  private final AtomicReference<@Nullable Job<?>> next = new AtomicReference<>();
  private volatile boolean retired;

  Worker(ThreadGroup group) {
    super(group, null, "cell", STACK_BYTES);
    setDaemon(true);
  }

  void submit(Job<?> job) {
    next.set(job);
    LockSupport.unpark(this);
  }

  /** Lets the thread end when its work does. */
  void retire() {
    retired = true;
    LockSupport.unpark(this);
  }

  @Override
  public void run() {
    while (!retired) {
      if (!runNext()) {
        LockSupport.park();
      }
    }
  }

  private boolean runNext() {
    Job<?> job = next.getAndSet(null);
    // An interrupt that was meant for the previous job must not reach this one.
    Thread.interrupted();
    if (job != null) {
      job.run();
    }
    return job != null;
  }
}
