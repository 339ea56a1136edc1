package roundtable.internal.frontend;

import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Expr;

/**
 * A claim as a formula of our language, and what to check it under.
 *
 * @param assumesSuccessors whether it means what the claim does only in a model without deadlocks
 */
public record Restatement(
    Expr formula,
    Semantics semantics,
    @Nullable Integer horizon,
    boolean assumesSuccessors,
    String note) {

  /**
   * The semantics and horizon apply unless the claim has its own.
   *
   * @throws Unsupported if the claim cannot be checked so
   */
  public static Restatement of(
      ImportedFormula claim, ImportedModel model, Semantics given, @Nullable Integer givenHorizon) {
    if (claim.meaning() instanceof ImportedFormula.Foreign foreign) {
      throw new Unsupported(claim.span(), foreign.reason(), null);
    }
    Expr formula = ((ImportedFormula.Formula) claim.meaning()).expr();
    Semantics semantics = claim.semantics() != null ? claim.semantics() : given;
    Integer horizon = claim.horizon() != null ? claim.horizon() : givenHorizon;
    ModalAnalysis modalities = new ModalAnalysis();
    boolean linear = modalities.hasLinear(formula);
    if (semantics == Semantics.OBSERVATIONAL) {
      return new Restatement(
          new LtlToCtl(modalities).ofClaim(formula), semantics, givenHorizon, linear, "");
    }
    CtlToBoundedLtl bounded =
        new CtlToBoundedLtl(modalities, model.omniscient(), model.alive() != null);
    try {
      Expr restated = bounded.of(formula);
      if (bounded.needsHorizon() && horizon == null) {
        throw new Unsupported(
            claim.span(),
            "Under the " + semantics + " semantics an invariant is checked up to a horizon.",
            "Give one, as in --horizon 10.");
      }
      return new Restatement(restated, semantics, horizon, linear, "");
    } catch (Unsupported unbounded) {
      if (modalities.hasKnowledge(formula)) {
        throw unbounded;
      }
      return new Restatement(
          new LtlToCtl(modalities).ofClaim(formula),
          Semantics.OBSERVATIONAL,
          givenHorizon,
          linear,
          "for all time: without knowledge, memory makes no difference");
    }
  }

  /**
   * Without knowledge the semantics makes no difference, and fixpoints are faster than runs. This
   * is the claim for all time, if it has no knowledge and can be said so.
   */
  public static @Nullable Restatement forAllTime(ImportedFormula claim, ImportedModel model) {
    if (!(claim.meaning() instanceof ImportedFormula.Formula formula)) {
      return null;
    }
    ModalAnalysis modalities = new ModalAnalysis();
    Expr expr = formula.expr();
    try {
      return modalities.hasKnowledge(expr)
              || !modalities.looksAhead(expr)
              || claim.semantics() != null
          ? null
          : of(claim, model, Semantics.OBSERVATIONAL, null);
    } catch (Unsupported unbounded) {
      return null;
    }
  }

  /** Whether a formula has no operator of time or knowledge. */
  public static boolean isPlain(Expr formula) {
    return new ModalAnalysis().isPlain(formula);
  }

  /** Whether, with memory or a clock, the claim would need an agent who sees everything. */
  public static boolean needsOmniscience(Expr formula) {
    CtlToBoundedLtl bounded = new CtlToBoundedLtl(new ModalAnalysis(), formula, false);
    try {
      bounded.of(formula);
      return bounded.needsOmniscience();
    } catch (Unsupported neverAsked) {
      return false;
    }
  }
}
