package roundtable.internal.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import roundtable.Verdict;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.text.Numerals;

/** Lays out results, reports and statistics. */
public final class ResultBlocks {
  private ResultBlocks() {}

  /** Returns the warnings, and then the only result, or a table of all and the details of each. */
  public static List<Block> of(CheckReport report) {
    List<Block> blocks = new ArrayList<>();
    for (String warning : report.warnings()) {
      blocks.add(new Block.Paragraph(Phrase.of("Warning: ", Phrase.Style.STRONG).text(warning)));
    }
    List<CheckResult> results = report.results();
    if (results.isEmpty()) {
      blocks.add(
          new Block.Paragraph(Phrase.of("The model has nothing to check. Add a spec or a query.")));
    } else {
      blocks.addAll(results.size() == 1 ? of(results.get(0)) : several(results));
    }
    return blocks;
  }

  /** Returns a line with the verdict, and then the details. */
  public static List<Block> of(CheckResult result) {
    String note = result.note().isEmpty() ? "" : " (" + result.note() + ")";
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            Phrase.EMPTY.code(result.name()).text(": ").add(brief(result)).text(note)));
    blocks.addAll(details(result));
    return blocks;
  }

  private static List<Block> several(List<CheckResult> results) {
    int columns = results.stream().allMatch(result -> result.note().isEmpty()) ? 2 : 3;
    List<List<Phrase>> rows = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    for (CheckResult result : results) {
      rows.add(
          List.of(Phrase.EMPTY.code(result.name()), brief(result), Phrase.of(result.note()))
              .subList(0, columns));
      List<Block> details = details(result);
      if (!details.isEmpty()) {
        blocks.add(new Block.Heading(Phrase.of(result.name())));
        blocks.addAll(details);
      }
    }
    blocks.add(0, Block.Table.plain(List.of("check", "result", "note").subList(0, columns), rows));
    return blocks;
  }

  /** Returns a verdict with its sign. */
  public static Phrase mark(Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> Phrase.of("✓ holds", Phrase.Style.GOOD);
      case FAILS -> Phrase.of("✗ fails", Phrase.Style.BAD);
      case UNSUPPORTED, ANSWERED -> Phrase.of("– " + verdict, Phrase.Style.STRONG);
    };
  }

  /** Returns the verdict or the value, in a few characters. */
  static Phrase brief(CheckResult result) {
    QueryAnswer answer = result.answer();
    if (answer == null) {
      return mark(result.verdict());
    }
    return Phrase.of(
        answer instanceof QueryAnswer.Tuples tuples
            ? Numerals.possibilities(tuples.value().size())
            : answer instanceof QueryAnswer.Probability chance
                ? Numerals.full(chance.value())
                : String.format(Locale.ROOT, "%.6f bits", ((QueryAnswer.Bits) answer).value()),
        Phrase.Style.STRONG);
  }

  /**
   * Returns tuples as in <code>{(0, true), (1, false)}</code>, or <code>{0, 1}</code> for one
   * column.
   */
  public static String set(List<? extends List<?>> tuples) {
    StringJoiner set = new StringJoiner(", ", "{", "}");
    for (List<?> tuple : tuples) {
      String items = tuple.stream().map(String::valueOf).collect(Collectors.joining(", "));
      set.add(tuple.size() == 1 ? items : "(" + items + ")");
    }
    return set.toString();
  }

  /** Returns the counterexample, or the table of tuples; nothing for any other result. */
  public static List<Block> details(CheckResult result) {
    if (result.counterexample() != null) {
      return result.counterexample().explanation().blocks();
    }
    if (!(result.answer() instanceof QueryAnswer.Tuples tuples) || tuples.value().isEmpty()) {
      return List.of();
    }
    return List.of(Block.Table.ofText(tuples.headings(), tuples.value()));
  }

  /** Returns a counterexample with advice before its last block, which is the full trace. */
  public static RenderedExplanation withAdvice(RenderedExplanation plain, List<Block> advice) {
    List<Block> blocks = new ArrayList<>(plain.blocks());
    blocks.addAll(blocks.size() - 1, advice);
    return new RenderedExplanation(plain.sentence(), List.copyOf(blocks), plain.runs());
  }

  /** Returns the counters and the times of the stages, side by side. */
  public static List<Block> statistics(CheckReport report) {
    List<List<String>> counts = new ArrayList<>();
    report
        .counts()
        .forEach(
            (name, count) -> counts.add(List.of(name, String.format(Locale.ROOT, "%,d", count))));
    List<List<String>> times = new ArrayList<>();
    report
        .times()
        .forEach(
            (name, time) ->
                times.add(List.of(name, String.format(Locale.ROOT, "%.3f", time.toNanos() / 1e9))));
    return List.of(
        new Block.Beside(
            List.of(
                Block.Table.ofText(List.of("count", ""), counts),
                Block.Table.ofText(List.of("stage", "seconds"), times))));
  }
}
