package roundtable.internal.solve.backend;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;

/**
 * Answers a problem by trying every assignment of its choices. Some functions, products above all,
 * have no small diagram in any order, and puzzles that use them have few choices.
 */
public final class ExhaustiveBackend extends Solution {
  /** The most assignments that a listed problem may have. */
  public static final long MOST = 1 << 20;

  private static final int BYTES_PER_ROW = 120;
  private static final Assignment ZEROS = new Assignment(Map.of());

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

  private interface Branch<T> {
    T of(int variable, T low, T high);
  }

  private final int[] variables;

  public ExhaustiveBackend(Plan plan) {
    super(plan, Long.MAX_VALUE / 4);
    variables = plan.results.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** How many assignments the choices have; past {@link #MOST}, just one more than that. */
  public static long assignments(Collection<Choice> choices) {
    long count = 1;
    for (Choice choice : choices) {
      count *= Math.min(choice.size(), MOST + 1);
      if (count > MOST) {
        return MOST + 1;
      }
    }
    return count;
  }

  /** The first assignment that satisfies the node, or null if none does. */
  public static @Nullable Map<Choice.Rank, Long> smallest(Node node, Assignment preferred) {
    Budget.count("problems listed", 1);
    BitParallelSimulator lanes = new BitParallelSimulator(Problem.satisfying(node), preferred);
    long live = lanes.next();
    if (live == 0) {
      return null;
    }
    Map<Choice.Rank, Long> values = new HashMap<>();
    for (int i = 0; i < lanes.choices.size(); i++) {
      values.put(lanes.choices.get(i).rank(), lanes.value(i, Long.numberOfTrailingZeros(live)));
    }
    return values;
  }

  public static boolean satisfiable(Node node) {
    return smallest(node, ZEROS) != null;
  }

  @Override
  public Bdd image() {
    return diagram(
        false,
        space.constant(false),
        row -> space.constant(true),
        (variable, low, high) -> space.variable(variable).ite(high, low));
  }

  @Override
  public AlgebraicDiagram weigh(AlgebraicDiagram.Pool pool) {
    return diagram(
        true, pool.constant(BigInteger.ZERO), row -> pool.constant(row.weight), pool::branch);
  }

  private <T> T diagram(boolean weighted, T none, Function<Row, T> leaf, Branch<T> branch) {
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
    BitParallelSimulator lanes = new BitParallelSimulator(plan.cuts.problem, ZEROS);
    long[] columns = new long[variables.length];
    for (long live = lanes.next(); live != 0; live = lanes.next()) {
      for (int i = 0; i < columns.length; i++) {
        Object result = Objects.requireNonNull(plan.results.get(variables[i]));
        columns[i] = result instanceof Gate.Atom atom ? lanes.of(atom) : lanes.of((Node) result);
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
          row.weight = row.weight.add(weight(lanes, lane));
        }
      }
      Budget.charge(bytesPerRow * (distinct.size() - before));
    }
  }

  private static BigInteger weight(BitParallelSimulator lanes, int lane) {
    BigInteger weight = BigInteger.ONE;
    for (int i = 0; i < lanes.choices.size(); i++) {
      Fraction bias = lanes.choices.get(i).bias();
      if (bias != null) {
        weight =
            weight.multiply(
                lanes.value(i, lane) == 1
                    ? bias.numerator()
                    : bias.denominator().subtract(bias.numerator()));
      }
    }
    return weight;
  }

  /** The rows are sorted, and agree before this column. */
  private <T> T fold(List<Row> rows, int column, T none, Function<Row, T> leaf, Branch<T> branch) {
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
