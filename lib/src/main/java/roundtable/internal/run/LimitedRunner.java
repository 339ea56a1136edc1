package roundtable.internal.run;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import roundtable.Limits;
import roundtable.Progress;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.budget.Watchdog;
import roundtable.internal.engine.Difficulty;
import roundtable.internal.report.result.DifficultyText;

/** Runs work on a worker thread within limits, and reports its progress on the calling thread. */
public record LimitedRunner(Limits limits, Consumer<Progress> listener) {
  public static final LimitedRunner PLAIN = new LimitedRunner(Limits.none(), progress -> {});

  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final Duration INTERVAL = Duration.ofMillis(250);

  /** The rest of the heap is for the notebook, and for tables while they are being copied. */
  private static final double HEAP_SHARE = 0.7;

  /** Returns what the work returns, or throws {@link LimitReached}. */
  public <T> T run(Supplier<T> work) {
    long heap = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE);
    Budget budget = new Budget(Math.min(heap, limits.memory().orElse(heap)));
    Duration[] next = {QUIET};
    try {
      return Watchdog.run(
          budget,
          limits.timeout().orElse(null),
          elapsed -> {
            if (elapsed.compareTo(next[0]) >= 0) {
              next[0] = elapsed.plus(INTERVAL);
              listener.accept(new Progress(elapsed, budget.progress()));
            }
          },
          work);
    } catch (Stopped stopped) {
      String progress = budget.progress();
      String cause =
          budget.obstacle() instanceof Difficulty difficulty ? DifficultyText.of(difficulty) : "";
      throw switch (stopped.reason()) {
        case INTERRUPT -> {
          Thread.currentThread().interrupt();
          yield new CancellationException("Interrupted while " + progress + ".");
        }
        case TIME ->
            new LimitReached(
                "The time limit of " + seconds(limits.timeout().orElseThrow()) + " was reached",
                progress,
                cause,
                "");
        case VARIABLES ->
            new LimitReached(
                String.format(
                    Locale.ROOT,
                    "The limit of %,d variables in one decision diagram was reached",
                    Stopped.MOST_VARIABLES),
                progress,
                "",
                " Under the observational semantics each bit of the state takes two.");
        case MEMORY ->
            limits.memory().orElse(heap) < heap
                ? new LimitReached(
                    "The memory limit of "
                        + megabytes(limits.memory().getAsLong())
                        + " was reached",
                    progress,
                    cause,
                    "")
                : new LimitReached(
                    "The memory ran out",
                    progress,
                    cause,
                    " Java's heap is "
                        + megabytes(Runtime.getRuntime().maxMemory())
                        + "; -Xmx sets it.");
      };
    }
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  private static String megabytes(long bytes) {
    return bytes < 1 << 20 ? bytes + " bytes" : String.format(Locale.ROOT, "%,d MB", bytes >> 20);
  }
}
