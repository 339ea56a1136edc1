package roundtable.builder;

import roundtable.internal.syntax.ast.Operator;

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

  String text() {
    return code.within(Code.LOOSEST);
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
    int level = Operator.EQUAL.precedence();
    return new Bool(new Code(code.within(level) + " in " + type.domain(), level));
  }

  /** The expression in the modelling language. */
  @Override
  public String toString() {
    return code.text();
  }
}
