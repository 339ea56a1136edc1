package roundtable.kernel.cell;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinWorkerThread;

/** Where a cell's code can be stopped. Every compiled method and loop calls {@link #poll}. */
public final class Safepoint {
  /** Unwinds a stopped thread. It is an error so that {@code catch (Exception e)} lets it pass. */
  static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super("The cell was interrupted.", null, false, false);
    }
  }

  private static volatile boolean armed;
  private static volatile Set<Thread> doomed = Set.of();
  private static volatile boolean forkJoinToo;

  /** Threads that are stopped until they leave the {@link Task} that they are in. */
  private static final Set<Thread> IN_STOPPED_TASK = ConcurrentHashMap.newKeySet();

  private Safepoint() {}

  public static void poll() {
    if (armed) {
      Thread thread = Thread.currentThread();
      if (doomed.contains(thread)
          || isInStoppedTask(thread)
          || (forkJoinToo && thread instanceof ForkJoinWorkerThread && !Task.runsOn(thread))) {
        throw new Stop();
      }
    }
  }

  /** Stops exactly these threads at their next poll, and parallel streams' workers if asked. */
  static synchronized void doom(Set<Thread> threads, boolean forkJoinWorkers) {
    doomed = Set.copyOf(threads);
    forkJoinToo = forkJoinWorkers;
    rearm();
  }

  static void doomTask(Thread thread) {
    IN_STOPPED_TASK.add(thread);
    rearm();
  }

  static boolean isInStoppedTask(Thread thread) {
    return IN_STOPPED_TASK.contains(thread);
  }

  /** Frees the thread for other work, and returns whether its task had been stopped. */
  static boolean leaveTask(Thread thread) {
    boolean stopped = IN_STOPPED_TASK.remove(thread);
    if (stopped) {
      rearm();
    }
    return stopped;
  }

  private static synchronized void rearm() {
    armed = !doomed.isEmpty() || !IN_STOPPED_TASK.isEmpty();
  }
}
