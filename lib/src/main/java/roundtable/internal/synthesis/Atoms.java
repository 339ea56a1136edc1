package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Sort;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;

/** Lists the atoms that the readings give, keeping the cheapest of those that agree on all rows. */
final class Atoms {
  /** A reading, its value on each row, and the highest value that its type allows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
  record Column(CandidateTerm reading, Sort sort, long[] values, long high) {}

  /** Of the atoms that the search could do without, only this many are kept. */
  private static final int MOST = 400;

  private static final int MOST_PAIRED = 14;

  private final int size;
  private final Rows all;
  private final Map<Rows, Atom> distinct = new LinkedHashMap<>();
  private final Set<Rows> essential = new HashSet<>();

  private Atoms(int size) {
    this.size = size;
    this.all = Rows.of(size, row -> true);
  }

  /** Cheapest first, as the columns must be. */
  static List<Atom> of(List<Column> columns, int size) {
    Atoms atoms = new Atoms(size);
    columns.forEach(atoms::single);
    atoms.margins(columns);
    Map<Sort, List<Column>> simple = new HashMap<>();
    for (Column column : columns) {
      if (column.reading().guard() == null) {
        List<Column> earlier = simple.computeIfAbsent(column.sort(), sort -> new ArrayList<>());
        boolean plain = column.reading().cost() <= Cost.LITERAL && earlier.size() < MOST_PAIRED;
        if (plain || column.sort().equals(Sort.NUMBER)) {
          earlier.forEach(other -> atoms.pair(column, other));
        }
        if (plain && (column.reading().cost() < Cost.QUANTIFIER || !isTotal(column))) {
          earlier.add(column);
        }
      }
    }
    List<Atom> kept = new ArrayList<>();
    atoms.distinct.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().cost()))
        .filter(entry -> kept.size() < MOST || atoms.essential.contains(entry.getKey()))
        .forEachOrdered(entry -> kept.add(entry.getValue()));
    return kept;
  }

  private static boolean isTotal(Column column) {
    return column.reading().expr() instanceof Expr.Quantified;
  }

  /**
   * A count against a number of rounds: {@code count - r} and {@code 2 * count - r}, the lead of
   * the cases for over those against, which is what weighing evidence comes down to.
   */
  private void margins(List<Column> columns) {
    List<Column> numbers =
        columns.stream()
            .filter(column -> column.sort().equals(Sort.NUMBER) && variety(column) > 2)
            .toList();
    for (Column total : numbers) {
      for (Column rounds : numbers) {
        CandidateTerm left = total.reading();
        CandidateTerm right = rounds.reading();
        if (isTotal(total)
            && left.cost() <= Cost.QUANTIFIER + 1
            && right.cost() == 0
            && left.isRelatedTo(right)) {
          for (int factor = 1; factor <= 2; factor++) {
            long times = factor;
            long[] values = new long[size];
            Arrays.setAll(values, row -> times * total.values()[row] - rounds.values()[row]);
            Expr scaled =
                factor == 1
                    ? left.expr()
                    : Exprs.binary(Operator.TIMES, Exprs.parse("2"), left.expr());
            Expr margin = Exprs.binary(Operator.MINUS, scaled, right.expr());
            int cost = left.cost() + Cost.ATOM + Cost.ARITHMETIC + factor;
            single(
                new Column(
                    new CandidateTerm(margin, null, cost, CandidateTerm.Kind.COMPUTED, Set.of()),
                    Sort.NUMBER,
                    values,
                    Long.MAX_VALUE));
          }
        }
      }
    }
  }

  private static long variety(Column column) {
    return Arrays.stream(column.values()).distinct().limit(3).count();
  }

  private void single(Column column) {
    CandidateTerm reading = column.reading();
    long[] values = column.values();
    int cost = Cost.ATOM + reading.cost();
    boolean needed = reading.kind() != CandidateTerm.Kind.COMPUTED;
    if (column.sort().equals(Sort.BOOL)) {
      add(new Atom(reading, null, null, "", cost, Rows.of(size, r -> values[r] != 0)), needed);
      return;
    }
    boolean number = column.sort().equals(Sort.NUMBER);
    long[] seen = Arrays.stream(values).distinct().sorted().toArray();
    for (long value : seen) {
      Budget.poll();
      String text = column.sort().decode(value).toString();
      int extra =
          reading.kind() == CandidateTerm.Kind.FIXED
              ? Cost.LITERAL
              : !number || value == 0 ? 0 : value == 1 || value == 2 ? 1 : 3;
      // For the highest value so far, a threshold also covers those that may yet come.
      boolean highest =
          number && value == seen[seen.length - 1] && seen.length > 2 && value < column.high();
      if (!number || (seen.length <= MOST_PAIRED && !highest) || value == seen[0]) {
        Rows rows = Rows.of(size, r -> values[r] == value);
        add(new Atom(reading, Operator.EQUAL, null, text, cost + extra + 1, rows), needed);
      }
      if (number) {
        Rows rows = Rows.of(size, r -> values[r] >= value);
        int more = isTotal(column) && value > 1 ? 0 : 1;
        add(new Atom(reading, Operator.AT_LEAST, null, text, cost + extra + more, rows), needed);
      }
    }
  }

  private void pair(Column later, Column earlier) {
    boolean swap =
        later.reading().kind() == CandidateTerm.Kind.FIXED
            && earlier.reading().kind() != CandidateTerm.Kind.FIXED;
    Column first = swap ? earlier : later;
    Column second = swap ? later : earlier;
    CandidateTerm left = first.reading();
    CandidateTerm right = second.reading();
    long[] a = first.values();
    long[] b = second.values();
    int cost = Cost.ATOM + left.cost() + right.cost();
    // What never varies here is no better than a number, and may be equal to one by accident.
    boolean constant =
        right.kind() == CandidateTerm.Kind.FIXED && Arrays.stream(b).allMatch(v -> v == b[0]);
    if (constant && (isTotal(first) || !left.isRelatedTo(right))) {
      return;
    }
    boolean number = first.sort().equals(Sort.NUMBER);
    if (first.sort().equals(Sort.BOOL)) {
      cost += Cost.ATOM + 1;
    } else if (number && !left.isRelatedTo(right)) {
      if (left.cost() > Cost.QUANTIFIER + 1) {
        return;
      }
      cost += left.units().isEmpty() || right.units().isEmpty() ? 2 : Cost.UNRELATED;
    }
    cost += left.kind() == CandidateTerm.Kind.FIXED ? Cost.LITERAL : 0;
    // A count is seldom meant to be compared with a variable, and never with a mere flag.
    if (isTotal(first) && right.kind() != CandidateTerm.Kind.FIXED) {
      cost += variety(second) <= 2 ? 2 * Cost.ATOM : Cost.UNRELATED;
    }
    add(new Atom(left, Operator.EQUAL, right, "", cost, Rows.of(size, r -> a[r] == b[r])), false);
    if (number && !(constant && right.cost() > 0)) {
      Rows least = Rows.of(size, r -> a[r] >= b[r]);
      add(new Atom(left, Operator.AT_LEAST, right, "", cost + 2, least), false);
      Rows more = Rows.of(size, r -> a[r] > b[r]);
      add(new Atom(left, Operator.GREATER, right, "", cost + 2, more), false);
    }
  }

  private void add(Atom atom, boolean needed) {
    Rows opposite = all.minus(atom.rows());
    if (!atom.rows().isEmpty() && !opposite.isEmpty()) {
      Rows key = distinct.containsKey(opposite) ? opposite : atom.rows();
      distinct.merge(key, atom, (old, other) -> other.cost() < old.cost() ? other : old);
      if (needed) {
        essential.add(key);
      }
    }
  }
}
