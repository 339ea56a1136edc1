package roundtable.internal.solve.listing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;

/** Turns a function that is given on some rows into a gate. On other rows it may have any value. */
public final class TruthTable {
  /**
   * Trying to do without some columns costs a pass over the rows; this many rows are spent on it.
   */
  private static final long EFFORT = 600_000;

  private final Rows rows;
  private final IntPredicate value;
  private final long[] used;

  /** One row for each combination of the columns that are still used. */
  private int[] distinct;

  private long effort = EFFORT;

  private TruthTable(Rows rows, IntPredicate value) {
    this.rows = rows;
    this.value = value;
    this.used = new long[rows.width()];
    this.distinct = IntStream.range(0, rows.size()).toArray();
    Arrays.fill(used, -1);
  }

  /**
   * The columns are those in which rows may differ, the most dispensable last. Only the inputs of
   * those that turn out to be needed are asked for.
   */
  public static Node gate(
      Circuit circuit, Rows rows, IntPredicate value, int[] columns, IntFunction<Node> inputs) {
    TruthTable table = new TruthTable(rows, value);
    if (table.isConstant(0, rows.size())) {
      return Node.of(rows.size() > 0 && value.test(0));
    }
    table.drop(columns, 0, columns.length);
    int[] needed =
        Arrays.stream(columns)
            .filter(column -> (table.used[column >> 6] >> column & 1) != 0)
            .toArray();
    Diagram.Builder builder = new Diagram.Builder();
    Diagram diagram = builder.build(table.split(builder, needed, 0, 0, table.distinct.length));
    return circuit.table(
        diagram.compact(), diagram.inputs(variable -> inputs.apply(needed[variable])));
  }

  private void drop(int[] columns, int from, int to) {
    if (effort < distinct.length) {
      return;
    }
    long[] fewer = used.clone();
    for (int i = from; i < to; i++) {
      fewer[columns[i] >> 6] &= ~(1L << columns[i]);
    }
    if (!tryOnly(fewer) && to - from > 1) {
      drop(columns, (from + to) / 2, to);
      drop(columns, from, (from + to) / 2);
    }
  }

  /** Uses only these columns from now on, if they determine the value. */
  private boolean tryOnly(long[] columns) {
    Budget.poll();
    int[] firsts = new int[distinct.length];
    long[] key = new long[columns.length];
    try (Rows keys = new Rows(key.length)) {
      for (int row : distinct) {
        effort--;
        for (int word = 0; word < key.length; word++) {
          key[word] = rows.word(row, word) & columns[word];
        }
        int known = keys.size();
        int number = keys.add(key);
        if (number == known) {
          firsts[number] = row;
        } else if (value.test(firsts[number]) != value.test(row)) {
          return false;
        }
      }
      distinct = Arrays.copyOf(firsts, keys.size());
    }
    System.arraycopy(columns, 0, used, 0, used.length);
    return true;
  }

  private boolean isConstant(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (value.test(distinct[i]) != value.test(distinct[from])) {
        return false;
      }
    }
    return true;
  }

  /** The node for a range of rows that agree on the columns before the first. */
  private int split(Diagram.Builder builder, int[] columns, int first, int from, int to) {
    if (isConstant(from, to)) {
      return value.test(distinct[from]) ? 1 : 0;
    }
    for (int variable = first; ; variable++) {
      int middle = rows.partition(distinct, from, to, columns[variable]);
      if (middle > from && middle < to) {
        int low = split(builder, columns, variable + 1, from, middle);
        return builder.node(variable, low, split(builder, columns, variable + 1, middle, to));
      }
    }
  }
}
