package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.PredicateUse;

/** A predicate as rows that exclude one another. Rows that no run gives are left out. */
public final class DecisionTable {
  /** A row has an answer to each test, which is null where the result does not depend on it. */
  public record Row(List<@Nullable Boolean> answers, boolean result) {}

  private static final int MOST_ATOMS = 8;
  private static final int MOST_ROWS = 16;

  private final List<PredicateUse> uses;
  private final List<Atom> atoms;
  private final String text;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Atom, Boolean> path = new LinkedHashMap<>();

  private DecisionTable(List<PredicateUse> uses, List<Atom> atoms, String text) {
    this.uses = uses;
    this.atoms = atoms;
    this.text = text;
  }

  /** Returns null if the table would be empty, or too large to help. */
  public static @Nullable DecisionTable of(LearntPredicate learnt, List<PredicateUse> uses) {
    CandidateFormula formula = learnt.formula();
    List<Atom> atoms = formula == null ? List.of() : List.copyOf(formula.atoms());
    if (formula == null || atoms.isEmpty() || atoms.size() > MOST_ATOMS) {
      return null;
    }
    DecisionTable table = new DecisionTable(uses, atoms, learnt.text());
    table.expand(formula);
    return table.rows.size() > MOST_ROWS ? null : table;
  }

  /** Returns the test of each column, in the modelling language. */
  public List<String> tests() {
    return atoms.stream().map(atom -> Printer.expression(atom.expr(isPlain(atom)))).toList();
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /**
   * Whether a column tests the atom and not its negation. A leading ! is avoided, and otherwise the
   * predicate's wording is followed.
   */
  private boolean isPlain(Atom atom) {
    Expr positive = atom.expr(true);
    return !(positive instanceof Expr.Not)
        && (atom.expr(false) instanceof Expr.Not || text.contains(Printer.expression(positive)));
  }

  private void expand(CandidateFormula formula) {
    if (rows.size() > MOST_ROWS || !occurs()) {
      return;
    }
    if (formula instanceof CandidateFormula.Constant result) {
      List<@Nullable Boolean> answers = new ArrayList<>();
      for (Atom atom : atoms) {
        Boolean value = path.get(atom);
        answers.add(value == null ? null : value == isPlain(atom));
      }
      rows.add(new Row(answers, result.value()));
      return;
    }
    Atom atom = formula.atoms().iterator().next();
    for (boolean value : new boolean[] {isPlain(atom), !isPlain(atom)}) {
      path.put(atom, value);
      expand(formula.given(atom, value));
    }
    path.remove(atom);
  }

  private boolean occurs() {
    List<CandidateFormula> literals = new ArrayList<>();
    path.forEach((atom, value) -> literals.add(new CandidateFormula.Literal(atom, value)));
    Expr row = CandidateFormula.join(true, literals).expr();
    return uses.stream().anyMatch(use -> use.allows(use.bit(row)));
  }
}
