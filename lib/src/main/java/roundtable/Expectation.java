package roundtable;

import roundtable.internal.report.result.ExpectedResults;
import roundtable.internal.syntax.parse.QuestionParser;

/**
 * What the results of a report should be: {@code holds}, {@code fails}, {@code unsupported}, a
 * number such as {@code 15/16}, a rounded one such as {@code 0.81}, or the tuples of a {@code
 * values} query, as in {@code {(0, true), (1, false)}}. One outcome is expected of every result,
 * though a verdict passes over queries. Several, separated by commas, are matched in order.
 */
public final class Expectation {
  private final ExpectedResults expected;

  private Expectation(ExpectedResults expected) {
    this.expected = expected;
  }

  /**
   * Reads an expectation.
   *
   * @throws ModelException if the text is not one
   */
  public static Expectation of(String text) {
    return new Expectation(
        new ExpectedResults(Model.translated(() -> QuestionParser.outcomes(text))));
  }

  /**
   * Returns the report, if it is as expected.
   *
   * @throws ExpectationError if it is not
   */
  public Report check(Report report) {
    return report.require(expected);
  }
}
