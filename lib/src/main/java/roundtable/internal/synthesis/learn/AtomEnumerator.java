package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Sort;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.base.Snippets;

/** Lists the atoms over some candidate terms, and keeps the cheapest of those that agree. */
final class AtomEnumerator {
  /** A candidate, its value on each row, and the highest value that its type allows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
  record Column(CandidateTerm candidate, Sort sort, long[] values, long high) {}

  /** Of the atoms that the search could do without, only this many are kept. */
  private static final int MOST = 400;

  private static final int MOST_PAIRED = 14;

  private final int size;
  private final RowSet all;
  private final Map<RowSet, Atom> distinct = new LinkedHashMap<>();
  private final Set<RowSet> essential = new HashSet<>();

  private AtomEnumerator(int size) {
    this.size = size;
    this.all = RowSet.of(size, row -> true);
  }

  /**
   * Returns atoms that tell each row of {@code yes} from each other row, as far as the columns do.
   * The columns must be cheapest first.
   */
  static List<Atom> of(List<Column> columns, RowSet yes, int size) {
    AtomEnumerator atoms = new AtomEnumerator(size);
    columns.forEach(atoms::single);
    atoms.margins(columns);
    Map<Sort, List<Column>> simple = new HashMap<>();
    for (Column column : columns) {
      if (column.candidate().guard() == null) {
        List<Column> earlier = simple.computeIfAbsent(column.sort(), sort -> new ArrayList<>());
        boolean plain =
            column.candidate().cost() <= PredicateCost.LITERAL && earlier.size() < MOST_PAIRED;
        if (plain || column.sort().equals(Sort.NUMBER)) {
          earlier.forEach(other -> atoms.pair(column, other));
        }
        if (plain && (column.candidate().cost() < PredicateCost.QUANTIFIER || !isTotal(column))) {
          earlier.add(column);
        }
      }
    }
    List<Atom> kept = new ArrayList<>();
    List<Atom> spare = new ArrayList<>();
    atoms.distinct.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().cost()))
        .forEachOrdered(
            entry ->
                (kept.size() < MOST || atoms.essential.contains(entry.getKey()) ? kept : spare)
                    .add(entry.getValue()));
    if (!spare.isEmpty()) {
      addSeparating(kept, spare, new SeparationProblem(yes, atoms.all.minus(yes)));
    }
    return kept;
  }

  /** Adds the spare atoms that split a set of rows which the kept ones leave undecided. */
  private static void addSeparating(List<Atom> kept, List<Atom> spare, SeparationProblem problem) {
    List<SeparationProblem> open = List.of(problem);
    for (Atom atom : kept) {
      open = split(open, atom);
    }
    for (Atom atom : spare) {
      if (open.stream().anyMatch(part -> part.isSplitBy(atom.rows()))) {
        kept.add(atom);
        open = split(open, atom);
      }
    }
  }

  private static List<SeparationProblem> split(List<SeparationProblem> parts, Atom atom) {
    return parts.stream()
        .flatMap(part -> Stream.of(part.side(atom.rows(), true), part.side(atom.rows(), false)))
        .filter(part -> !part.isSolved())
        .toList();
  }

  private static boolean isTotal(Column column) {
    return column.candidate().expr() instanceof Expr.Quantified;
  }

  /**
   * Adds atoms on {@code count - r} and {@code 2 * count - r}, where r is a number of rounds. The
   * second is the lead of rounds for over rounds against, by which evidence is weighed.
   */
  private void margins(List<Column> columns) {
    List<Column> numbers =
        columns.stream()
            .filter(column -> column.sort().equals(Sort.NUMBER) && variety(column) > 2)
            .toList();
    for (Column total : numbers) {
      for (Column rounds : numbers) {
        CandidateTerm left = total.candidate();
        CandidateTerm right = rounds.candidate();
        if (isTotal(total)
            && left.cost() <= PredicateCost.QUANTIFIER + 1
            && right.cost() == 0
            && left.isRelatedTo(right)) {
          for (int factor = 1; factor <= 2; factor++) {
            long times = factor;
            long[] values = new long[size];
            Arrays.setAll(values, row -> times * total.values()[row] - rounds.values()[row]);
            Expr scaled =
                factor == 1
                    ? left.expr()
                    : Exprs.binary(Operator.TIMES, Snippets.parse("2"), left.expr());
            Expr margin = Exprs.binary(Operator.MINUS, scaled, right.expr());
            int cost = left.cost() + PredicateCost.ATOM + PredicateCost.ARITHMETIC + factor;
            CandidateTerm term =
                new CandidateTerm(margin, null, cost, CandidateTerm.Kind.COMPUTED, Set.of());
            single(new Column(term, Sort.NUMBER, values, Long.MAX_VALUE));
          }
        }
      }
    }
  }

  private static long variety(Column column) {
    return Arrays.stream(column.values()).distinct().limit(3).count();
  }

  private void single(Column column) {
    CandidateTerm candidate = column.candidate();
    long[] values = column.values();
    int cost = PredicateCost.ATOM + candidate.cost();
    boolean needed = candidate.kind() != CandidateTerm.Kind.COMPUTED;
    if (column.sort().equals(Sort.BOOL)) {
      add(new Atom(candidate, null, null, "", cost, RowSet.of(size, r -> values[r] != 0)), needed);
      return;
    }
    boolean number = column.sort().equals(Sort.NUMBER);
    long[] seen = Arrays.stream(values).distinct().sorted().toArray();
    for (long value : seen) {
      Budget.poll();
      String text = column.sort().decode(value).toString();
      int extra =
          candidate.kind() == CandidateTerm.Kind.FIXED
              ? PredicateCost.LITERAL
              : !number || value == 0 ? 0 : value == 1 || value == 2 ? 1 : 3;
      // For the highest value so far, a threshold also covers those that may yet come.
      boolean highest =
          number && value == seen[seen.length - 1] && seen.length > 2 && value < column.high();
      if (!number || (seen.length <= MOST_PAIRED && !highest) || value == seen[0]) {
        RowSet rows = RowSet.of(size, r -> values[r] == value);
        add(new Atom(candidate, Operator.EQUAL, null, text, cost + extra + 1, rows), needed);
      }
      if (number) {
        RowSet rows = RowSet.of(size, r -> values[r] >= value);
        int more = isTotal(column) && value > 1 ? 0 : 1;
        add(new Atom(candidate, Operator.AT_LEAST, null, text, cost + extra + more, rows), needed);
      }
    }
  }

  private void pair(Column later, Column earlier) {
    boolean swap =
        later.candidate().kind() == CandidateTerm.Kind.FIXED
            && earlier.candidate().kind() != CandidateTerm.Kind.FIXED;
    Column first = swap ? earlier : later;
    Column second = swap ? later : earlier;
    CandidateTerm left = first.candidate();
    CandidateTerm right = second.candidate();
    long[] a = first.values();
    long[] b = second.values();
    int cost = PredicateCost.ATOM + left.cost() + right.cost();
    // What never varies here is no better than a number, and may be equal to one by accident.
    boolean constant =
        right.kind() == CandidateTerm.Kind.FIXED && Arrays.stream(b).allMatch(v -> v == b[0]);
    if (constant && (isTotal(first) || !left.isRelatedTo(right))) {
      return;
    }
    boolean number = first.sort().equals(Sort.NUMBER);
    if (first.sort().equals(Sort.BOOL)) {
      cost += PredicateCost.ATOM + 1;
    } else if (number && !left.isRelatedTo(right)) {
      if (left.cost() > PredicateCost.QUANTIFIER + 1) {
        return;
      }
      cost += left.units().isEmpty() || right.units().isEmpty() ? 2 : PredicateCost.UNRELATED;
    }
    cost += left.kind() == CandidateTerm.Kind.FIXED ? PredicateCost.LITERAL : 0;
    // A count is seldom meant to be compared with a variable, and never with a mere flag.
    if (isTotal(first) && right.kind() != CandidateTerm.Kind.FIXED) {
      cost += variety(second) <= 2 ? 2 * PredicateCost.ATOM : PredicateCost.UNRELATED;
    }
    add(new Atom(left, Operator.EQUAL, right, "", cost, RowSet.of(size, r -> a[r] == b[r])), false);
    if (number && !(constant && right.cost() > 0)) {
      RowSet least = RowSet.of(size, r -> a[r] >= b[r]);
      add(new Atom(left, Operator.AT_LEAST, right, "", cost + 2, least), false);
      RowSet more = RowSet.of(size, r -> a[r] > b[r]);
      add(new Atom(left, Operator.GREATER, right, "", cost + 2, more), false);
    }
  }

  private void add(Atom atom, boolean needed) {
    RowSet opposite = all.minus(atom.rows());
    if (!atom.rows().isEmpty() && !opposite.isEmpty()) {
      RowSet key = distinct.containsKey(opposite) ? opposite : atom.rows();
      distinct.merge(key, atom, (old, other) -> other.cost() < old.cost() ? other : old);
      if (needed) {
        essential.add(key);
      }
    }
  }
}
