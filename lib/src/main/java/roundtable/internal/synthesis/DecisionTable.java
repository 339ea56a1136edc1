package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.check.Session;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/** Shows a predicate as rows that exclude one another. Rows that no run gives are left out. */
final class DecisionTable {
  private static final int MOST_ATOMS = 8;
  private static final int MOST_ROWS = 16;

  private final Session session;
  private final List<Case> cases;
  private final List<Atom> atoms;
  private final String text;
  private final List<List<Phrase>> rows = new ArrayList<>();
  private final Map<Atom, Boolean> path = new LinkedHashMap<>();

  private DecisionTable(Session session, List<Case> cases, List<Atom> atoms, String text) {
    this.session = session;
    this.cases = cases;
    this.atoms = atoms;
    this.text = text;
  }

  /** Nothing, if the table would be no help. */
  static List<Block> of(Session session, Found found, List<Case> cases) {
    Formula formula = found.formula();
    Set<Atom> atoms = new LinkedHashSet<>();
    if (formula != null) {
      formula.collect(atoms);
    }
    if (formula == null || atoms.isEmpty() || atoms.size() > MOST_ATOMS) {
      return List.of();
    }
    DecisionTable table = new DecisionTable(session, cases, List.copyOf(atoms), found.text());
    table.expand(formula);
    List<Phrase> header = new ArrayList<>();
    atoms.forEach(
        atom -> header.add(Phrase.EMPTY.code(Printer.expression(atom.expr(table.isPlain(atom))))));
    header.add(Phrase.of("result"));
    List<Block.Row> rows =
        table.rows.stream().map(cells -> new Block.Row(cells, false, false, "")).toList();
    return rows.size() > MOST_ROWS
        ? List.of()
        : List.of(
            new Block.Table(Phrase.EMPTY, header, rows, Set.of(atoms.size()), false, List.of()));
  }

  /** A column is headed by its atom with no ! in front, and otherwise as the predicate has it. */
  private boolean isPlain(Atom atom) {
    Expr positive = atom.expr(true);
    return !(positive instanceof Expr.Not)
        && (atom.expr(false) instanceof Expr.Not || text.contains(Printer.expression(positive)));
  }

  private void expand(Formula formula) {
    if (rows.size() > MOST_ROWS || !occurs()) {
      return;
    }
    if (formula instanceof Formula.Constant result) {
      List<Phrase> cells = new ArrayList<>();
      for (Atom atom : atoms) {
        Boolean value = path.get(atom);
        cells.add(
            value == null
                ? Phrase.of("any", Phrase.Style.MUTED)
                : Phrase.of(value == isPlain(atom) ? "yes" : "no"));
      }
      cells.add(Phrase.of(String.valueOf(result.value()), Phrase.Style.STRONG));
      rows.add(cells);
      return;
    }
    Set<Atom> left = new LinkedHashSet<>();
    formula.collect(left);
    Atom atom = left.iterator().next();
    for (boolean value : new boolean[] {isPlain(atom), !isPlain(atom)}) {
      path.put(atom, value);
      expand(formula.given(atom, value));
    }
    path.remove(atom);
  }

  private boolean occurs() {
    List<Formula> literals = new ArrayList<>();
    path.forEach((atom, value) -> literals.add(new Formula.Literal(atom, value)));
    Expr row = Formula.join(true, literals).expr();
    return cases.stream()
        .anyMatch(use -> session.solver().satisfiable(use.where(session, use.bit(session, row))));
  }
}
