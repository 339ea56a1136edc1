package roundtable.naive;

import java.util.Set;

/** An error of the model, or of a formula that was checked. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Kind {
    TWO_WRITERS,
    OUTSIDE_TYPE,
    OUTSIDE_ARRAY,
    DIVISION_BY_ZERO,
    NOTHING_TO_DRAW,
    NOT_KNOWN,
    NO_START,

    NO_FAIR_PATH,
    NO_END,
    /** {@code Pr(φ given ψ)} where no run satisfies ψ, or a line that no run satisfies. */
    IMPOSSIBLE_CONDITION
  }

  private final transient Set<Kind> kinds;
  private final int time;

  Fault(Kind kind, int time) {
    this(Set.of(kind), time);
  }

  Fault(Set<Kind> kinds, int time) {
    super(kinds + " at time " + time, null, false, false);
    this.kinds = kinds;
    this.time = time;
  }

  /** For an error of the model, the kinds met at that time, on any run and by any agent. */
  public Set<Kind> kinds() {
    return kinds;
  }

  /**
   * The time of the state that was being read, so for a tick the time at which it starts. For an
   * error of the model it is the earliest such time.
   */
  public int time() {
    return time;
  }
}
