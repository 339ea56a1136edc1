package roundtable.builder;

import roundtable.internal.syntax.ast.Operator;

/** An exact number: an integer or, of constants and probabilities, a fraction. */
public final class Num extends Term<Num> {
  Num(Code code) {
    super(code);
  }

  @Override
  Num like(Code other) {
    return new Num(other);
  }

  /** {@code this + other}. */
  public Num plus(Num other) {
    return new Num(code.join(Operator.PLUS, other.code));
  }

  /** {@code this + other}. */
  public Num plus(long other) {
    return plus(Formulas.number(other));
  }

  /** {@code this - other}. */
  public Num minus(Num other) {
    return new Num(code.join(Operator.MINUS, other.code));
  }

  /** {@code this - other}. */
  public Num minus(long other) {
    return minus(Formulas.number(other));
  }

  /** {@code this * other}. */
  public Num times(Num other) {
    return new Num(code.join(Operator.TIMES, other.code));
  }

  /** {@code this * other}. */
  public Num times(long other) {
    return times(Formulas.number(other));
  }

  /** {@code this div other}, which rounds down. */
  public Num div(Num other) {
    return new Num(code.join(Operator.DIV, other.code));
  }

  /** {@code this div other}, which rounds down. */
  public Num div(long other) {
    return div(Formulas.number(other));
  }

  /** {@code this % other}, which has the sign of the divisor. */
  public Num mod(Num other) {
    return new Num(code.join(Operator.MOD, other.code));
  }

  /** {@code this % other}, which has the sign of the divisor. */
  public Num mod(long other) {
    return mod(Formulas.number(other));
  }

  /** {@code this / other}, an exact fraction of constants. */
  public Num over(Num other) {
    return new Num(code.join(Operator.OVER, other.code));
  }

  /** {@code this / other}, an exact fraction of constants. */
  public Num over(long other) {
    return over(Formulas.number(other));
  }

  /** {@code this < other}. */
  public Bool lessThan(Num other) {
    return new Bool(code.join(Operator.LESS, other.code));
  }

  /** {@code this < other}. */
  public Bool lessThan(long other) {
    return lessThan(Formulas.number(other));
  }

  /** {@code this <= other}. */
  public Bool atMost(Num other) {
    return new Bool(code.join(Operator.AT_MOST, other.code));
  }

  /** {@code this <= other}. */
  public Bool atMost(long other) {
    return atMost(Formulas.number(other));
  }

  /** {@code this > other}. */
  public Bool greaterThan(Num other) {
    return new Bool(code.join(Operator.GREATER, other.code));
  }

  /** {@code this > other}. */
  public Bool greaterThan(long other) {
    return greaterThan(Formulas.number(other));
  }

  /** {@code this >= other}. */
  public Bool atLeast(Num other) {
    return new Bool(code.join(Operator.AT_LEAST, other.code));
  }

  /** {@code this >= other}. */
  public Bool atLeast(long other) {
    return atLeast(Formulas.number(other));
  }

  /** {@code this == other}. */
  public Bool is(long other) {
    return is(Formulas.number(other));
  }

  /** {@code this != other}. */
  public Bool isNot(long other) {
    return isNot(Formulas.number(other));
  }
}
