package roundtable.internal.report.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import roundtable.Fraction;

/** Numbers as text, by exact arithmetic, since the JDKs differ in how they print a double. */
public final class Numerals {
  private static final int LONGEST_FRACTION = 13;

  private static final int LONGEST_READABLE = 24;
  private static final int MOST_DIGITS = 15;

  private Numerals() {}

  /** With at most this many significant digits. */
  public static String decimal(Fraction value, int digits) {
    BigDecimal rounded =
        new BigDecimal(value.numerator())
            .divide(new BigDecimal(value.denominator()), new MathContext(digits))
            .stripTrailingZeros();
    return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
  }

  public static String possibilities(int count) {
    return count + (count == 1 ? " possibility" : " possibilities");
  }

  /** As in "2/3 ≈ 0.6667". A long fraction is left out. */
  public static String brief(Fraction value) {
    return value.isInteger() || value.toString().length() <= LONGEST_FRACTION
        ? full(value)
        : asDecimal(value);
  }

  /** Whether a fraction has too many digits to be read, so that its decimal should stand for it. */
  public static boolean isLong(Fraction value) {
    return value.toString().length() > LONGEST_READABLE;
  }

  /** As in "2/3". A long fraction gives way to its decimal. */
  public static String readable(Fraction value) {
    return isLong(value) ? brief(value) : value.toString();
  }

  /** As in "2/3 ≈ 0.6667" or "3/4 = 0.75". */
  public static String full(Fraction value) {
    return value.isInteger() ? value.toString() : value + " " + asDecimal(value);
  }

  private static String asDecimal(Fraction value) {
    String decimal = decimal(value, 4);
    // What is nearly certain must not read as certain.
    for (int digits = 5; decimal.equals("1") && digits <= MOST_DIGITS; digits++) {
      decimal = decimal(value, digits);
    }
    return (exact(new BigDecimal(decimal)).equals(value) ? "= " : "≈ ") + decimal;
  }

  public static Fraction exact(BigDecimal value) {
    BigDecimal scaled = value.setScale(Math.max(0, value.scale()));
    return Fraction.of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }
}
