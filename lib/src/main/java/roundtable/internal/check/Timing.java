package roundtable.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Term;

/**
 * The times at which a check was evaluated, over all of its bindings.
 *
 * @param looksAhead whether it speaks of later times too
 * @param constant whether it says the same at any time and on any run
 */
public record Timing(int first, int last, boolean looksAhead, boolean constant) {
  static Timing of(List<Term> terms, int time) {
    return new Timing(
        time,
        time,
        terms.stream().anyMatch(term -> term.uses(Feature.FUTURE, Feature.BRANCHING)),
        terms.stream().allMatch(Term::isConstant));
  }

  Timing and(@Nullable Timing other) {
    return other == null
        ? this
        : new Timing(
            Math.min(first, other.first),
            Math.max(last, other.last),
            looksAhead || other.looksAhead,
            constant && other.constant);
  }

  /** The time, if there is only one. */
  public @Nullable Integer only() {
    return first == last ? first : null;
  }
}
