package roundtable;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.text.Numerals;

/** The outcome of one spec, {@code implements} check or query. */
public final class Result extends Document {
  /** Null until it is put in a report. */
  private final @Nullable Model model;

  private final String name;
  private final Verdict verdict;
  private final String note;
  private final @Nullable Explanation counterexample;
  private final @Nullable Object value;
  private final List<String> headings;

  Result(
      String name,
      Verdict verdict,
      String note,
      @Nullable Explanation counterexample,
      @Nullable Object value,
      List<String> headings) {
    this(null, name, verdict, note, counterexample, value, headings);
  }

  private Result(
      @Nullable Model model,
      String name,
      Verdict verdict,
      String note,
      @Nullable Explanation counterexample,
      @Nullable Object value,
      List<String> headings) {
    this.model = model;
    this.name = name;
    this.verdict = verdict;
    this.note = note;
    this.counterexample = counterexample;
    this.value = value;
    this.headings = headings;
  }

  static Result unsupported(String name, String reason) {
    return new Result(name, Verdict.UNSUPPORTED, reason, null, null, List.of());
  }

  Result of(Model checked) {
    return new Result(checked, name, verdict, note, counterexample, value, headings);
  }

  /** With one more remark on its verdict, if it has a verdict. */
  Result noting(String remark) {
    return remark.isEmpty() || verdict == Verdict.UNSUPPORTED
        ? this
        : new Result(
            name,
            verdict,
            note.isEmpty() ? remark : note + "; " + remark,
            counterexample,
            value,
            headings);
  }

  /** Returns the name of the check, with the binding if one was picked or a query has binders. */
  public String name() {
    return name;
  }

  /** Returns how the check came out. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns whether the verdict is {@link Verdict#HOLDS}. */
  public boolean holds() {
    return verdict == Verdict.HOLDS;
  }

  /** Returns what qualifies the verdict, such as a horizon, or why there is none; often empty. */
  public String note() {
    return note;
  }

  /** Returns the counterexample of the first binding that fails. */
  public Optional<Explanation> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  /**
   * Returns the answer to a query: a sorted List of tuples for {@code values}, each a List of
   * Boolean, Long and String; a {@link Fraction} for {@code Pr}; a Double for {@code leak}.
   *
   * @throws IllegalStateException unless the verdict is {@link Verdict#ANSWERED}
   */
  public Object value() {
    if (value == null) {
      throw new IllegalStateException(name + " has no value. Its verdict is: " + verdict + ".");
    }
    return value;
  }

  /** The verdict or the value, in a few characters. */
  Phrase brief() {
    return switch (verdict) {
      case HOLDS -> Phrase.of("✓ holds", Phrase.Style.GOOD);
      case FAILS -> Phrase.of("✗ fails", Phrase.Style.BAD);
      case UNSUPPORTED -> Phrase.of("– unsupported", Phrase.Style.STRONG);
      case ANSWERED -> Phrase.of(answer(), Phrase.Style.STRONG);
    };
  }

  private String answer() {
    if (value instanceof List<?> tuples) {
      return Numerals.possibilities(tuples.size());
    } else if (value instanceof Fraction fraction) {
      return Numerals.full(fraction);
    }
    return String.format(Locale.ROOT, "%.6f bits", (Double) value());
  }

  /** The counterexample, or the tuples. */
  List<Block> details() {
    if (counterexample != null) {
      return counterexample.blocks();
    }
    if (!(value instanceof List<?> tuples) || tuples.isEmpty()) {
      return List.of();
    }
    List<List<Phrase>> rows = new ArrayList<>();
    tuples.forEach(
        tuple ->
            rows.add(((List<?>) tuple).stream().map(item -> Phrase.of(item.toString())).toList()));
    return List.of(Block.Table.plain(headings, rows));
  }

  @Override
  Model subject() {
    return Objects.requireNonNull(model);
  }

  @Override
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            Phrase.EMPTY
                .code(name)
                .text(": ")
                .add(brief())
                .text(note.isEmpty() ? "" : " (" + note + ")")));
    blocks.addAll(details());
    return blocks;
  }
}
