package roundtable.internal.budget;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the work on this thread may still spend, and how far it has come.
 *
 * <p>Memory is counted, not measured: the heap is shared with the notebook and with other checks,
 * so each structure charges for what it allocates.
 */
public final class Budget {
  private static final ThreadLocal<Budget> CURRENT =
      ThreadLocal.withInitial(() -> new Budget(Long.MAX_VALUE));

  private final long memoryLimit;
  private final AtomicLong memory = new AtomicLong();
  private final Tally tally = new Tally();
  private final Set<Runnable> aborts = ConcurrentHashMap.newKeySet();
  private volatile Stopped.@Nullable Reason stopped;
  private volatile String task = "compiling the model";
  private volatile String detail = "";

  public Budget(long memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  public static Budget current() {
    return CURRENT.get();
  }

  /** Makes this the budget of the calling thread for the length of the work. */
  public <T> T spendOn(Supplier<T> work) {
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  /** Every loop that can run long calls this. */
  public static void poll() {
    Stopped.Reason reason = current().stopped;
    if (reason != null) {
      throw new Stopped(reason);
    }
  }

  /** Counts an allocation, or a release if negative. */
  public static void charge(long bytes) {
    Budget budget = current();
    if (budget.memory.addAndGet(bytes) > budget.memoryLimit && bytes > 0) {
      budget.stop(Stopped.Reason.MEMORY);
    }
    if (bytes > 0) {
      poll();
    }
  }

  /** Polls, and stops unless there is room for an allocation that will soon be released. */
  public static void requireRoom(long bytes) {
    if (bytes > room()) {
      current().stop(Stopped.Reason.MEMORY);
    }
    poll();
  }

  /** The bytes that may still be charged. */
  public static long room() {
    return current().memoryLimit - current().memory.get();
  }

  public static void count(String counter, long amount) {
    current().tally.add(counter, amount);
  }

  public static void peak(String counter, long value) {
    current().tally.peak(counter, value);
  }

  /** Books the time of the work, less that of stages inside it, to a stage. */
  public static <T> T stage(String name, Supplier<T> work) {
    Tally tally = current().tally;
    String outer = tally.enter(name);
    try {
      return work.get();
    } finally {
      tally.enter(outer);
    }
  }

  /** Says what is being done, as in "checking spec3 (2 of 15)". */
  public static void task(String task) {
    current().task = task;
    current().detail = "";
  }

  public static void detail(String detail) {
    current().detail = detail;
  }

  public String progress() {
    String now = detail;
    return now.isEmpty() ? task : task + ": " + now;
  }

  public Tally tally() {
    return tally;
  }

  public void stop(Stopped.Reason reason) {
    if (stopped == null) {
      stopped = reason;
    }
  }

  public Stopped.@Nullable Reason stopped() {
    return stopped;
  }

  /** Registers a last resort for code that cannot poll. */
  public void addAbort(Runnable abort) {
    aborts.add(abort);
  }

  public void removeAbort(Runnable abort) {
    aborts.remove(abort);
  }

  void abort() {
    aborts.forEach(Runnable::run);
  }
}
