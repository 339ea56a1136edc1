package roundtable.internal.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a view comes down to once the hidden keys cancel. Any run that agrees with it on the seen
 * keys and on what is left has the same view, for some values of the hidden keys.
 *
 * @param modulus of the sums; for truth values it is 2, and a sum is an XOR
 * @param hiddenKeys the names of the keys that cancel, each once
 * @param biased whether some hidden key is not uniform, so that probabilities may still shift
 */
public record ReducedView(
    long modulus,
    List<String> hiddenKeys,
    boolean biased,
    List<Residue> seenKeys,
    List<Residue> left) {
  /** A multiple of a variable or an observation, as it is at a time. */
  public record Summand(long factor, String name, int time) {}

  /**
   * A sum of observations, or just one.
   *
   * @param meaning what it equals, if that is something else and has a name in the model
   * @param logical whether it is of truth values
   */
  public record Residue(
      List<Summand> observed, @Nullable Sum meaning, boolean logical, String value) {}

  public record Sum(List<Summand> summands, long constant) {}
}
