package roundtable.internal.run;

import org.jspecify.annotations.Nullable;
import roundtable.internal.report.result.CheckReport;

/** A call ran out of time or memory. The API turns this into its {@code LimitException}. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String withoutProgress;
  private transient @Nullable CheckReport reached;

  /**
   * The message names the limit, then how far the work had come and what held it up, and any
   * advice.
   */
  LimitReached(String limit, String progress, String cause, String advice) {
    super(limit + " while " + progress + "." + cause + advice);
    this.withoutProgress = limit + "." + advice;
  }

  /** Returns the report as far as it had come, if the call was to make one. */
  public @Nullable CheckReport reached() {
    return reached;
  }

  LimitReached after(CheckReport partial) {
    reached = partial;
    return this;
  }

  /** Returns the message without the progress, which differs from one call to the next. */
  public String withoutProgress() {
    return withoutProgress;
  }
}
