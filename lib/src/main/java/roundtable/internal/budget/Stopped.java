package roundtable.internal.budget;

/** Work was cut short. Whatever it was building must be thrown away. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** JavaBDD numbers its variables in 21 bits, and half of them must stay spare. */
  public static final int MOST_VARIABLES = 1_000_000;

  public enum Reason {
    INTERRUPT,
    TIME,
    MEMORY,

    /** A decision diagram needed more than {@link #MOST_VARIABLES}. */
    VARIABLES
  }

  private final Reason reason;

  public Stopped(Reason reason) {
    super(reason.name(), null, false, false);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
