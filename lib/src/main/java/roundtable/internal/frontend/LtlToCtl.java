package roundtable.internal.frontend;

import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;

/**
 * Restates a claim for the observational semantics, where only the top level may look along a run.
 */
final class LtlToCtl {

  private final ModalAnalysis modalities;

  LtlToCtl(ModalAnalysis modalities) {
    this.modalities = modalities;
  }

  /** Fixpoints are far cheaper than runs, so X becomes AX wherever that says the same. */
  Expr ofClaim(Expr claim) {
    try {
      return onPaths(claim, true);
    } catch (Unsupported needsRuns) {
      return of(claim);
    }
  }

  private Expr of(Expr expr) {
    if (!modalities.hasLinear(expr)) {
      return expr;
    }
    Builtin operator = expr.calledBuiltin();
    if (!(expr instanceof Expr.Call call) || operator == null || operator == Builtin.X) {
      return Exprs.mapOperands(expr, this::of);
    } else if (operator.kind() == Builtin.Kind.KNOWLEDGE
        || operator == Builtin.AX
        || operator == Builtin.AG) {
      return call.withLastArgument(onPaths(call.lastArgument(), true));
    } else if (operator == Builtin.EX || operator == Builtin.EF) {
      return call.withLastArgument(onPaths(call.lastArgument(), false));
    } else if (operator.kind() == Builtin.Kind.FUTURE
        || call.arguments().stream().anyMatch(modalities::isPath)) {
      throw unbounded(expr);
    }
    return Exprs.mapOperands(expr, this::of);
  }

  private static Unsupported unbounded(Expr expr) {
    return new Unsupported(
        expr.span(),
        "This is LTL or CTL* without a bound, which Roundtable does not have.",
        "CTL's AG, AF and AU may say the same.");
  }

  /** The states where a formula holds on all paths, or on some. No state is without a successor. */
  private Expr onPaths(Expr expr, boolean all) {
    if (!modalities.isPath(expr)) {
      return of(expr);
    } else if (expr instanceof Expr.Not not) {
      return Exprs.not(onPaths(not.operand(), !all));
    } else if (expr instanceof Expr.Call call) {
      if (!call.calls(Builtin.X)) {
        throw unbounded(expr);
      }
      Expr later = onPaths(call.lastArgument(), all);
      long ticks = call.arguments().get(0) instanceof Expr.Numeral n ? Exprs.integerValue(n) : 1;
      for (long i = 0; i < ticks; i++) {
        later = Exprs.call(expr.span(), PathOperator.NEXT.quantified(all), later);
      }
      return later;
    }
    Expr.Binary binary = (Expr.Binary) expr;
    Operator operator = binary.operator();
    boolean both = modalities.isPath(binary.left()) && modalities.isPath(binary.right());
    if (!CtlToBoundedLtl.isMonotone(operator) || (both && (operator == Operator.AND) != all)) {
      throw new Unsupported(
          expr.span(),
          "This combination of X inside knowledge or a branching operator is CTL*, which Roundtable does not have.",
          "Write AX or EX.");
    }
    return new Expr.Binary(
        expr.span(),
        operator,
        onPaths(binary.left(), all != (operator == Operator.IMPLIES)),
        onPaths(binary.right(), all));
  }
}
