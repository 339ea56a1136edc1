package roundtable.internal.frontend;

import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;

/**
 * Restates a claim for the observational semantics, where only the top level may look along a run.
 */
final class LtlToCtl {
  static final String UNBOUNDED =
      "This is LTL or CTL* without a bound, which Roundtable does not have.";

  private final Shape shape;

  LtlToCtl(Shape shape) {
    this.shape = shape;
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
    if (!shape.hasLinear(expr)) {
      return expr;
    }
    String name = Build.callee(expr);
    if (!(expr instanceof Expr.Call call) || name.equals("X")) {
      return Build.map(expr, this::of);
    } else if (Shape.EPISTEMIC.contains(name) || name.equals("AX") || name.equals("AG")) {
      return Shape.withOperand(call, onPaths(Shape.operand(call), true));
    } else if (name.equals("EX") || name.equals("EF")) {
      return Shape.withOperand(call, onPaths(Shape.operand(call), false));
    } else if (Shape.LINEAR.contains(name) || call.arguments().stream().anyMatch(shape::isPath)) {
      throw unbounded(expr);
    }
    return Build.map(expr, this::of);
  }

  private static Unsupported unbounded(Expr expr) {
    return new Unsupported(expr.span(), UNBOUNDED, "CTL's AG, AF and AU may say the same.");
  }

  /** The states where a formula holds on all paths, or on some. No state is without a successor. */
  private Expr onPaths(Expr expr, boolean all) {
    if (!shape.isPath(expr)) {
      return of(expr);
    } else if (expr instanceof Expr.Not not) {
      return Build.not(onPaths(not.operand(), !all));
    } else if (expr instanceof Expr.Call call) {
      if (!Build.callee(call).equals("X")) {
        throw unbounded(expr);
      }
      Expr later = onPaths(Shape.operand(call), all);
      long ticks =
          call.arguments().get(0) instanceof Expr.Numeral count
              ? count.value().floor().longValueExact()
              : 1;
      for (long i = 0; i < ticks; i++) {
        later = Build.call(expr.span(), all ? "AX" : "EX", later);
      }
      return later;
    }
    Expr.Binary binary = (Expr.Binary) expr;
    Operator operator = binary.operator();
    boolean both = shape.isPath(binary.left()) && shape.isPath(binary.right());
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
