package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Sort;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.learn.AtomEnumerator.Column;

/**
 * Finds atoms such as {@code (a - b - c) % m == v} that are true on all the rows of one answer, by
 * Gaussian elimination modulo m. A search that adds one term at a time would see no progress until
 * the last.
 *
 * <p>A congruence is an array of coefficients, one for each column and a last one for the constant
 * 1, whose weighted sum leaves no remainder.
 */
final class CongruenceFinder {
  private static final int MOST_COLUMNS = 80;
  private static final int MOST_TERMS = 12;
  private static final int MOST_ATOMS = 3;

  /** With larger values or coefficients, the sum could be more than a model may compute. */
  private static final long LARGEST_VALUE = 1L << 44;

  private static final long LARGEST_COEFFICIENT = 1 << 10;

  /** A column after elimination, with a 1 in its row, and the columns that it is the sum of. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pivot(int row, long[] values, long[] coefficients) {}

  private final List<Column> columns;
  private final Modulus modulus;
  private final int size;

  private CongruenceFinder(List<Column> columns, Modulus modulus, int size) {
    this.columns = columns;
    this.modulus = modulus;
    this.size = size;
  }

  /** The columns must be in the order of their costs. */
  static List<Atom> atoms(List<Column> all, Modulus modulus, RowSet yes, int size) {
    List<Column> numbers =
        all.stream()
            .filter(column -> column.sort().equals(Sort.NUMBER) && column.high() <= LARGEST_VALUE)
            .filter(
                column ->
                    !(column.candidate().expr() instanceof Expr.Binary sum
                        && sum.operator() == Operator.MOD
                        && Printer.expression(sum.right())
                            .equals(Printer.expression(modulus.expr()))))
            .filter(
                column ->
                    Arrays.stream(column.values()).anyMatch(value -> value != column.values()[0]))
            // Sums come before counts, which are many and seldom part of a congruence.
            .sorted(Comparator.comparing(CongruenceFinder::isCount))
            .limit(MOST_COLUMNS)
            .toList();
    CongruenceFinder finder = new CongruenceFinder(numbers, modulus, size);
    List<Atom> atoms = new ArrayList<>();
    for (boolean answer : new boolean[] {true, false}) {
      int[] rows = IntStream.range(0, size).filter(row -> yes.contains(row) == answer).toArray();
      atoms.addAll(rows.length == 0 || rows.length == size ? List.of() : finder.atoms(rows));
    }
    return atoms;
  }

  private static boolean isCount(Column column) {
    return column.candidate().expr() instanceof Expr.Quantified total
        && total.quantifier() == Quantifier.COUNT;
  }

  /** Of the congruences that hold on these rows, those that fail on most of the others. */
  private List<Atom> atoms(int[] rows) {
    List<long[]> congruences = congruences(rows);
    List<long[]> identities = congruences(IntStream.range(0, size).toArray());
    List<Atom> atoms = new ArrayList<>();
    for (long[] congruence : congruences) {
      if (IntStream.range(0, size).anyMatch(row -> remainder(congruence, row) != 0)) {
        long[] simplest = simplified(congruence, identities);
        if (cost(simplest) < PredicateCost.MOST) {
          atoms.add(atom(simplest));
        }
      }
    }
    atoms.sort(
        Comparator.<Atom>comparingInt(atom -> atom.rows().size()).thenComparingInt(Atom::cost));
    return atoms.subList(0, Math.min(MOST_ATOMS, atoms.size()));
  }

  private long value(int column, int row) {
    return column == columns.size() ? 1 : modulus.reduce(columns.get(column).values()[row]);
  }

  private long remainder(long[] coefficients, int row) {
    long sum = 0;
    for (int column = 0; column < coefficients.length; column++) {
      sum =
          coefficients[column] == 0
              ? sum
              : modulus.reduce(sum + coefficients[column] * value(column, row));
    }
    return sum;
  }

  /**
   * One congruence for each column that is a sum of multiples of earlier ones on these rows. If the
   * modulus is no prime, a column that is left without an invertible entry is passed over.
   */
  private List<long[]> congruences(int[] rows) {
    List<Pivot> pivots = new ArrayList<>();
    List<long[]> found = new ArrayList<>();
    for (int step = 0; step <= columns.size(); step++) {
      Budget.poll();
      int column = step == 0 ? columns.size() : step - 1;
      long[] values = Arrays.stream(rows).mapToLong(row -> value(column, row)).toArray();
      long[] coefficients = new long[columns.size() + 1];
      coefficients[column] = 1;
      for (Pivot pivot : pivots) {
        long factor = values[pivot.row()];
        if (factor != 0) {
          values = modulus.minus(values, factor, pivot.values());
          coefficients = modulus.minus(coefficients, factor, pivot.coefficients());
        }
      }
      int row = 0;
      while (row < rows.length && (values[row] == 0 || modulus.inverse(values[row]) == 0)) {
        row++;
      }
      if (row < rows.length) {
        long inverse = modulus.inverse(values[row]);
        pivots.add(
            new Pivot(row, modulus.times(inverse, values), modulus.times(inverse, coefficients)));
      } else if (Arrays.stream(values).allMatch(value -> value == 0)) {
        found.add(coefficients);
      }
    }
    return found;
  }

  /** Cancels terms with the congruences that hold on every row, as long as that is cheaper. */
  private long[] simplified(long[] congruence, List<long[]> identities) {
    long[] best = scaled(congruence);
    for (boolean improved = true; improved; ) {
      Budget.poll();
      long[] current = best;
      for (long[] identity : identities) {
        Set<Long> factors = new LinkedHashSet<>();
        for (int column = 0; column < columns.size(); column++) {
          if (current[column] != 0 && identity[column] != 0) {
            factors.add(modulus.reduce(current[column] * modulus.inverse(identity[column])));
          }
        }
        for (long factor : factors) {
          long[] other = modulus.minus(current, factor, identity);
          best = weight(other) < weight(best) ? other : best;
        }
      }
      improved = weight(best) < weight(current);
    }
    return scaled(best);
  }

  /** The multiple that is easiest to read, among those in which some coefficient is 1. */
  private long[] scaled(long[] congruence) {
    return Arrays.stream(congruence, 0, columns.size())
        .filter(coefficient -> coefficient != 0)
        .distinct()
        .map(modulus::inverse)
        .filter(inverse -> inverse != 0)
        .mapToObj(inverse -> modulus.times(inverse, congruence))
        .min(Comparator.comparingInt(this::weight))
        .orElse(congruence);
  }

  private int weight(long[] congruence) {
    int weight = congruence[columns.size()] == 0 ? 0 : PredicateCost.SUMMAND;
    Set<String> totalled = new HashSet<>();
    for (int column = 0; column < columns.size(); column++) {
      long coefficient = Math.abs(modulus.signed(congruence[column]));
      if (coefficient != 0) {
        weight += PredicateCost.SUMMAND + columns.get(column).candidate().cost();
        weight += coefficient == 1 ? 0 : PredicateCost.LITERAL;
        // Counts of values, and two totals of one array, fit only by an accident of the modulus.
        if (columns.get(column).candidate().expr() instanceof Expr.Quantified total) {
          String array = Exprs.variableName(total.body());
          weight += array != null && totalled.add(array) ? 0 : PredicateCost.DERIVED;
        }
      }
    }
    return weight;
  }

  private int cost(long[] congruence) {
    long[] terms =
        Arrays.stream(congruence, 0, columns.size())
            .map(modulus::signed)
            .filter(term -> term != 0)
            .toArray();
    return terms.length > MOST_TERMS
            || Arrays.stream(terms).anyMatch(term -> Math.abs(term) > LARGEST_COEFFICIENT)
        ? PredicateCost.MOST
        : PredicateCost.ATOM + PredicateCost.ARITHMETIC + weight(congruence);
  }

  /** Puts a term that is itself a remainder on the right of the equation, or else the constant. */
  private Atom atom(long[] congruence) {
    int cost = cost(congruence);
    RowSet rows = RowSet.of(size, row -> remainder(congruence, row) == 0);
    int[] used =
        IntStream.range(0, columns.size()).filter(column -> congruence[column] != 0).toArray();
    for (int column : used.length > 1 ? used : new int[0]) {
      Column right = columns.get(column);
      if (Math.abs(modulus.signed(congruence[column])) == 1
          && right.high() < modulus.value()
          && Arrays.stream(right.values()).allMatch(value -> value >= 0)) {
        long[] left = modulus.times(modulus.reduce(-congruence[column]), congruence);
        left[column] = 0;
        return new Atom(sum(left, cost), Operator.EQUAL, right.candidate(), "", cost, rows);
      }
    }
    long[] left = congruence.clone();
    left[columns.size()] = 0;
    String constant = Long.toString(modulus.reduce(-congruence[columns.size()]));
    return new Atom(sum(left, cost), Operator.EQUAL, null, constant, cost, rows);
  }

  /** The remainder of a weighted sum, with what is added written before what is subtracted. */
  private CandidateTerm sum(long[] coefficients, int cost) {
    Expr sum = null;
    for (int sign : new int[] {1, -1}) {
      for (int column = 0; column < coefficients.length; column++) {
        long factor = sign * modulus.signed(coefficients[column]);
        if (factor > 0) {
          Expr term = Exprs.number(Exprs.NOWHERE, factor);
          if (column < columns.size()) {
            Expr value = columns.get(column).candidate().expr();
            term = factor == 1 ? value : Exprs.binary(Operator.TIMES, term, value);
          }
          sum =
              sum != null
                  ? Exprs.binary(sign > 0 ? Operator.PLUS : Operator.MINUS, sum, term)
                  : sign > 0 ? term : new Expr.Negate(Exprs.NOWHERE, term);
        }
      }
    }
    Expr remainder = modulus.remainderOf(Objects.requireNonNull(sum));
    return new CandidateTerm(remainder, null, cost, CandidateTerm.Kind.COMPUTED, Set.of());
  }
}
