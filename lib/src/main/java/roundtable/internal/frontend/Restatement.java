package roundtable.internal.frontend;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;

/** A claim as a formula of our language, and what to check it under. */
public record Restatement(
    Expr formula, Semantics semantics, @Nullable Integer horizon, String note) {

  /**
   * The semantics and horizon apply unless the claim has its own.
   *
   * @param pathsAreEndless whether no path that counts ends in a deadlock
   * @throws Unsupported if the claim cannot be checked so
   */
  public static Restatement of(
      ImportedFormula claim,
      ImportedModel model,
      Semantics given,
      @Nullable Integer givenHorizon,
      BooleanSupplier pathsAreEndless) {
    if (claim.meaning() instanceof ImportedFormula.Foreign foreign) {
      throw new Unsupported(claim.span(), foreign.reason(), null);
    }
    Expr formula = ((ImportedFormula.Formula) claim.meaning()).expr();
    Semantics semantics = claim.semantics() != null ? claim.semantics() : given;
    Integer horizon = claim.horizon() != null ? claim.horizon() : givenHorizon;
    ModalAnalysis modalities = new ModalAnalysis();
    LtlToCtl overStates = new LtlToCtl(modalities, pathsAreEndless);
    if (semantics == Semantics.OBSERVATIONAL) {
      return new Restatement(overStates.of(formula), semantics, givenHorizon, "");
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
      if (modalities.hasLinear(formula) && !pathsAreEndless.getAsBoolean()) {
        throw new Unsupported(
            claim.span(),
            "A linear-time formula speaks of endless paths, and this model has deadlocks.",
            "Use AX or AG, or the observational semantics.");
      }
      return new Restatement(restated, semantics, horizon, "");
    } catch (Unsupported unbounded) {
      if (modalities.hasKnowledge(formula)) {
        throw unbounded;
      }
      return new Restatement(
          overStates.of(formula),
          Semantics.OBSERVATIONAL,
          givenHorizon,
          "for all time: without knowledge, memory makes no difference");
    }
  }

  /**
   * Without knowledge the semantics makes no difference, and fixpoints are faster than runs. This
   * is the claim for all time, if it has no knowledge.
   */
  public static @Nullable Restatement forAllTime(
      ImportedFormula claim, ImportedModel model, BooleanSupplier pathsAreEndless) {
    if (!(claim.meaning() instanceof ImportedFormula.Formula formula)) {
      return null;
    }
    ModalAnalysis modalities = new ModalAnalysis();
    Expr expr = formula.expr();
    return modalities.hasKnowledge(expr)
            || !modalities.looksAhead(expr)
            || claim.semantics() != null
        ? null
        : of(claim, model, Semantics.OBSERVATIONAL, null, pathsAreEndless);
  }

  /** ATL, deontic logic, CTL* or LTL, if checking the claim takes one of them; else empty. */
  public String logicBeyondCtl(ImportedFormula claim) {
    Expr written = ((ImportedFormula.Formula) claim.meaning()).expr();
    if (calls(written, Builtin.COALITION)) {
      return "ATL";
    } else if (calls(written, Builtin.O)) {
      return "deontic logic";
    } else if (calls(written, Builtin.A) || calls(written, Builtin.E)) {
      return "CTL*";
    }
    return calls(formula, Builtin.A) || calls(formula, Builtin.E) ? "LTL" : "";
  }

  private static boolean calls(Expr formula, Builtin operator) {
    return formula.subexpressions().stream().anyMatch(part -> part.calls(operator));
  }

  /** Whether a formula has X, G, F or U outside every path quantifier and knowledge. */
  public static boolean isAboutAPath(Expr formula) {
    return new ModalAnalysis().isPath(formula);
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
