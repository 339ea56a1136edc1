package roundtable.internal.engine;

import roundtable.internal.circuit.Assignment;

/** A run at a time. */
public record Point(Assignment run, int time) {
  public Point at(int other) {
    return new Point(run, other);
  }

  /** A copy that holds nothing of the circuit, and so can outlive the session. */
  public Point detached() {
    return new Point(new Assignment(run.values()), time);
  }
}
