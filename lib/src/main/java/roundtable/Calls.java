package roundtable;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.budget.Worker;
import roundtable.internal.syntax.text.InputError;

/** Runs the engine within limits, and turns what it throws into the exceptions of the API. */
record Calls(Limits limits, Consumer<Progress> listener) {
  static final Calls PLAIN = new Calls(Limits.none(), progress -> {});

  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final Duration INTERVAL = Duration.ofMillis(250);

  /** The rest of the heap is for the notebook, and for tables while they are being copied. */
  private static final double HEAP_SHARE = 0.7;

  <T> T run(Supplier<T> work) {
    long heap = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE);
    Budget budget = new Budget(Math.min(heap, limits.memory().orElse(heap)));
    Duration[] next = {QUIET};
    try {
      return Worker.run(
          budget,
          limits.timeout().orElse(null),
          elapsed -> {
            if (elapsed.compareTo(next[0]) >= 0) {
              next[0] = elapsed.plus(INTERVAL);
              listener.accept(new Progress(elapsed, budget.progress()));
            }
          },
          work);
    } catch (InputError error) {
      throw new ModelException(error, null);
    } catch (Stopped stopped) {
      String where = " while " + budget.progress() + ".";
      throw switch (stopped.reason()) {
        case INTERRUPT -> {
          Thread.currentThread().interrupt();
          yield new CancellationException("Interrupted" + where);
        }
        case TIME ->
            new LimitException(
                "The time limit of "
                    + seconds(limits.timeout().orElseThrow())
                    + " was reached"
                    + where);
        case MEMORY ->
            new LimitException(
                limits.memory().orElse(heap) < heap
                    ? "The memory limit of "
                        + megabytes(limits.memory().getAsLong())
                        + " was reached"
                        + where
                    : "The memory ran out"
                        + where
                        + " Java's heap is "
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
