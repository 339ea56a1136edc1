package roundtable.internal.frontend;

import static roundtable.internal.syntax.ast.Exprs.call;
import static roundtable.internal.syntax.ast.Exprs.not;

import java.util.Objects;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;

/**
 * Restates a claim for perfect recall or the clock, where formulas look along one run.
 *
 * <p>"On all paths from here" is what an agent who sees everything knows. Where the claim as a
 * whole or an enclosing K ranges over those paths already, nothing need be said. An unbounded
 * operator is taken only where cutting it off at the horizon cannot make a true claim fail.
 */
final class CtlToBoundedLtl {
  /** Which of the paths from here decide what a formula contributes. */
  private enum Paths {
    ALL,
    SOME,
    THIS;

    Paths negated() {
      return this == ALL ? SOME : this == SOME ? ALL : THIS;
    }
  }

  private final ModalAnalysis modalities;
  private final Expr omniscient;
  private final boolean runsMayEnd;
  private boolean needsHorizon;
  private boolean needsOmniscience;

  CtlToBoundedLtl(ModalAnalysis modalities, Expr omniscient, boolean runsMayEnd) {
    this.modalities = modalities;
    this.omniscient = omniscient;
    this.runsMayEnd = runsMayEnd;
  }

  Expr of(Expr claim) {
    return of(claim, 1, Paths.ALL);
  }

  boolean needsHorizon() {
    return needsHorizon;
  }

  boolean needsOmniscience() {
    return needsOmniscience;
  }

  static boolean isMonotone(Operator operator) {
    return operator == Operator.AND || operator == Operator.OR || operator == Operator.IMPLIES;
  }

  /** The sign is 1 under an even number of negations, -1 under an odd one, and 0 under both. */
  private Expr of(Expr expr, int sign, Paths paths) {
    if (modalities.isPlain(expr)) {
      return expr;
    } else if (expr instanceof Expr.Not not) {
      return not(of(not.operand(), -sign, paths.negated()));
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary, sign, paths);
    }
    Expr.Call call = (Expr.Call) expr;
    Builtin builtin = Objects.requireNonNull(call.calledBuiltin());
    if (builtin.kind() == Builtin.Kind.KNOWLEDGE) {
      return call.withLastArgument(of(call.lastArgument(), sign, Paths.ALL));
    }
    PathOperator operator = PathOperator.of(builtin);
    if (operator == null) {
      throw new Unsupported(
          call.span(),
          "ATL, CTL* and O are checked together with knowledge only under the observational semantics.",
          null);
    }
    boolean safety =
        switch (operator) {
          case NEXT, ALWAYS -> true;
          case EVENTUALLY, UNTIL -> false;
        };
    if (builtin == operator.linear()) {
      return linear(operator, call, sign, paths, safety);
    }
    boolean all = builtin == operator.quantified(true);
    Paths wanted = all ? Paths.ALL : Paths.SOME;
    if (operator != PathOperator.NEXT && all != safety) {
      throw notAnInvariant(call);
    }
    Expr path = linear(operator, call, sign, wanted, all);
    if (paths == wanted) {
      return path;
    }
    needsOmniscience = true;
    Expr known = call(expr.span(), Builtin.DK, omniscient, all ? path : not(path));
    return all ? known : not(known);
  }

  private Expr binary(Expr.Binary binary, int sign, Paths paths) {
    Operator operator = binary.operator();
    if (!isMonotone(operator)) {
      return Exprs.mapOperands(binary, side -> of(side, 0, Paths.THIS));
    }
    boolean distributes = paths == (operator == Operator.AND ? Paths.ALL : Paths.SOME);
    boolean both = modalities.looksAhead(binary.left()) && modalities.looksAhead(binary.right());
    Paths inner = both && !distributes ? Paths.THIS : paths;
    Expr left =
        operator == Operator.IMPLIES
            ? of(binary.left(), -sign, inner.negated())
            : of(binary.left(), sign, inner);
    return new Expr.Binary(binary.span(), operator, left, of(binary.right(), sign, inner));
  }

  /** On a run that has ended in a deadlock, a weak operator is true and any other false. */
  private Expr linear(PathOperator operator, Expr.Call call, int sign, Paths paths, boolean weak) {
    Paths inner = paths;
    if (operator != PathOperator.NEXT) {
      if (sign != (weak ? 1 : -1)) {
        throw notAnInvariant(call);
      }
      needsHorizon = true;
      inner = paths == (weak ? Paths.ALL : Paths.SOME) ? paths : Paths.THIS;
    }
    Expr operand = of(call.lastArgument(), sign, inner);
    if (operator == PathOperator.NEXT && !weak && runsMayEnd) {
      return not(call(call.span(), operator.linear(), not(operand)));
    }
    return call.arguments().size() == 1
        ? call(call.span(), operator.linear(), operand)
        : call(
            call.span(), operator.linear(), of(call.arguments().get(0), sign, Paths.THIS), operand);
  }

  private static Unsupported notAnInvariant(Expr.Call call) {
    return new Unsupported(
        call.span(),
        "With memory or a clock, only invariants and formulas that look a fixed number of steps ahead are checked. No horizon settles this "
            + call.calledBuiltin()
            + ".",
        null);
  }
}
