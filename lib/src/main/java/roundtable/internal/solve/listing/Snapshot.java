package roundtable.internal.solve.listing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;

/** The states at a visit, and where they hold the nodes that the visitor reads and supplies. */
public final class Snapshot {
  private final States states;

  /** Twice the place of a node's bit, plus one if it is negated; negative if it is not kept. */
  private final ToIntFunction<Node> columns;

  Snapshot(States states, ToIntFunction<Node> columns) {
    this.states = states;
    this.columns = columns;
  }

  public States states() {
    return states;
  }

  /** The states in which a node that is read is true. */
  public IntPredicate where(Node node) {
    int column = columns.applyAsInt(node);
    boolean negated = (column & 1) != 0;
    return state -> states.rows.bit(state, column >> 1) != negated;
  }

  /**
   * Adds to the rows the values that the nodes have in each state, and returns the number of each
   * state's row. Unless the label is negative, it goes in the last word of the row.
   */
  public int[] project(List<Node> nodes, int label, Rows rows) {
    int[] from = nodes.stream().mapToInt(columns).toArray();
    int[] numbers = new int[states.size()];
    long[] row = new long[rows.width()];
    for (int state = 0; state < numbers.length; state++) {
      if (state % 4096 == 0) {
        Budget.poll();
      }
      Arrays.fill(row, 0);
      for (int i = 0; i < from.length; i++) {
        long word = states.rows.word(state, from[i] >> 7);
        row[i >> 6] |= (((word >>> (from[i] >> 1)) ^ from[i]) & 1) << i;
      }
      if (label >= 0) {
        row[row.length - 1] = states.label(state, label);
      }
      numbers[state] = rows.add(row);
    }
    return numbers;
  }

  /** Gives a supplied bit its value in each state. */
  public void supply(Node bit, IntPredicate value) {
    int place = columns.applyAsInt(bit) >> 1;
    for (int state = 0; place >= 0 && state < states.size(); state++) {
      if (value.test(state)) {
        states.rows.change(state, place >> 6, states.rows.word(state, place >> 6) | 1L << place);
      }
    }
  }
}
