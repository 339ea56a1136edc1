package roundtable.internal.budget;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The counters and stage times of one piece of work. */
public final class Tally {
  private final Map<String, Long> counts = new TreeMap<>();
  private final Map<String, Duration> times = new LinkedHashMap<>();
  private String stage = "compiling";
  private long since = System.nanoTime();

  public synchronized void add(String counter, long amount) {
    counts.merge(counter, amount, Long::sum);
  }

  public synchronized void peak(String counter, long value) {
    counts.merge(counter, value, Math::max);
  }

  /** Starts the clock of a stage, stopping that of the stage it returns. */
  synchronized String enter(String next) {
    long now = System.nanoTime();
    times.merge(stage, Duration.ofNanos(now - since), Duration::plus);
    String previous = stage;
    stage = next;
    since = now;
    return previous;
  }

  public synchronized Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  public synchronized Map<String, Duration> times() {
    enter(stage);
    return new LinkedHashMap<>(times);
  }
}
