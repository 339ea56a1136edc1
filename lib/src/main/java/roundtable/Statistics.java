package roundtable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import roundtable.internal.budget.Tally;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/**
 * What the engine did for one call. Work that an earlier call on the same model did is not counted
 * again. The names of counts and stages describe the engine, and may change with it.
 */
public final class Statistics extends Document {
  private final Model model;
  private final Map<String, Long> counts;
  private final Map<String, Duration> times;

  Statistics(Model model, Tally tally) {
    this.model = model;
    this.counts = Collections.unmodifiableMap(tally.counts());
    this.times = Collections.unmodifiableMap(tally.times());
  }

  /** Returns counts such as "pads removed", "view size" and "peak nodes". */
  public Map<String, Long> counts() {
    return counts;
  }

  /** Returns the time spent in each stage. */
  public Map<String, Duration> times() {
    return times;
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    List<List<Phrase>> counted = new ArrayList<>();
    counts.forEach(
        (name, count) ->
            counted.add(
                List.of(Phrase.of(name), Phrase.of(String.format(Locale.ROOT, "%,d", count)))));
    List<List<Phrase>> timed = new ArrayList<>();
    times.forEach(
        (name, time) ->
            timed.add(
                List.of(
                    Phrase.of(name),
                    Phrase.of(String.format(Locale.ROOT, "%.3f", time.toNanos() / 1e9)))));
    return List.of(
        new Block.Beside(
            List.of(
                Block.Table.plain(List.of("count", ""), counted),
                Block.Table.plain(List.of("stage", "seconds"), timed))));
  }
}
