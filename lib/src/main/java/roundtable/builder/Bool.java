package roundtable.builder;

import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;

/** A formula, or any other expression whose value is true or false. */
public final class Bool extends Term<Bool> {
  Bool(Code code) {
    super(code);
  }

  @Override
  Bool like(Code other) {
    return new Bool(other);
  }

  /** {@code this && other}. */
  public Bool and(Bool other) {
    return like(code.join(Operator.AND, other.code));
  }

  /** {@code this || other}. */
  public Bool or(Bool other) {
    return like(code.join(Operator.OR, other.code));
  }

  /** {@code this ^ other}. */
  public Bool xor(Bool other) {
    return like(code.join(Operator.XOR, other.code));
  }

  /** {@code this -> other}. */
  public Bool implies(Bool other) {
    return like(code.join(Operator.IMPLIES, other.code));
  }

  /** {@code this <-> other}. */
  public Bool iff(Bool other) {
    return like(code.join(Operator.IFF, other.code));
  }

  /** {@code this ? then : otherwise}. */
  public <T extends Term<T>> T choose(T then, T otherwise) {
    return then.like(
        new Code(new Expr.Conditional(Exprs.NOWHERE, expr(), then.expr(), otherwise.expr())));
  }

  /**
   * {@code this implements meaning}: runs as this guess, and adds the check that it agrees with the
   * meaning. It can only be a whole condition, or the whole right side of an assignment.
   */
  public Bool implementing(Bool meaning) {
    return like(new Code(expr(), meaning.expr(), Code.Role.VALUE));
  }
}
