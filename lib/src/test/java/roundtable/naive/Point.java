package roundtable.naive;

import java.util.Map;
import roundtable.naive.Declarations.Cell;

/**
 * Where an expression is evaluated: a run and a time on it. {@code writes} are those made so far
 * within the tick. A point of the state graph is on no particular run. After an announcement in a
 * formula, {@code left} has the points that remain; otherwise it is null.
 */
record Point(Run run, int time, Map<Cell, Object> writes, boolean inGraph, Worlds left) {
  /** For constants. */
  static final Point NOWHERE = new Point(null, 0);

  /** Asks for the evaluation to start again on longer runs. */
  static final class Later extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int time;

    Later(int time) {
      super("a program looks ahead to time " + time, null, false, false);
      this.time = time;
    }
  }

  /** A variable was read whose initial value is an error. */
  static final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined() {
      super("a variable without a value was read", null, false, false);
    }
  }

  Point(Run run, int time) {
    this(run, time, Map.of(), false);
  }

  Point(Run run, int time, Map<Cell, Object> writes, boolean inGraph) {
    this(run, time, writes, inGraph, null);
  }

  /** The same point, as one of these. */
  Point among(Worlds others) {
    return new Point(run, time, Map.of(), inGraph, others);
  }

  Run state() {
    return run.upTo(time);
  }

  Object read(Cell cell) {
    Object value = writes.isEmpty() ? null : writes.get(cell);
    value = value == null ? state().values[cell.number] : value;
    if (value == null) {
      throw new Undefined();
    }
    return value;
  }

  Point with(Map<Cell, Object> pending) {
    return new Point(run, time, pending, inGraph, left);
  }

  Point at(int other) {
    if (inGraph) {
      throw new IllegalArgumentException("time is used inside an operator over all states");
    }
    if (other > run.length()) {
      throw new Later(other);
    }
    return new Point(run, other);
  }
}
