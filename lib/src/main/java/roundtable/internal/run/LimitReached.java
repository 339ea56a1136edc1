package roundtable.internal.run;

/** A call ran out of time or memory. The API turns this into its {@code LimitException}. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String withoutProgress;

  /** The message names the limit, then how far the work had come, and then gives any advice. */
  LimitReached(String limit, String progress, String advice) {
    super(limit + " while " + progress + "." + advice);
    this.withoutProgress = limit + "." + advice;
  }

  /** Returns the message without the progress, which differs from one call to the next. */
  public String withoutProgress() {
    return withoutProgress;
  }
}
