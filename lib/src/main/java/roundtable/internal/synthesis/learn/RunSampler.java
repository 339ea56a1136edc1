package roundtable.internal.synthesis.learn;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;

/**
 * Draws a fixed sequence of pseudo-random runs. A choice's value depends only on its rank and on
 * the run's number, so the sequence does not depend on what else the circuit holds.
 */
final class RunSampler {
  private long count;

  /** In every other run many choices agree, since coincidences are where predicates go wrong. */
  Assignment any(Set<Choice> choices) {
    count++;
    Map<Choice.Rank, Long> values = new HashMap<>();
    for (Choice choice : choices) {
      long noise = noise(choice);
      boolean agrees = count % 2 == 0 && Math.floorMod(noise >> 40, 3) != 0;
      values.put(
          choice.rank(),
          Math.floorMod(agrees ? mix(count * 31 + choice.size()) : noise, choice.size()));
    }
    return new Assignment(values);
  }

  /** The run with a few of its choices drawn again. */
  Assignment near(Assignment run, Set<Choice> choices) {
    count++;
    Map<Choice.Rank, Long> values = new HashMap<>(run.values());
    for (Choice choice : choices) {
      long noise = noise(choice);
      if (Math.floorMod(noise >> 40, 4) == 0) {
        values.put(choice.rank(), Math.floorMod(noise, choice.size()));
      }
    }
    return new Assignment(values);
  }

  private long noise(Choice choice) {
    Choice.Rank rank = choice.rank();
    return mix(
        mix(mix(count) + rank.position()) + rank.time() * 31L + rank.phase().name().length());
  }

  private static long mix(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
