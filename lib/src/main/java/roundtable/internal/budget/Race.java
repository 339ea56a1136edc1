package roundtable.internal.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Several ways to the same answer, so that no bad one holds up the work. The leader runs on the
 * calling thread. Once its head start is over, its rivals take turns on a second core, and the
 * first to finish stops it. Most races end before any other thread has had to do anything.
 */
public final class Race<T> {
  private static final long TICK_MILLIS = 10;
  private static final int IDLE_TICKS = 50;

  private static final Set<Race<?>> RUNNING = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean REFEREED = new AtomicBoolean();

  private final List<? extends Job<?>> rivals;
  private final long headStart;
  private final long start;
  private final Budget leader = Budget.current().share(null);
  private boolean leaderFailed;
  private boolean over;

  /**
   * Both times are in nanoseconds.
   *
   * @param earlier what the leader has spent in earlier races against the same rivals
   */
  public Race(List<? extends Job<?>> rivals, long headStart, long earlier) {
    this.rivals = rivals;
    this.headStart = headStart;
    this.start = System.nanoTime() - earlier;
  }

  /** The nanoseconds that the leader has spent, the earlier ones included. */
  public long elapsed() {
    return System.nanoTime() - start;
  }

  /** The leader's result, or null if a rival has one. Rivals that have not ended go on working. */
  public @Nullable T run(Supplier<T> work) {
    RUNNING.add(this);
    try {
      callReferee();
      if (headStart <= elapsed()) {
        tick();
      }
      return leader.spendOn(() -> Budget.unlessStopped(work));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      leader.close();
      boolean gaveUp =
          failure instanceof Stopped || failure instanceof Error || leader.stopped() != null;
      if (!gaveUp || !awaitRivals()) {
        throw failure;
      }
      return null;
    } finally {
      synchronized (this) {
        over = true;
      }
      leader.close();
      RUNNING.remove(this);
    }
  }

  /** Whether one of them finishes. */
  private synchronized boolean awaitRivals() {
    leaderFailed = true;
    while (true) {
      Budget.poll();
      boolean none = rivals.stream().allMatch(Job::hasEnded);
      if (isWon() || none) {
        return isWon();
      }
      tick();
      try {
        wait(TICK_MILLIS);
      } catch (InterruptedException interrupted) {
        throw new Stopped(Stopped.Reason.INTERRUPT);
      }
    }
  }

  private boolean isWon() {
    return rivals.stream().anyMatch(Job::hasWon);
  }

  /** Called by a rival that has ended. */
  synchronized void notice() {
    if (isWon()) {
      leader.stop(Stopped.Reason.INTERRUPT);
    }
    notifyAll();
  }

  private synchronized void tick() {
    if (over || (elapsed() < headStart && !leaderFailed)) {
      return;
    } else if (!isWon()) {
      shareOutTurns();
    } else if (leader.stopped() == null) {
      leader.stop(Stopped.Reason.INTERRUPT);
    } else if (!leaderFailed) {
      leader.abort();
    }
  }

  /** Those that have had the fewest turns get the free cores. */
  private void shareOutTurns() {
    List<Job<?>> waiting = new ArrayList<>(rivals);
    waiting.removeIf(Job::hasEnded);
    waiting.sort(Comparator.comparingInt(job -> job.turns));
    long limit = leader.memoryLimit();
    long most = Math.max(limit / 8, limit - 4 * Math.max(0, leader.memory()));
    int cores = leaderFailed ? 2 : 1;
    for (Job<?> job : waiting) {
      if (leaderFailed) {
        job.turn().allow(Double.POSITIVE_INFINITY, 0, Long.MAX_VALUE);
      } else {
        job.turn().allow(elapsed() / 1e9, leader.memory(), most);
      }
      if (cores > 0 && !job.turn().isTooCostly()) {
        cores--;
        job.turns++;
        job.resume(this);
      } else {
        job.turn().pause();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It has no result, and ends when it is idle.
  private static void callReferee() {
    if (!REFEREED.get() && REFEREED.compareAndSet(false, true)) {
      Watchdog.fork(new Budget(Long.MAX_VALUE), Race::referee);
    }
  }

  /** One thread watches all races. */
  private static boolean referee() {
    try {
      for (int idle = 0; idle < IDLE_TICKS; idle = RUNNING.isEmpty() ? idle + 1 : 0) {
        Thread.sleep(TICK_MILLIS);
        RUNNING.forEach(Race::tick);
      }
    } catch (InterruptedException interrupted) {
      return false;
    } finally {
      REFEREED.set(false);
      if (!RUNNING.isEmpty()) {
        callReferee();
      }
    }
    return true;
  }
}
