package roundtable.internal.report.result;

import java.util.Optional;
import java.util.Set;

/** What the results of a report should be: an expectation, or a saved report. */
public interface Baseline {
  /** Says how the report differs, if it does. */
  Optional<String> mismatch(CheckReport report);

  /**
   * The results of a matching report that should be unsupported, but are in a logic that is now
   * checked. Their verdicts are no mismatch.
   */
  Set<String> nowChecked(CheckReport report);
}
