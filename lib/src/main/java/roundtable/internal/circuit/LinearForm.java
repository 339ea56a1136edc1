package roundtable.internal.circuit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * A constant plus multiples of words, modulo a number. A choice is the word that counts it from 0.
 *
 * @param factors from 1 to the modulus less one
 */
public record LinearForm(long modulus, long constant, Map<Word, Long> factors) {
  public static LinearForm constant(long modulus, long value) {
    return new LinearForm(modulus, Math.floorMod(value, modulus), Map.of());
  }

  public static LinearForm of(long modulus, Word word) {
    return new LinearForm(modulus, 0, Map.of(word, 1L));
  }

  public static LinearForm sum(long modulus, List<LinearForm> forms) {
    Map<Word, Long> factors = new LinkedHashMap<>();
    long constant = 0;
    for (LinearForm form : forms) {
      constant = (constant + form.constant) % modulus;
      form.factors.forEach(
          (word, factor) -> factors.merge(word, factor, (a, b) -> (a + b) % modulus));
    }
    factors.values().removeIf(factor -> factor == 0);
    return new LinearForm(modulus, constant, factors);
  }

  public LinearForm times(long number) {
    long by = Math.floorMod(number, modulus);
    Map<Word, Long> scaled = new LinkedHashMap<>();
    factors.forEach((word, factor) -> scaled.put(word, factor * by % modulus));
    scaled.values().removeIf(factor -> factor == 0);
    return new LinearForm(modulus, constant * by % modulus, scaled);
  }

  /** This form plus a multiple of another. */
  public LinearForm plus(LinearForm other, long number) {
    return number == 0 ? this : sum(modulus, List.of(this, other.times(number)));
  }

  /** The constant, and the words that pass the test. */
  public LinearForm keeping(Predicate<Word> test) {
    Map<Word, Long> kept = new LinkedHashMap<>(factors);
    kept.keySet().removeIf(test.negate());
    return new LinearForm(modulus, constant, kept);
  }

  public long value(ToLongFunction<Word> values) {
    long total = constant;
    for (Map.Entry<Word, Long> term : factors.entrySet()) {
      total =
          (total + Math.floorMod(values.applyAsLong(term.getKey()), modulus) * term.getValue())
              % modulus;
    }
    return total;
  }
}
