package roundtable.internal.solve.backend;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;

/** Builds a projection from the rows of results that occur, over all assignments. */
final class Enumeration extends Projector {
  private static final int BYTES_PER_ROW = 120;

  /** Values of the results, the first in the highest bit of the first word. */
  private static final class Row implements Comparable<Row> {
    final long[] words;
    BigInteger weight = BigInteger.ZERO;

    Row(int columns) {
      words = new long[(columns + Long.SIZE - 1) / Long.SIZE];
    }

    boolean has(int column) {
      return words[column / Long.SIZE] << column < 0;
    }

    @Override
    public int compareTo(Row other) {
      return Arrays.compareUnsigned(words, other.words);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Row row && Arrays.equals(words, row.words);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (long word : words) {
        hash = (hash ^ Long.reverse(word)) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  private final int[] variables;

  Enumeration(Plan plan) {
    super(plan, Backend.UNCAPPED);
    variables = plan.resultVariables().stream().toArray();
  }

  /** The first assignment that satisfies the node, or null if none does. */
  static @Nullable Map<Choice.Rank, Long> first(Node node, Assignment preferred) {
    Budget.count("problems listed", 1);
    BitParallelSimulator simulator = new BitParallelSimulator(Problem.satisfying(node), preferred);
    long live = simulator.next();
    if (live == 0) {
      return null;
    }
    Map<Choice.Rank, Long> values = new HashMap<>();
    for (int i = 0; i < simulator.choices.size(); i++) {
      values.put(
          simulator.choices.get(i).rank(), simulator.value(i, Long.numberOfTrailingZeros(live)));
    }
    return values;
  }

  @Override
  public Bdd image() {
    return diagram(
        false,
        bdds.constant(false),
        row -> bdds.constant(true),
        (variable, low, high) -> bdds.variable(variable).ite(high, low));
  }

  @Override
  public AlgebraicDiagram weigh() {
    return diagram(
        true, pool.constant(BigInteger.ZERO), row -> pool.constant(row.weight), pool::branch);
  }

  private <T> T diagram(boolean weighted, T none, Function<Row, T> leaf, Diagram.Branch<T> branch) {
    Budget.count("problems listed", 1);
    Map<Row, Row> distinct = new HashMap<>();
    long each = (long) BYTES_PER_ROW + variables.length / Byte.SIZE;
    try {
      list(weighted, distinct, each);
      return fold(distinct.keySet().stream().sorted().toList(), 0, none, leaf, branch);
    } finally {
      Budget.charge(-each * distinct.size());
    }
  }

  private void list(boolean weighted, Map<Row, Row> distinct, long bytesPerRow) {
    BitParallelSimulator simulator =
        new BitParallelSimulator(plan.problem(), new Assignment(Map.of()));
    long[] columns = new long[variables.length];
    for (long live = simulator.next(); live != 0; live = simulator.next()) {
      for (int i = 0; i < columns.length; i++) {
        Object result = plan.result(variables[i]);
        columns[i] =
            result instanceof Gate.Atom atom ? simulator.of(atom) : simulator.of((Node) result);
      }
      int before = distinct.size();
      for (; live != 0; live &= live - 1) {
        int lane = Long.numberOfTrailingZeros(live);
        Row values = new Row(columns.length);
        for (int i = 0; i < columns.length; i++) {
          values.words[i / Long.SIZE] |= (columns[i] >> lane) << (Long.SIZE - 1) >>> i;
        }
        Row row = distinct.computeIfAbsent(values, key -> key);
        if (weighted) {
          row.weight = row.weight.add(weight(simulator, lane));
        }
      }
      Budget.charge(bytesPerRow * (distinct.size() - before));
    }
  }

  private static BigInteger weight(BitParallelSimulator simulator, int lane) {
    BigInteger weight = BigInteger.ONE;
    for (int i = 0; i < simulator.choices.size(); i++) {
      Choice choice = simulator.choices.get(i);
      if (choice.bias() != null) {
        weight = weight.multiply(choice.weight(simulator.value(i, lane)));
      }
    }
    return weight;
  }

  /** The rows are sorted, and agree before this column. */
  private <T> T fold(
      List<Row> rows, int column, T none, Function<Row, T> leaf, Diagram.Branch<T> branch) {
    if (rows.isEmpty()) {
      return none;
    } else if (column == variables.length) {
      return leaf.apply(rows.get(0));
    }
    int split = 0;
    while (split < rows.size() && !rows.get(split).has(column)) {
      split++;
    }
    return branch.of(
        variables[column],
        fold(rows.subList(0, split), column + 1, none, leaf, branch),
        fold(rows.subList(split, rows.size()), column + 1, none, leaf, branch));
  }
}
