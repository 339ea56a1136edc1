package roundtable.internal.run.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;

/** Runs jobs on threads of this process. Those that outgrow their share of the heap run last. */
public record LocalPool(int threads) implements SweepPool {
  @Override
  public void run(
      List<SweepTask> tasks, BiConsumer<Job, List<SweepCell>> finished, Runnable watcher)
      throws InterruptedException {
    int sharers = Math.min(threads, tasks.size());
    Set<Job> outgrown = ConcurrentHashMap.newKeySet();
    Consumer<SweepTask> attempt =
        task ->
            task.attempt(sharers)
                .ifPresentOrElse(
                    cells -> finished.accept(task.job(), cells), () -> outgrown.add(task.job()));
    new Rows(tasks, attempt).run(sharers, watcher);
    if (!outgrown.isEmpty()) {
      List<SweepTask> large = tasks.stream().filter(task -> outgrown.contains(task.job())).toList();
      new LocalPool(1).run(large, finished, watcher);
    }
  }

  /** The tasks of a setting share work, so a thread keeps to one such row while others are left. */
  private static final class Rows {
    private final List<Queue<SweepTask>> rows;
    private final Consumer<SweepTask> attempt;
    private final AtomicInteger claimed = new AtomicInteger();
    private volatile boolean stopped;

    Rows(List<SweepTask> tasks, Consumer<SweepTask> attempt) {
      Map<List<String>, Queue<SweepTask>> bySetting = new LinkedHashMap<>();
      for (SweepTask task : tasks) {
        bySetting
            .computeIfAbsent(task.job().setting(), setting -> new ConcurrentLinkedQueue<>())
            .add(task);
      }
      this.rows = List.copyOf(bySetting.values());
      this.attempt = attempt;
    }

    void run(int threads, Runnable watcher) throws InterruptedException {
      CountDownLatch working = new CountDownLatch(threads);
      List<Thread> started = new ArrayList<>();
      try {
        for (int i = 0; i < threads; i++) {
          Thread thread = new Thread(() -> work(working), "roundtable-sweep");
          thread.setDaemon(true);
          started.add(thread);
          thread.start();
        }
        while (!working.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
          watcher.run();
        }
      } finally {
        stopped = true;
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
      } catch (CancellationException interrupted) {
        // The sweep is over, and the cell stays pending.
      } finally {
        working.countDown();
      }
    }

    private void drain(Queue<SweepTask> row) {
      for (SweepTask task = row.poll(); task != null && !stopped; task = row.poll()) {
        attempt.accept(task);
      }
    }
  }
}
