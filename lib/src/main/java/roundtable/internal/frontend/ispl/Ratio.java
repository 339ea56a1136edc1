package roundtable.internal.frontend.ispl;

import static roundtable.internal.frontend.Build.binary;
import static roundtable.internal.frontend.Build.number;

import java.util.stream.LongStream;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * A number of ISPL, whose division is real: two integer expressions, the lower never negative. As
 * in MCMAS, 0/0 is 0, and anything else over 0 is infinite.
 */
record Ratio(Whole upper, Whole lower) {
  /** An integer expression, its bounds, and the number of its nodes. */
  record Whole(Expr expr, long low, long high, long size) {
    private static final long LARGEST = 1L << 58;
    private static final long MOST_NODES = 500_000;

    Whole {
      if (low < -LARGEST || high > LARGEST) {
        throw tooLarge(expr.span());
      } else if (size > MOST_NODES) {
        throw new InputError(expr.span(), "This expression has too many divisions.");
      }
    }

    static Whole of(Span span, long value) {
      return new Whole(number(span, value), value, value, 1);
    }

    private static InputError tooLarge(Span span) {
      return new InputError(span, "This number can be too large.", "Values stay within ±2^58.");
    }

    boolean is(long value) {
      return low == value && high == value;
    }

    private Whole with(Operator operator, Whole other, long least, long most) {
      return least == most
          ? of(expr.span(), least)
          : new Whole(binary(operator, expr, other.expr), least, most, size + other.size + 1);
    }

    Whole plus(Whole other) {
      return with(Operator.PLUS, other, low + other.low, high + other.high);
    }

    Whole minus(Whole other) {
      return with(Operator.MINUS, other, low - other.high, high - other.low);
    }

    Whole times(Whole other) {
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

    Whole sign() {
      Span span = expr.span();
      if (low >= 0 || high < 0) {
        return of(span, low >= 0 ? 1 : -1);
      }
      Expr negative = binary(Operator.LESS, expr, number(span, 0));
      return new Whole(Build.pick(negative, number(span, -1), number(span, 1)), -1, 1, size + 5);
    }
  }

  static Ratio constant(Span span, long value) {
    return new Ratio(Whole.of(span, value), Whole.of(span, 1));
  }

  static Ratio variable(Expr read, ValueType.Range range) {
    return new Ratio(new Whole(read, range.low(), range.high(), 1), Whole.of(read.span(), 1));
  }

  private boolean mayBeInfinite() {
    return lower.low() == 0;
  }

  private void requireOneFinite(Ratio other, Span span) {
    if (mayBeInfinite() && other.mayBeInfinite()) {
      throw new InputError(
          span,
          "Both sides of this may divide by zero, which has no agreed meaning.",
          "Give one of the divisors a range without 0, or multiply out.");
    }
  }

  Ratio apply(Operator operator, Ratio other, Span span) {
    requireOneFinite(other, span);
    Whole left = upper.times(other.lower);
    return switch (operator) {
      case PLUS -> new Ratio(left.plus(other.upper.times(lower)), lower.times(other.lower));
      case MINUS -> new Ratio(left.minus(other.upper.times(lower)), lower.times(other.lower));
      case TIMES -> normal(upper.times(other.upper), lower.times(other.lower));
      default -> {
        Whole sign = other.upper.sign();
        Whole size = other.upper.times(sign);
        long least = Math.max(0, size.low());
        yield normal(
            left.times(sign), lower.times(new Whole(size.expr(), least, size.high(), size.size())));
      }
    };
  }

  private static Ratio normal(Whole upper, Whole lower) {
    if (lower.low() > 0 || upper.low() > 0 || upper.high() < 0) {
      return new Ratio(upper, lower);
    }
    Expr safe =
        Build.pick(Build.equal(upper.expr(), 0), number(upper.expr().span(), 1), lower.expr());
    return new Ratio(
        upper, new Whole(safe, 0, Math.max(1, lower.high()), upper.size() + lower.size() + 4));
  }

  Expr compare(Operator operator, Ratio other, Span span) {
    requireOneFinite(other, span);
    return new Expr.Binary(
        span, operator, upper.times(other.lower).expr(), other.upper.times(lower).expr());
  }

  /** Its value, where that is an integer. */
  Expr quotient() {
    return lower.is(1) ? upper.expr() : binary(Operator.DIV, upper.expr(), divisor());
  }

  private Expr divisor() {
    Span span = lower.expr().span();
    return lower.low() == lower.high() && !mayBeInfinite()
        ? lower.expr()
        : Build.call(span, "max", lower.expr(), number(span, 1));
  }

  /** That it is an integer of the range. */
  Expr isIn(ValueType.Range range) {
    Span span = upper.expr().span();
    if (lower.is(1) && range.contains(new ValueType.Range(upper.low(), upper.high()))) {
      return Build.truth(span, true);
    }
    Expr within = new Expr.In(span, quotient(), Build.range(span, range.low(), range.high()));
    if (lower.is(1)) {
      return within;
    }
    Expr finite =
        mayBeInfinite() ? Build.not(Build.equal(lower.expr(), 0)) : Build.truth(span, true);
    Expr whole = Build.equal(binary(Operator.MOD, upper.expr(), divisor()), 0);
    return Build.and(Build.and(finite, whole), within);
  }
}
