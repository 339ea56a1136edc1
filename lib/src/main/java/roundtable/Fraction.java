package roundtable;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact rational number in lowest terms, such as a probability. */
public final class Fraction implements Comparable<Fraction> {
  /** The number 0. */
  public static final Fraction ZERO = of(0, 1);

  /** The number 1. */
  public static final Fraction ONE = of(1, 1);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Fraction(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /**
   * Returns the fraction with this numerator and denominator.
   *
   * @throws ArithmeticException if the denominator is 0
   */
  public static Fraction of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /** Returns a fraction as {@link #of(long, long)} does, for numbers of any size. */
  public static Fraction of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    } else if (denominator.equals(BigInteger.ONE)) {
      return new Fraction(numerator, denominator);
    }
    BigInteger divisor = numerator.gcd(denominator);
    divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
    return new Fraction(numerator.divide(divisor), denominator.divide(divisor));
  }

  /** Returns the numerator. */
  public BigInteger numerator() {
    return numerator;
  }

  /** Returns the denominator, which is positive. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns whether the denominator is 1. */
  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  /** Returns -1, 0 or 1, as the number is negative, zero or positive. */
  public int signum() {
    return numerator.signum();
  }

  /** Returns the sum. */
  public Fraction plus(Fraction other) {
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** Returns the difference. */
  public Fraction minus(Fraction other) {
    return plus(other.negate());
  }

  /** Returns the number with the opposite sign. */
  public Fraction negate() {
    return new Fraction(numerator.negate(), denominator);
  }

  /** Returns the product. */
  public Fraction times(Fraction other) {
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** Returns the quotient, or throws {@link ArithmeticException} if the divisor is 0. */
  public Fraction dividedBy(Fraction other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** Returns the largest integer that is not above this number. */
  public BigInteger floor() {
    return numerator.subtract(numerator.mod(denominator)).divide(denominator);
  }

  /** Returns the nearest double. */
  public double toDouble() {
    // The quotient gets more bits than a double has, and the last says whether any more follow.
    int shift = Math.max(0, Math.min(1200, 66 + denominator.bitLength() - numerator.bitLength()));
    BigInteger[] division = numerator.abs().shiftLeft(shift).divideAndRemainder(denominator);
    BigInteger bits = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
    return signum()
        * new BigDecimal(bits.multiply(BigInteger.valueOf(5).pow(shift)), shift).doubleValue();
  }

  @Override
  public int compareTo(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Fraction that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  /** Returns text like {@code 15/16}, or {@code 1} for a whole number. */
  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
