package roundtable.internal.ir;

import roundtable.internal.syntax.text.Span;

/**
 * A place where a value must be in a range: an index, a value stored, or a divisor (not 0).
 *
 * @param first the index of the first option; those that the index's type rules out are left out
 */
public record RangeCheck(Kind kind, Span span, String subject, Type range, long first) {
  public enum Kind {
    INDEX,
    STORE,
    DIVISOR,
    EXPONENT,
    /** Like {@link #KNOWN}, it is no range but a condition; see {@link Terms#required}. */
    DRAWN,
    KNOWN
  }

  public String problem(long value) {
    return switch (kind) {
      case INDEX -> "The index " + value + " is outside " + subject + "[" + range + "].";
      case STORE ->
          "The value " + value + " is outside " + range + ", the type of " + subject + ".";
      case DIVISOR -> "Division by zero.";
      case EXPONENT -> "The exponent " + value + " is negative.";
      case DRAWN -> "There is no value to draw.";
      case KNOWN -> subject + ".";
    };
  }

  public String hint() {
    return switch (kind) {
      case STORE -> "Widen the type, or guard the assignment.";
      case INDEX, DIVISOR, EXPONENT -> "Guard it with &&, ||, ->, ? : or if.";
      case DRAWN -> "Allow more values, or guard the draw with if.";
      case KNOWN -> "Guard it with if KW(…).";
    };
  }
}
