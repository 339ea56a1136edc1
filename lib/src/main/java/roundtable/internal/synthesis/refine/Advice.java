package roundtable.internal.synthesis.refine;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import roundtable.internal.synthesis.base.Obstacle;
import roundtable.internal.synthesis.learn.LearntPredicate;

/**
 * How a guess errs, and either a suggestion for mending it or the obstacle to any.
 *
 * @param views those that are possible in the first use that fails
 * @param missed on how many of them the guess is false, and should be true
 * @param overclaimed on how many it is true, and should be false
 * @param earlier another guess that fails at an earlier time, and so should be mended first
 */
public record Advice(
    String check,
    ViewCounter.Summary views,
    BigInteger missed,
    BigInteger overclaimed,
    @Nullable EarlierFailure earlier,
    @Nullable Suggestion suggestion,
    @Nullable Obstacle obstacle) {
  public record EarlierFailure(String check, int time) {}

  /**
   * A mended guess. It holds nothing of the circuit.
   *
   * @param add implies the formula, and covers what the old guess misses
   * @param exclude rules the formula out, and covers what the old guess wrongly claims
   * @param modelText the model with the mended guess; null if the advice is brief
   */
  public record Suggestion(
      String meaning,
      @Nullable Correction add,
      @Nullable Correction exclude,
      String guess,
      @Nullable String modelText) {}

  /** A condition to add or exclude, and the time up to which it is checked, if not for all. */
  public record Correction(LearntPredicate condition, @Nullable Integer until) {}
}
