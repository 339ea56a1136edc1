package roundtable.builder;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * The syntax tree of a term, and what the term can be used as.
 *
 * @param meaning the formula after {@code implements}, if the tree is a guess
 */
record Code(Expr tree, @Nullable Expr meaning, Role role) {
  /** What the expression can be used as, besides a value. */
  enum Role {
    VALUE,
    SHARED_VARIABLE,
    OWN_VARIABLE,
    /** An agent's def or named observation. */
    OWN_NAME
  }

  Code(Expr tree) {
    this(tree, null, Role.VALUE);
  }

  static Code name(String name) {
    return new Code(new Expr.Name(Exprs.NOWHERE, name));
  }

  static Code name(Builtin builtin) {
    return name(builtin.toString());
  }

  static Code call(Builtin builtin, Expr... arguments) {
    return new Code(Exprs.call(Exprs.NOWHERE, builtin, arguments));
  }

  Code as(Role other) {
    return new Code(tree, meaning, other);
  }

  /** The tree, for use inside a larger expression, where a guess cannot stand. */
  Expr expr() {
    if (meaning != null) {
      throw new IllegalArgumentException(
          "'" + this + "' can only be a whole condition or the whole right side of an assignment.");
    }
    return tree;
  }

  Code join(Operator operator, Code right) {
    return new Code(Exprs.binary(operator, expr(), right.expr()));
  }

  Code index(Num index) {
    return new Code(new Expr.Index(Exprs.NOWHERE, expr(), index.expr()), null, role);
  }

  @Override
  public String toString() {
    return Printer.expression(tree)
        + (meaning == null ? "" : " implements " + Printer.expression(meaning));
  }
}
