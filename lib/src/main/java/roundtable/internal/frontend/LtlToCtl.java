package roundtable.internal.frontend;

import java.util.function.BooleanSupplier;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;

/**
 * Restates a claim for the observational semantics, with a path quantifier round each formula of
 * linear time. The claim as a whole, and what is known, are about all paths.
 */
final class LtlToCtl {
  private final ModalAnalysis modalities;
  private final BooleanSupplier pathsAreEndless;

  LtlToCtl(ModalAnalysis modalities, BooleanSupplier pathsAreEndless) {
    this.modalities = modalities;
    this.pathsAreEndless = pathsAreEndless;
  }

  Expr of(Expr expr) {
    if (!modalities.hasLinear(expr)) {
      return expr;
    } else if (modalities.isPath(expr)) {
      return quantified(expr, true);
    }
    Builtin builtin = expr.calledBuiltin();
    PathOperator operator = PathOperator.of(builtin);
    if (expr instanceof Expr.Call call) {
      if (builtin == Builtin.A || builtin == Builtin.E || builtin == Builtin.COALITION) {
        return call.withLastArgument(withinPath(call.lastArgument()));
      } else if (operator != null && call.arguments().stream().anyMatch(modalities::isPath)) {
        return underCtl(call, operator, builtin == operator.quantified(true));
      }
    }
    return Exprs.mapOperands(expr, this::of);
  }

  /** In {@code AF(G(p))}, the G is about the same path as the F. */
  private Expr underCtl(Expr.Call call, PathOperator operator, boolean all) {
    boolean commutes =
        operator == PathOperator.NEXT
            || operator == (all ? PathOperator.ALWAYS : PathOperator.EVENTUALLY);
    return commutes && suitsCtl(call.lastArgument(), all)
        ? call.withLastArgument(inCtl(call.lastArgument(), all))
        : quantified(Exprs.call(call.span(), operator.linear(), call.arguments()), all);
  }

  private Expr withinPath(Expr expr) {
    return modalities.isPath(expr) ? Exprs.mapOperands(expr, this::withinPath) : of(expr);
  }

  /** A tableau doubles with each X, so X becomes AX or EX wherever that says the same. */
  private Expr quantified(Expr path, boolean all) {
    return suitsCtl(path, all)
        ? inCtl(path, all)
        : Exprs.call(path.span(), all ? Builtin.A : Builtin.E, withinPath(path));
  }

  private boolean suitsCtl(Expr expr, boolean all) {
    if (!modalities.isPath(expr)) {
      return pathsAreEndless.getAsBoolean();
    } else if (expr instanceof Expr.Not not) {
      return suitsCtl(not.operand(), !all);
    } else if (expr instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      boolean both = modalities.isPath(binary.left()) && modalities.isPath(binary.right());
      return CtlToBoundedLtl.isMonotone(operator)
          && (!both || (operator == Operator.AND) == all)
          && suitsCtl(binary.left(), all != (operator == Operator.IMPLIES))
          && suitsCtl(binary.right(), all);
    }
    return expr instanceof Expr.Call call
        && call.calls(Builtin.X)
        && suitsCtl(call.lastArgument(), all);
  }

  /** The states where a formula that suits CTL holds on all paths, or on some. */
  private Expr inCtl(Expr expr, boolean all) {
    if (!modalities.isPath(expr)) {
      return of(expr);
    } else if (expr instanceof Expr.Not not) {
      return Exprs.not(inCtl(not.operand(), !all));
    } else if (expr instanceof Expr.Call call) {
      Expr later = inCtl(call.lastArgument(), all);
      long ticks = call.arguments().get(0) instanceof Expr.Numeral n ? Exprs.integerValue(n) : 1;
      for (long i = 0; i < ticks; i++) {
        later = Exprs.call(expr.span(), PathOperator.NEXT.quantified(all), later);
      }
      return later;
    }
    Expr.Binary binary = (Expr.Binary) expr;
    return new Expr.Binary(
        expr.span(),
        binary.operator(),
        inCtl(binary.left(), all != (binary.operator() == Operator.IMPLIES)),
        inCtl(binary.right(), all));
  }
}
