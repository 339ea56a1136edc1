package roundtable.internal.report.sweep;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.Note;
import roundtable.Verdict;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.ResultBlocks;
import roundtable.internal.report.text.Numerals;

/**
 * One result of one job. A query with binders has several.
 *
 * @param value an answer, as in a report's JSON
 * @param note what qualifies the verdict, or why there is none
 * @param time when it was evaluated, if that is one number
 * @param counterexample its opening sentence
 * @param details the counterexample in full, or the table of an answer
 */
public record SweepCell(
    Job job,
    String name,
    CellStatus status,
    JsonElement value,
    String note,
    List<Note> notes,
    @Nullable Integer time,
    String counterexample,
    List<Block> details) {
  /**
   * One check under one setting.
   *
   * @param key a digest of all that decides its result
   */
  public record Job(List<String> setting, String check, String key) {}

  /**
   * Returns the cell of a result. Its details leave out the opening sentence, which heads them, and
   * the full traces, since those of a whole grid would swamp a notebook.
   */
  public static SweepCell of(
      Job job, CheckResult result, JsonElement value, List<String> warnings) {
    CheckResult.Counterexample found = result.counterexample();
    return new SweepCell(
        job,
        result.name(),
        new CellStatus.Finished(result.verdict()),
        value,
        (result.remark() + " " + String.join(" ", warnings)).strip(),
        result.notes(),
        result.time(),
        found == null ? "" : found.explanation().sentence(),
        ResultBlocks.details(result).stream()
            .skip(found == null ? 0 : 1)
            .filter(block -> !(block instanceof Block.Folded))
            .toList());
  }

  public boolean is(Verdict verdict) {
    return status.equals(new CellStatus.Finished(verdict));
  }

  /** A job that has no result, and why. */
  public static SweepCell without(Job job, CellStatus status, String why) {
    String name = job.check().strip().replaceAll("\\s+", " ");
    return new SweepCell(job, name, status, JsonNull.INSTANCE, why, List.of(), null, "", List.of());
  }

  /** The note that qualifies the verdict, if there is one, and the text of each of the others. */
  Stream<String> remarks() {
    return Stream.concat(Stream.of(note), notes.stream().map(Note::text))
        .filter(text -> !text.isEmpty());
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
