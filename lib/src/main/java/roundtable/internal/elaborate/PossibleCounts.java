package roundtable.internal.elaborate;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Variable;

/**
 * Bounds how many of some conditions can hold at once. A conditional draw needs a choice for each
 * such number, and usually few are possible: of the conditions {@code d != x}, all but one hold.
 */
final class PossibleCounts {
  /** The values of cells are tried only while that takes no more evaluations than this. */
  private static final long EVALUATIONS = 200_000;

  private final Terms terms;
  private final List<Term> conditions;
  private final Map<Cell, Action.Write> values = new HashMap<>();
  private final BitSet counts = new BitSet();

  private PossibleCounts(Terms terms, List<Term> conditions) {
    this.terms = terms;
    this.conditions = conditions;
  }

  /** In increasing order, without 0. It may list too many numbers, but never too few. */
  static List<Integer> of(List<Term> conditions, Terms terms) {
    Set<Cell> cells = new LinkedHashSet<>();
    conditions.forEach(condition -> cells.addAll(condition.cells()));
    double evaluations = conditions.size();
    for (Cell cell : cells) {
      evaluations *= (double) cell.variable().type().size();
    }
    PossibleCounts search = new PossibleCounts(terms, conditions);
    search.tryEach(evaluations <= EVALUATIONS ? List.copyOf(cells) : List.of());
    return search.counts.stream().filter(count -> count > 0).boxed().toList();
  }

  private void tryEach(List<Cell> cells) {
    if (cells.isEmpty()) {
      Budget.poll();
      List<Term> left =
          conditions.stream().map(new Substitution(terms, false, List.of(values))::apply).toList();
      counts.set(
          (int) left.stream().filter(Term::isTrue).count(),
          (int) left.stream().filter(condition -> !condition.isFalse()).count() + 1);
      return;
    }
    Variable variable = cells.get(0).variable();
    for (long value = variable.type().low(); value <= variable.type().high(); value++) {
      Term constant = terms.constant(variable.type().sort(), value);
      values.put(
          cells.get(0),
          new Action.Write(terms.truth(true), constant, variable.declaration().span()));
      tryEach(cells.subList(1, cells.size()));
    }
  }
}
