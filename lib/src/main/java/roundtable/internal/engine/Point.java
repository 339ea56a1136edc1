package roundtable.internal.engine;

import roundtable.internal.circuit.Assignment;

/** A run at a time. */
public record Point(Assignment run, int time) {
  public Point at(int other) {
    return new Point(run, other);
  }
}
