package roundtable;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.ResultBlocks;

/**
 * What the engine did for one call. Work that an earlier call on the same model did is not counted
 * again. The names of counts and stages describe the engine, and may change with it.
 */
public final class Statistics extends Document {
  private final Model model;
  private final CheckReport report;

  Statistics(Model model, CheckReport report) {
    this.model = model;
    this.report = report;
  }

  /** Returns counts such as "pads removed", "view size" and "peak nodes". */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(report.counts());
  }

  /** Returns the time spent in each stage. */
  public Map<String, Duration> times() {
    return Collections.unmodifiableMap(report.times());
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return ResultBlocks.statistics(report);
  }
}
