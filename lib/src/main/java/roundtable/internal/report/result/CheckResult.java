package roundtable.internal.report.result;

import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.Verdict;
import roundtable.internal.report.explanation.RenderedExplanation;

/**
 * How one check, or one binding of a query, came out.
 *
 * @param note what qualifies the verdict, or why there is none; often empty
 * @param counterexample present exactly if the check fails
 * @param answer present exactly if it is an answered query
 */
public record CheckResult(
    String name,
    Verdict verdict,
    String note,
    @Nullable Counterexample counterexample,
    @Nullable QueryAnswer answer) {
  /**
   * A counterexample, with the semantics and horizon under which it was found. An imported formula
   * may have its own.
   */
  public record Counterexample(
      RenderedExplanation explanation, Semantics semantics, @Nullable Integer horizon) {}

  public static CheckResult unsupported(String name, String reason) {
    return new CheckResult(name, Verdict.UNSUPPORTED, reason, null, null);
  }

  /** Returns a copy with one more remark in its note, unless it has no verdict. */
  public CheckResult noting(String remark) {
    return remark.isEmpty() || verdict == Verdict.UNSUPPORTED
        ? this
        : new CheckResult(
            name, verdict, note.isEmpty() ? remark : note + "; " + remark, counterexample, answer);
  }
}
