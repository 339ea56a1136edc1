package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.check.Session;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.synthesis.Formula.Literal;

/**
 * At one size, 2 and {@code n - 1} cannot be told apart. This writes a predicate's numbers in terms
 * of the params where that makes it right at more of the next sizes.
 */
final class Generaliser {
  /** A test in a larger model. */
  record Larger(Session session, List<Case> cases) {}

  private static final int REACH = 2;
  private static final int MOST_CANDIDATES = 30;

  private Generaliser() {}

  /** The formula, and then the other ways to write it that are the same at these sizes. */
  static List<Formula> spellings(Formula formula, Map<String, Long> sizes) {
    Set<Atom> atoms = new LinkedHashSet<>();
    formula.collect(atoms);
    List<Formula> spellings = new ArrayList<>(List.of(formula));
    for (Atom atom : atoms) {
      long value = atom.value().matches("\\d{1,9}") ? Long.parseLong(atom.value()) : 0;
      List<Formula> earlier = List.copyOf(spellings);
      sizes.forEach(
          (param, size) -> {
            long offset = value - size;
            if (value > 1 && Math.abs(offset) <= REACH) {
              Atom other =
                  atom.with(
                      param + (offset == 0 ? "" : (offset < 0 ? " - " : " + ") + Math.abs(offset)));
              earlier.stream()
                  .limit(Math.max(0, MOST_CANDIDATES - spellings.size()))
                  .forEach(
                      each ->
                          spellings.add(
                              each.replace(
                                  old -> new Literal(old.equals(atom) ? other : old, true))));
            }
          });
    }
    return spellings;
  }

  /** The first of those that are right in the most models. */
  static Formula best(List<Formula> spellings, List<Larger> models) {
    Formula best = spellings.get(0);
    long most = -1;
    for (Formula formula : spellings) {
      long right =
          most == models.size()
              ? most
              : models.stream().filter(model -> isRight(formula.expr(), model)).count();
      if (right > most) {
        best = formula;
        most = right;
      }
    }
    return best;
  }

  static boolean isRight(Expr expr, Larger model) {
    Session session = model.session();
    return model.cases().stream()
        .allMatch(
            use ->
                Examples.read(session, use, expr) != null
                    && !session.solver().satisfiable(use.errors(session, expr)));
  }
}
