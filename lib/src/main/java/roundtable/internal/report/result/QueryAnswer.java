package roundtable.internal.report.result;

import java.util.List;
import roundtable.Fraction;
import roundtable.internal.check.Outcome;

/** The value of a query under one binding. */
public sealed interface QueryAnswer {
  /** Returns it untyped: a Fraction, a Double or a List of tuples. */
  Object value();

  /** The answer to {@code Pr}. */
  record Probability(@Override Fraction value) implements QueryAnswer {}

  /** The answer to {@code leak}. */
  record Bits(@Override Double value) implements QueryAnswer {
    /** A leak is computed in floating point, so two that are this close count as equal. */
    public static final double TOLERANCE = 1e-9;
  }

  /**
   * The answer to a query for values, with a heading for each column.
   *
   * @param sets whether each tuple is a set instead, of any size and in one column
   */
  record Tuples(List<String> headings, @Override List<List<Object>> value, boolean sets)
      implements QueryAnswer {}

  static QueryAnswer of(Outcome.Answer answer) {
    if (answer.value() instanceof List<?> tuples) {
      return new Tuples(
          answer.headings(),
          tuples.stream().map(tuple -> List.<Object>copyOf((List<?>) tuple)).toList(),
          false);
    }
    return answer.value() instanceof Fraction fraction
        ? new Probability(fraction)
        : new Bits((Double) answer.value());
  }
}
