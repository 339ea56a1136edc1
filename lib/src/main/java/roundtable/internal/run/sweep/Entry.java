package roundtable.internal.run.sweep;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import roundtable.Fraction;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.text.Numerals;

/**
 * One result of one job. A query with binders has several.
 *
 * @param value an answer, as in a report's JSON
 * @param note what qualifies the verdict, or why there is none
 * @param counterexample its opening sentence
 * @param details the counterexample in full, or the table of an answer
 */
public record Entry(
    Job job,
    String name,
    Status status,
    JsonElement value,
    String note,
    String counterexample,
    List<Block> details) {
  /**
   * One check under one setting.
   *
   * @param key a digest of all that decides its result
   */
  public record Job(List<String> setting, String check, String key) {}

  public enum Status {
    HOLDS,
    FAILS,
    ANSWERED,
    UNSUPPORTED,
    ERROR,
    LIMIT,
    PENDING;

    /** Whether running the job again could not change it. */
    boolean isFinal() {
      return this != ERROR && this != LIMIT && this != PENDING;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A job that has no result, and why. */
  public static Entry without(Job job, Status status, String why) {
    String name = job.check().strip().replaceAll("\\s+", " ");
    return new Entry(job, name, status, JsonNull.INSTANCE, why, "", List.of());
  }

  boolean isBits() {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber();
  }

  /** A probability, or a number of bits. */
  Optional<Fraction> number() {
    if (!value.isJsonPrimitive()) {
      return Optional.empty();
    } else if (isBits()) {
      return Optional.of(Numerals.exact(value.getAsBigDecimal()));
    }
    String[] parts = value.getAsString().split("/", 2);
    return Optional.of(
        Fraction.of(
            new BigInteger(parts[0]),
            parts.length == 1 ? BigInteger.ONE : new BigInteger(parts[1])));
  }
}
