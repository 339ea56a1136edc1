package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.SizeParams;
import roundtable.internal.synthesis.learn.CandidateFormula.Literal;

/**
 * Rewrites the numbers in a predicate in terms of the params, where that makes it right at more of
 * the neighbouring sizes. This is needed because at one size 2 and {@code n - 1} cannot be told
 * apart.
 */
public final class SizeGeneraliser {

  private static final int REACH = 2;
  private static final int MOST_CANDIDATES = 30;

  private SizeGeneraliser() {}

  /** The formula, and then the other ways to write it that are the same at these sizes. */
  public static List<CandidateFormula> spellings(
      CandidateFormula formula, Map<String, Long> sizes) {

    List<CandidateFormula> spellings = new ArrayList<>(List.of(formula));
    for (Atom atom : formula.atoms()) {
      long value = atom.value().matches("\\d{1,9}") ? Long.parseLong(atom.value()) : 0;
      List<CandidateFormula> earlier = List.copyOf(spellings);
      for (Map.Entry<String, Long> size : sizes.entrySet()) {
        long offset = value - size.getValue();
        if (value > 1 && Math.abs(offset) <= REACH) {
          String shift = offset == 0 ? "" : (offset < 0 ? " - " : " + ") + Math.abs(offset);
          Atom other = atom.with(size.getKey() + shift);
          earlier.stream()
              .limit(Math.max(0, MOST_CANDIDATES - spellings.size()))
              .map(each -> each.replace(old -> new Literal(old.equals(atom) ? other : old, true)))
              .forEach(spellings::add);
        }
      }
    }
    return spellings;
  }

  /**
   * Returns the spelling that is right at the most neighbouring sizes. A larger model can cost far
   * more than all the rest of synthesis, so those are tried only if the smaller ones do not single
   * out one spelling.
   *
   * @param usesAt gives the uses of each test with this meaning, in the model with those params
   */
  public static CandidateFormula best(
      List<CandidateFormula> spellings,
      Map<String, Long> sizes,
      Function<Map<String, Long>, List<List<PredicateUse>>> usesAt) {
    List<List<PredicateUse>> smaller = models(SizeParams.shifted(sizes, -1), usesAt);
    List<CandidateFormula> fitting =
        spellings.stream()
            .filter(formula -> smaller.stream().allMatch(model -> isRight(formula.expr(), model)))
            .limit(2)
            .toList();
    return fitting.size() == 1
        ? fitting.get(0)
        : best(spellings, models(SizeParams.shifted(sizes, 1), usesAt));
  }

  private static List<List<PredicateUse>> models(
      List<Map<String, Long>> sizes, Function<Map<String, Long>, List<List<PredicateUse>>> usesAt) {
    return sizes.stream().flatMap(params -> usesAt.apply(params).stream()).toList();
  }

  /** Returns the first spelling that is right in the most models, each given by its uses. */
  private static CandidateFormula best(
      List<CandidateFormula> spellings, List<List<PredicateUse>> models) {
    CandidateFormula best = spellings.get(0);
    long most = -1;
    for (CandidateFormula formula : spellings) {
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

  public static boolean isRight(Expr expr, List<PredicateUse> uses) {
    return uses.stream().allMatch(use -> use.isSolvedBy(expr));
  }
}
