package roundtable.internal.run.sweep.spark;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import roundtable.internal.report.sweep.CellStatus.Unfinished;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.sweep.SweepTask;

/**
 * What an executor runs: a function from a task to its cells, both as {@link Messages}.
 *
 * @param cores how many tasks an executor runs at once, or 0 for as many as its machine has cores
 * @param heapSetting the setting of Spark that sizes the executor's heap
 */
record SparkFunction(String model, int cores, String heapSetting)
    implements InvocationHandler, Serializable {
  /** An executor serves one sweep. It reads the model once, so that tasks can share sessions. */
  private static final Map<String, ModelConfig> MODELS = new ConcurrentHashMap<>();

  /** Tasks share the heap under the read lock, and have it to themselves under the write lock. */
  private static final ReadWriteLock HEAP = new ReentrantReadWriteLock(true);

  private static final AtomicInteger RUNNING = new AtomicInteger();

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    return method.getDeclaringClass() == Object.class
        ? method.invoke(this, arguments)
        : call((String) arguments[0]);
  }

  String call(String message) {
    SweepTask task = Messages.task(message, MODELS.computeIfAbsent(model, Messages::model));
    int slots = cores > 0 ? cores : Runtime.getRuntime().availableProcessors();
    int sharers = Math.max(slots, RUNNING.incrementAndGet());
    try {
      List<SweepCell> cells =
          attempt(task, sharers, HEAP.readLock())
              .or(() -> attempt(task, 1, HEAP.writeLock()))
              .orElseThrow();
      SweepCell first = cells.get(0);
      // Spark refuses -Xmx, which the note on a full heap advises.
      return Messages.ofCells(
          first.status() == Unfinished.LIMIT
              ? task.without(Unfinished.LIMIT, first.note().replace("-Xmx", heapSetting))
              : cells);
    } finally {
      RUNNING.decrementAndGet();
    }
  }

  private static Optional<List<SweepCell>> attempt(SweepTask task, int sharers, Lock heap) {
    heap.lock();
    try {
      return task.attempt(sharers);
    } finally {
      heap.unlock();
    }
  }
}
