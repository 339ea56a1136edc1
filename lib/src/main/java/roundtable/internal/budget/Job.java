package roundtable.internal.budget;

import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of its own, which a {@link Race} starts and pauses. It keeps what it has done.
 */
public final class Job<T> {
  private static final long GRACE_MILLIS = 5;

  private final Budget whole = Budget.current();
  private final Supplier<@Nullable T> work;
  private final Turn turn = new Turn(this::memory);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable Budget share;
  private volatile @Nullable T result;
  private volatile @Nullable RuntimeException fault;
  private volatile @Nullable Race<?> race;

  /** The number of turns that it has had. */
  int turns;

  /** The work gives up by returning null, or by running out of memory. */
  public Job(Supplier<@Nullable T> work) {
    this.work = work;
  }

  private long memory() {
    Budget own = share;
    return own == null ? 0 : own.memory();
  }

  Turn turn() {
    return turn;
  }

  public boolean hasStarted() {
    return share != null;
  }

  /** Whether it has come to need more than the races so far warrant. */
  public boolean isHeldBack() {
    return turn.isTooCostly();
  }

  /** Whether it has a result, has given up, or has been stopped. */
  public boolean hasEnded() {
    return ended.getCount() == 0 || whole.stopped() != null;
  }

  /** Whether {@link #result} has something to return or to throw. */
  boolean hasWon() {
    return result != null || fault != null;
  }

  /** Null until there is one. */
  public @Nullable T result() {
    if (fault != null) {
      throw fault;
    }
    return result;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The outcome is kept in this object.
  void resume(Race<?> in) {
    race = in;
    turn.resume();
    if (share == null) {
      Budget own = whole.share(turn);
      share = own;
      Watchdog.fork(own, () -> run(own));
    }
  }

  private boolean run(Budget own) {
    try {
      result = work.get();
    } catch (Stopped | OutOfMemoryError | StackOverflowError gaveUp) {
      return false;
    } catch (RuntimeException failure) {
      // Work that was aborted fails in any way.
      fault = own.stopped() == null ? failure : null;
    } finally {
      own.close();
      ended.countDown();
      Objects.requireNonNull(race).notice();
    }
    return true;
  }

  /** Stops the work, and waits until it can touch nothing more. It must be in no race. */
  public void cancel() {
    Budget own = share;
    if (own == null) {
      return;
    }
    own.stop(Stopped.Reason.INTERRUPT);
    turn.resume();
    try {
      while (!ended.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        own.abort();
      }
    } catch (InterruptedException interrupted) {
      throw new Stopped(Stopped.Reason.INTERRUPT);
    }
  }
}
