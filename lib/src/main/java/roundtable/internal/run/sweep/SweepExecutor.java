package roundtable.internal.run.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs rows of tasks on some threads, while the caller watches. */
public final class SweepExecutor {
  private static final long WATCH_MILLIS = 100;

  private final List<Queue<Runnable>> rows = new ArrayList<>();
  private final AtomicInteger claimed = new AtomicInteger();
  private volatile boolean stopped;

  private SweepExecutor() {}

  /**
   * The tasks of a row share work, so a thread keeps to one row until no row is left unclaimed.
   * Tasks must not throw. The watcher runs on the calling thread, several times a second.
   */
  public static void run(List<List<Runnable>> rows, int threads, Runnable watcher)
      throws InterruptedException {
    SweepExecutor executor = new SweepExecutor();
    rows.forEach(row -> executor.rows.add(new ConcurrentLinkedQueue<>(row)));
    CountDownLatch working = new CountDownLatch(threads);
    List<Thread> started = new ArrayList<>();
    try {
      for (int i = 0; i < threads; i++) {
        Thread thread = new Thread(() -> executor.work(working), "roundtable-sweep");
        thread.setDaemon(true);
        started.add(thread);
        thread.start();
      }
      while (!working.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
        watcher.run();
      }
    } finally {
      executor.stopped = true;
      started.forEach(Thread::interrupt);
    }
  }

  private void work(CountDownLatch working) {
    try {
      for (int row = claimed.getAndIncrement();
          row < rows.size();
          row = claimed.getAndIncrement()) {
        drain(rows.get(row));
      }
      rows.forEach(this::drain);
    } finally {
      working.countDown();
    }
  }

  private void drain(Queue<Runnable> row) {
    for (Runnable task = row.poll(); task != null && !stopped; task = row.poll()) {
      task.run();
    }
  }
}
