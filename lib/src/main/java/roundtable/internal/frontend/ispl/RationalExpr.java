package roundtable.internal.frontend.ispl;

import static roundtable.internal.syntax.ast.Exprs.binary;
import static roundtable.internal.syntax.ast.Exprs.number;

import java.util.stream.LongStream;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * A number of ISPL, whose division is real: a quotient of integer expressions, whose denominator is
 * never negative. As in MCMAS, 0/0 is 0, and anything else over 0 is infinite.
 */
record RationalExpr(IntegerExpr numerator, IntegerExpr denominator) {
  /** An integer expression, its bounds, and the number of its nodes. */
  record IntegerExpr(Expr expr, long low, long high, long size) {
    private static final long LARGEST = 1L << 58;
    private static final long MOST_NODES = 500_000;

    IntegerExpr {
      if (low < -LARGEST || high > LARGEST) {
        throw tooLarge(expr.span());
      } else if (size > MOST_NODES) {
        throw new InputError(expr.span(), "This expression has too many divisions.");
      }
    }

    static IntegerExpr of(Span span, long value) {
      return new IntegerExpr(number(span, value), value, value, 1);
    }

    private static InputError tooLarge(Span span) {
      return new InputError(span, "This number can be too large.", "Values stay within ±2^58.");
    }

    boolean is(long value) {
      return low == value && high == value;
    }

    private IntegerExpr with(Operator operator, IntegerExpr other, long least, long most) {
      return least == most
          ? of(expr.span(), least)
          : new IntegerExpr(binary(operator, expr, other.expr), least, most, size + other.size + 1);
    }

    IntegerExpr plus(IntegerExpr other) {
      return with(Operator.PLUS, other, low + other.low, high + other.high);
    }

    IntegerExpr minus(IntegerExpr other) {
      return with(Operator.MINUS, other, low - other.high, high - other.low);
    }

    IntegerExpr times(IntegerExpr other) {
      if (is(1) || other.is(1)) {
        return is(1) ? other : this;
      }
      try {
        var corners =
            LongStream.of(low, high)
                .flatMap(
                    a -> LongStream.of(other.low, other.high).map(b -> Math.multiplyExact(a, b)))
                .summaryStatistics();
        return with(Operator.TIMES, other, corners.getMin(), corners.getMax());
      } catch (ArithmeticException overflow) {
        throw tooLarge(expr.span());
      }
    }

    IntegerExpr sign() {
      Span span = expr.span();
      if (low >= 0 || high < 0) {
        return of(span, low >= 0 ? 1 : -1);
      }
      Expr negative = binary(Operator.LESS, expr, number(span, 0));
      return new IntegerExpr(
          Exprs.conditional(negative, number(span, -1), number(span, 1)), -1, 1, size + 5);
    }
  }

  static RationalExpr constant(Span span, long value) {
    return new RationalExpr(IntegerExpr.of(span, value), IntegerExpr.of(span, 1));
  }

  static RationalExpr variable(Expr read, ValueType.Range range) {
    return new RationalExpr(
        new IntegerExpr(read, range.low(), range.high(), 1), IntegerExpr.of(read.span(), 1));
  }

  private boolean mayBeInfinite() {
    return denominator.low() == 0;
  }

  private void requireOneFinite(RationalExpr other, Span span) {
    if (mayBeInfinite() && other.mayBeInfinite()) {
      throw new InputError(
          span,
          "Both sides of this may divide by zero, which has no agreed meaning.",
          "Give one of the divisors a range without 0, or multiply out.");
    }
  }

  RationalExpr apply(Operator operator, RationalExpr other, Span span) {
    requireOneFinite(other, span);
    IntegerExpr left = numerator.times(other.denominator);
    return switch (operator) {
      case PLUS ->
          new RationalExpr(
              left.plus(other.numerator.times(denominator)), denominator.times(other.denominator));
      case MINUS ->
          new RationalExpr(
              left.minus(other.numerator.times(denominator)), denominator.times(other.denominator));
      case TIMES -> normal(numerator.times(other.numerator), denominator.times(other.denominator));
      default -> {
        IntegerExpr sign = other.numerator.sign();
        IntegerExpr size = other.numerator.times(sign);
        long least = Math.max(0, size.low());
        yield normal(
            left.times(sign),
            denominator.times(new IntegerExpr(size.expr(), least, size.high(), size.size())));
      }
    };
  }

  private static RationalExpr normal(IntegerExpr numerator, IntegerExpr denominator) {
    if (denominator.low() > 0 || numerator.low() > 0 || numerator.high() < 0) {
      return new RationalExpr(numerator, denominator);
    }
    Expr safe =
        Exprs.conditional(
            Exprs.equal(numerator.expr(), 0),
            number(numerator.expr().span(), 1),
            denominator.expr());
    return new RationalExpr(
        numerator,
        new IntegerExpr(
            safe, 0, Math.max(1, denominator.high()), numerator.size() + denominator.size() + 4));
  }

  Expr compare(Operator operator, RationalExpr other, Span span) {
    requireOneFinite(other, span);
    return new Expr.Binary(
        span,
        operator,
        numerator.times(other.denominator).expr(),
        other.numerator.times(denominator).expr());
  }

  /** Its value, where that is an integer. */
  Expr quotient() {
    return denominator.is(1) ? numerator.expr() : binary(Operator.DIV, numerator.expr(), divisor());
  }

  private Expr divisor() {
    Span span = denominator.expr().span();
    return denominator.low() == denominator.high() && !mayBeInfinite()
        ? denominator.expr()
        : Exprs.call(span, Builtin.MAX, denominator.expr(), number(span, 1));
  }

  /** The condition that it is an integer of the range. */
  Expr isIn(ValueType.Range range) {
    Span span = numerator.expr().span();
    if (denominator.is(1)
        && range.contains(new ValueType.Range(numerator.low(), numerator.high()))) {
      return Exprs.truth(span, true);
    }
    Expr within = new Expr.In(span, quotient(), Exprs.range(span, range.low(), range.high()));
    if (denominator.is(1)) {
      return within;
    }
    Expr finite =
        mayBeInfinite() ? Exprs.not(Exprs.equal(denominator.expr(), 0)) : Exprs.truth(span, true);
    Expr whole = Exprs.equal(binary(Operator.MOD, numerator.expr(), divisor()), 0);
    return Exprs.and(Exprs.and(finite, whole), within);
  }
}
