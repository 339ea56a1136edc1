package roundtable.internal.budget;

import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the work on this thread may still spend, and how far it has come.
 *
 * <p>Memory is counted, not measured: the heap is shared with the notebook and with other checks,
 * so each structure charges for what it allocates. A <em>share</em> of a budget is for a part of
 * the work that can be stopped alone. What it spends, the whole spends too.
 */
public final class Budget {
  private static final ThreadLocal<Budget> CURRENT =
      ThreadLocal.withInitial(() -> new Budget(Long.MAX_VALUE));

  private final @Nullable Budget whole;
  private final Budget root;
  private final long memoryLimit;
  private final Tally tally;

  /** That of the job which this budget is for, or is a share of. */
  private final @Nullable Turn turn;

  private final AtomicLong memory = new AtomicLong();
  private final Set<Budget> shares = ConcurrentHashMap.newKeySet();
  private final Set<Runnable> aborts = ConcurrentHashMap.newKeySet();
  private volatile Stopped.@Nullable Reason stopped;
  private volatile String task = "compiling the model";
  private volatile String detail = "";
  private volatile @Nullable Supplier<?> obstacle;

  public Budget(long memoryLimit) {
    this.whole = null;
    this.root = this;
    this.memoryLimit = memoryLimit;
    this.tally = new Tally();
    this.turn = null;
  }

  private Budget(Budget whole, @Nullable Turn turn) {
    this.whole = whole;
    this.root = whole.root;
    this.memoryLimit = whole.memoryLimit;
    this.tally = whole.tally;
    this.turn = turn != null ? turn : whole.turn;
  }

  public static Budget current() {
    return CURRENT.get();
  }

  /** A share for work on the same thread or, with a turn, on another. It must be closed. */
  Budget share(@Nullable Turn ofJob) {
    Budget share = new Budget(this, ofJob);
    shares.add(share);
    return share;
  }

  void close() {
    Objects.requireNonNull(whole).shares.remove(this);
  }

  /** Makes this the budget of the calling thread for the length of the work. */
  public <T> T spendOn(Supplier<T> work) {
    Budget before = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
    }
  }

  /** Does work that keeps nothing of size, and then releases all that it has charged. */
  public static <T> T scratch(Supplier<T> work) {
    Budget share = current().share(null);
    try {
      return share.spendOn(work);
    } finally {
      share.add(-share.memory());
      share.close();
    }
  }

  /** Every loop that can run long calls this. A job waits here while it is not its turn. */
  public static void poll() {
    current().check();
  }

  private void check() {
    do {
      for (Budget budget = this; budget != null; budget = budget.whole) {
        Stopped.Reason reason = budget.stopped;
        if (reason != null) {
          throw new Stopped(reason);
        }
      }
    } while (turn != null && turn.waited());
  }

  /** Says how much longer the work will take at best. A job waits until that seems worth it. */
  public static void foresee(double seconds) {
    Budget budget = current();
    if (budget.turn != null) {
      budget.turn.foresee(seconds);
    }
    budget.check();
  }

  /** Counts an allocation, or a release if negative. */
  public static void charge(long bytes) {
    Budget budget = current();
    long excess = budget.add(bytes) - budget.memoryLimit;
    if (bytes > 0) {
      if (excess > 0) {
        budget.root.largestHolder(excess).stop(Stopped.Reason.MEMORY);
      }
      budget.check();
    }
  }

  /** Returns what the whole work now holds. */
  private long add(long bytes) {
    long held = memory.addAndGet(bytes);
    return whole == null ? held : whole.add(bytes);
  }

  /** The share to stop when memory runs out, or this budget if none holds enough to matter. */
  private Budget largestHolder(long excess) {
    return shares.stream()
        .filter(share -> share.memory() >= excess)
        .max(Comparator.comparingLong(Budget::memory))
        .map(share -> share.largestHolder(excess))
        .orElse(this);
  }

  long memory() {
    return memory.get();
  }

  long memoryLimit() {
    return memoryLimit;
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
    return current().memoryLimit - current().root.memory();
  }

  public static void count(String counter, long amount) {
    current().tally.add(counter, amount);
  }

  public static void peak(String counter, long value) {
    current().tally.peak(counter, value);
  }

  /** Books the time of the work, less that of stages inside it, to a stage. A job books none. */
  public static <T> T stage(String name, Supplier<T> work) {
    if (current().turn != null) {
      return work.get();
    }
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
    current().root.task = task;
    current().root.detail = "";
  }

  public static void detail(String detail) {
    current().root.detail = detail;
  }

  /** Does work that may prove too hard. If it is stopped, the supplier can say what it was. */
  public static <T> T attempt(Supplier<?> obstacle, Supplier<T> work) {
    Budget whole = current().root;
    whole.obstacle = obstacle;
    T result = unlessStopped(work);
    whole.obstacle = null;
    return result;
  }

  /** What the supplier of an unfinished {@link #attempt} says. */
  public @Nullable Object obstacle() {
    Supplier<?> last = root.obstacle;
    return last == null ? null : last.get();
  }

  public String progress() {
    String now = root.detail;
    return now.isEmpty() ? root.task : root.task + ": " + now;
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
    return stopped != null || whole == null ? stopped : whole.stopped();
  }

  /** Registers a last resort for code that cannot poll. */
  public void addAbort(Runnable abort) {
    for (Budget budget = this; budget != null; budget = budget.whole) {
      budget.aborts.add(abort);
    }
  }

  public void removeAbort(Runnable abort) {
    for (Budget budget = this; budget != null; budget = budget.whole) {
      budget.aborts.remove(abort);
    }
  }

  /** Only for work that has been stopped. Whatever that work still returns must not be believed. */
  void abort() {
    for (Runnable abort : aborts) {
      try {
        abort.run();
      } catch (RuntimeException ruinedAlready) {
        // What it would ruin has been ruined by an earlier call.
      }
    }
  }

  /** The work's result, unless it was stopped meanwhile, and so may have been aborted. */
  public static <T> T unlessStopped(Supplier<T> work) {
    T result = work.get();
    poll();
    return result;
  }
}
