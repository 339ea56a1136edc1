package roundtable.naive;

import java.math.BigInteger;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Operator;

/** Exact arithmetic. A number is a {@code Long} whenever it can be, and otherwise a fraction. */
final class Numbers {
  private Numbers() {}

  static Fraction fraction(Object number) {
    return number instanceof Long whole ? Fraction.of(whole, 1) : (Fraction) number;
  }

  static Object number(Fraction value) {
    BigInteger top = value.numerator();
    return value.isInteger() && top.bitLength() < 64 ? (Object) top.longValue() : value;
  }

  static int compare(Object a, Object b) {
    return a instanceof Long x && b instanceof Long y
        ? Long.compare(x, y)
        : fraction(a).compareTo(fraction(b));
  }

  static Object apply(Operator operator, Object left, Object right, int time) {
    if (operator == Operator.PLUS && isSmall(left) && isSmall(right)) {
      return (Long) left + (Long) right;
    }
    Fraction a = fraction(left);
    Fraction b = fraction(right);
    return number(
        switch (operator) {
          case PLUS -> a.plus(b);
          case MINUS -> a.minus(b);
          case TIMES -> a.times(b);
          case OVER -> quotient(a, b, time);
          case DIV -> Fraction.of(quotient(a, b, time).floor(), BigInteger.ONE);
          case MOD -> a.minus(b.times(Fraction.of(quotient(a, b, time).floor(), BigInteger.ONE)));
          default -> throw new IllegalArgumentException(operator.name());
        });
  }

  private static boolean isSmall(Object number) {
    return number instanceof Long whole && whole == whole.intValue();
  }

  private static Fraction quotient(Fraction a, Fraction b, int time) {
    if (b.signum() == 0) {
      throw new Fault(Fault.Kind.DIVISION_BY_ZERO, time);
    }
    return a.dividedBy(b);
  }
}
