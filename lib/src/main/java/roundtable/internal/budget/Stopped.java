package roundtable.internal.budget;

/** Work was cut short. Whatever it was building must be thrown away. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Reason {
    INTERRUPT,
    TIME,
    MEMORY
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
