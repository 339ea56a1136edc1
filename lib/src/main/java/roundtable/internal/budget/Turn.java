package roundtable.internal.budget;

import java.util.function.LongSupplier;

/**
 * Whether a {@link Job} may work. A rival should not cost much more than the leader has, so it
 * waits if it holds more memory than the race's length warrants, or foresees more work.
 */
final class Turn {
  private static final long FREE_BYTES = 24 << 20;
  private static final double BYTES_PER_SECOND = 16 << 20;

  /** A job may foresee this many times the length of the race so far, and a second more. */
  private static final double PATIENCE = 8;

  private static final long WAIT_MILLIS = 20;

  private final LongSupplier memory;
  private volatile boolean paused;
  private volatile double raceSeconds;
  private volatile long leaderBytes;
  private volatile long mostBytes = Long.MAX_VALUE;

  /** Negative if the job has not said. */
  private volatile double foreseen = -1;

  Turn(LongSupplier memory) {
    this.memory = memory;
  }

  void foresee(double seconds) {
    foreseen = seconds;
  }

  /** Says how long the leader has worked, what it holds, and what a rival may hold at most. */
  void allow(double seconds, long ofLeader, long most) {
    raceSeconds = seconds;
    leaderBytes = ofLeader;
    mostBytes = most;
  }

  boolean isTooCostly() {
    long held = memory.getAsLong();
    if (held > mostBytes) {
      return true;
    }
    return foreseen >= 0
        ? foreseen > PATIENCE * raceSeconds + 1
        : held > Math.max(FREE_BYTES, leaderBytes) + BYTES_PER_SECOND * raceSeconds;
  }

  void pause() {
    paused = true;
  }

  synchronized void resume() {
    paused = false;
    notifyAll();
  }

  /** Waits a little if the job may not work now, and says whether it did. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, since it must also notice being stopped.
  boolean waited() {
    if (!paused && !isTooCostly()) {
      return false;
    }
    synchronized (this) {
      try {
        wait(WAIT_MILLIS);
      } catch (InterruptedException interrupted) {
        throw new Stopped(Stopped.Reason.INTERRUPT);
      }
    }
    return true;
  }
}
