package roundtable.internal.frontend;

import static roundtable.internal.frontend.Build.call;
import static roundtable.internal.frontend.Build.not;

import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Expr;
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

  private final Shape shape;
  private final Expr omniscient;
  private final Expr alive;
  private boolean needsHorizon;
  private boolean needsOmniscience;

  CtlToBoundedLtl(Shape shape, Expr omniscient, Expr alive) {
    this.shape = shape;
    this.omniscient = omniscient;
    this.alive = alive;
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
    if (shape.isPlain(expr)) {
      return expr;
    } else if (expr instanceof Expr.Not not) {
      return not(of(not.operand(), -sign, paths.negated()));
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary, sign, paths);
    }
    Expr.Call call = (Expr.Call) expr;
    String name = Build.callee(call);
    if (Shape.EPISTEMIC.contains(name)) {
      return Shape.withOperand(call, of(Shape.operand(call), sign, Paths.ALL));
    } else if (Shape.LINEAR.contains(name)) {
      return linear(name, call, sign, paths, !name.equals("F") && !name.equals("U"));
    }
    boolean all = name.startsWith("A");
    Paths wanted = all ? Paths.ALL : Paths.SOME;
    if (!name.endsWith("X") && all != name.endsWith("G")) {
      throw notAnInvariant(call);
    }
    Expr path = linear(name.substring(1), call, sign, wanted, all);
    if (paths == wanted) {
      return path;
    }
    needsOmniscience = true;
    Expr known = call(expr.span(), "DK", omniscient, all ? path : not(path));
    return all ? known : not(known);
  }

  private Expr binary(Expr.Binary binary, int sign, Paths paths) {
    Operator operator = binary.operator();
    if (!isMonotone(operator)) {
      return Build.map(binary, side -> of(side, 0, Paths.THIS));
    }
    boolean distributes = paths == (operator == Operator.AND ? Paths.ALL : Paths.SOME);
    boolean both = shape.looksAhead(binary.left()) && shape.looksAhead(binary.right());
    Paths inner = both && !distributes ? Paths.THIS : paths;
    Expr left =
        operator == Operator.IMPLIES
            ? of(binary.left(), -sign, inner.negated())
            : of(binary.left(), sign, inner);
    return new Expr.Binary(binary.span(), operator, left, of(binary.right(), sign, inner));
  }

  /** On a run that has ended in a deadlock, a weak operator is true and any other false. */
  private Expr linear(String name, Expr.Call call, int sign, Paths paths, boolean weak) {
    Paths inner = paths;
    if (!name.equals("X")) {
      if (sign != (weak ? 1 : -1)) {
        throw notAnInvariant(call);
      }
      needsHorizon = true;
      inner = paths == (weak ? Paths.ALL : Paths.SOME) ? paths : Paths.THIS;
    }
    Expr operand = of(Shape.operand(call), sign, inner);
    if (!Build.is(alive, true)) {
      operand = Build.binary(weak ? Operator.IMPLIES : Operator.AND, alive, operand);
    }
    return call.arguments().size() == 1
        ? call(call.span(), name, operand)
        : call(call.span(), name, of(call.arguments().get(0), sign, Paths.THIS), operand);
  }

  private static Unsupported notAnInvariant(Expr.Call call) {
    return new Unsupported(
        call.span(),
        "With memory or a clock, only invariants and formulas that look a fixed number of steps ahead are checked. No horizon settles this "
            + Build.callee(call)
            + ".",
        null);
  }
}
