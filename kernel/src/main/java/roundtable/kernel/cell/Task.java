package roundtable.kernel.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Work that a cell has handed to an executor. A pool's threads outlive the cell that started them,
 * so the work belongs to the cell that handed it over or, for as long as another cell waits for it,
 * to that one. Its output goes there, and an interrupt of that cell stops it.
 */
public final class Task {
  /** Code that may throw a checked exception. */
  public interface Body<T extends @Nullable Object, E extends Throwable> {
    T run() throws E;
  }

  private static final Map<Thread, Task> RUNNING = new ConcurrentHashMap<>();
  private static final Map<Object, Task> BY_FUTURE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The cell that waits for each task, thread or whole executor. */
  private static final Map<Object, RunningCell> WAITERS =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private final RunningCell cell;
  private final int earlierStops;
  private final @Nullable Object executor;
  private final List<Task> inputs = new ArrayList<>();
  private volatile boolean stopped;
  private volatile boolean finished;

  /** Work of this cell, which starts after the given futures. */
  public Task(RunningCell cell, @Nullable Object executor, List<?> futures) {
    this.cell = cell;
    this.earlierStops = cell.stops();
    this.executor = executor;
    for (Object future : futures) {
      Task input = BY_FUTURE.get(future);
      if (input != null && !input.finished) {
        inputs.add(input);
      }
    }
  }

  /** Notes that to wait for this future is to wait for the task. */
  public void completes(Object future) {
    BY_FUTURE.put(future, this);
  }

  /** Does the task's work on the calling thread. Inside other work it is just a part of that. */
  public <T extends @Nullable Object, E extends Throwable> T run(Body<T, E> body) throws E {
    Thread thread = Thread.currentThread();
    if (thread instanceof Worker || RUNNING.putIfAbsent(thread, this) != null) {
      return body.run();
    }
    RunningCell owner = RunningCell.lendThread(cell);
    try {
      if (isStopped()) {
        throw new Safepoint.Stop();
      }
      return body.run();
    } finally {
      finished = true;
      RUNNING.remove(thread);
      RunningCell.lendThread(owner);
      if (Safepoint.leaveTask(thread)) {
        Thread.interrupted();
      }
    }
  }

  /** Waits for a future, a thread or an executor, whose work meanwhile belongs to the caller. */
  public static <T extends @Nullable Object, E extends Throwable> T await(
      Object awaited, Body<T, E> wait) throws E {
    RunningCell waiter = RunningCell.current().filter(RunningCell::isRunning).orElse(null);
    if (waiter == null) {
      return wait.run();
    }
    Set<Object> work = Collections.newSetFromMap(new IdentityHashMap<>());
    work.add(awaited);
    List<Task> pending =
        new ArrayList<>(Optional.ofNullable(BY_FUTURE.get(awaited)).stream().toList());
    while (!pending.isEmpty()) {
      Task task = pending.remove(pending.size() - 1);
      if (work.add(task)) {
        pending.addAll(task.inputs);
      }
    }
    work.forEach(part -> WAITERS.put(part, waiter));
    try {
      return wait.run();
    } finally {
      work.forEach(WAITERS::remove);
    }
  }

  /** The cell that a thread works for, if it runs a task or is waited for. */
  static Optional<RunningCell> cellOf(Thread thread) {
    return Optional.ofNullable(WAITERS.get(thread))
        .or(() -> Optional.ofNullable(RUNNING.get(thread)).map(Task::cell));
  }

  static boolean runsOn(Thread thread) {
    return RUNNING.containsKey(thread);
  }

  private RunningCell cell() {
    return WAITERS.getOrDefault(
        this, executor == null ? cell : WAITERS.getOrDefault(executor, cell));
  }

  private boolean isStopped() {
    return stopped || cell.stops() > earlierStops;
  }

  /** The threads that a cell waits for. */
  static Set<Thread> threadsAwaitedBy(RunningCell cell) {
    Set<Thread> threads = new HashSet<>();
    for (Object work : awaitedBy(cell)) {
      if (work instanceof Thread thread) {
        threads.add(thread);
      }
    }
    return threads;
  }

  private static List<Object> awaitedBy(RunningCell cell) {
    synchronized (WAITERS) {
      return WAITERS.keySet().stream().filter(work -> cell.equals(WAITERS.get(work))).toList();
    }
  }

  /** Stops a cell's tasks, running or queued, and returns the threads that were running them. */
  static Set<Thread> stop(RunningCell cell) {
    cell.countStop();
    for (Object work : awaitedBy(cell)) {
      if (work instanceof Task task) {
        task.stopped = true;
      }
    }
    Set<Thread> threads = new HashSet<>();
    for (Thread running : RUNNING.keySet()) {
      // Atomic with the task's end, so that the pool's next task is never hit.
      RUNNING.computeIfPresent(
          running,
          (thread, task) -> {
            if (task.cell.equals(cell) || task.cell().equals(cell)) {
              Safepoint.doomTask(thread);
              thread.interrupt();
              threads.add(thread);
            }
            return task;
          });
    }
    return threads;
  }
}
