package roundtable.internal.run.sweep;

import java.util.List;
import java.util.function.BiConsumer;
import roundtable.internal.report.sweep.SweepCell;

/** Where the jobs of a sweep run. */
public interface SweepPool {
  /** How often a pool calls its watcher. */
  long WATCH_MILLIS = 100;

  /**
   * Runs tasks that differ only in their settings and checks, and returns when all are done.
   *
   * @param finished is given the cells of each task, on any thread
   * @param watcher runs on the calling thread, several times a second
   */
  void run(
      List<SweepTask> tasks, BiConsumer<SweepCell.Job, List<SweepCell>> finished, Runnable watcher)
      throws InterruptedException;

  /** Says what a grid cannot, as in "waiting for Spark's executors". It may be empty. */
  default String state() {
    return "";
  }
}
