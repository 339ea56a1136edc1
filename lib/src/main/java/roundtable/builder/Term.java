package roundtable.builder;

import java.util.List;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * An expression of a model.
 *
 * @param <T> the class itself, so that only like is compared with like
 */
public abstract sealed class Term<T extends Term<T>> permits Bool, Num, Symbol, Array {
  final Code code;

  Term(Code code) {
    this.code = code;
  }

  /** Another term of this type. */
  abstract T like(Code other);

  Expr expr() {
    return code.expr();
  }

  String text() {
    return Printer.expression(expr());
  }

  static List<Expr> exprs(Term<?> first, Term<?>[] more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).map(term -> term.expr()).toList();
  }

  /** {@code this == other}. */
  public Bool is(T other) {
    return new Bool(code.join(Operator.EQUAL, other.code));
  }

  /** {@code this != other}. */
  public Bool isNot(T other) {
    return new Bool(code.join(Operator.NOT_EQUAL, other.code));
  }

  /** {@code this in type}. */
  public Bool in(Type<T> type) {
    return new Bool(new Code(new Expr.In(Exprs.NOWHERE, expr(), type.domain())));
  }

  /** The expression in the modelling language. */
  @Override
  public String toString() {
    return code.toString();
  }
}
