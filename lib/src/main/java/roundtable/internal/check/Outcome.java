package roundtable.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;

/** What checking one spec, query or {@code implements} gave. */
public sealed interface Outcome {
  /** The count is that of the claims checked; with none, it holds for want of any. */
  record Holds(long claims, boolean onlyHoles, @Nullable Timing timing) implements Outcome {}

  /**
   * The first claim that fails, and the runs on which it does. The timing is that of all claims.
   */
  record Fails(Claim claim, Node runs, Timing timing) implements Outcome {}

  /** For each binding in order: a list of tuples, a Fraction, or a Double. */
  record Answered(List<Answer> answers) implements Outcome {}

  /** The headings are those of the columns, for tuples. */
  record Answer(String binding, List<String> headings, Object value, Timing timing) {}

  record NotSupported(String reason) implements Outcome {}
}
