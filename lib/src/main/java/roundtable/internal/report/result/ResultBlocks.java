package roundtable.internal.report.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import roundtable.Note;
import roundtable.Verdict;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.explanation.Sentences;
import roundtable.internal.report.text.Numerals;

/** Lays out results, reports and statistics. */
public final class ResultBlocks {
  private ResultBlocks() {}

  /** Returns the warnings, and then the only result, or a table of all and the details of each. */
  public static List<Block> of(CheckReport report, ModelLabel label) {
    List<Block> blocks = new ArrayList<>();
    for (String warning : report.warnings()) {
      blocks.add(new Block.Paragraph(Phrase.of("Warning: ", Phrase.Style.STRONG).text(warning)));
    }
    List<CheckResult> results = report.results();
    if (!report.unfinished().isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("Not finished within the limit: ", Phrase.Style.STRONG)
                  .text(Sentences.names(report.unfinished()) + ".")));
    } else if (results.isEmpty()) {
      blocks.add(
          new Block.Paragraph(Phrase.of("The model has nothing to check. Add a spec or a query.")));
    }
    if (!results.isEmpty()) {
      blocks.addAll(results.size() == 1 ? of(results.get(0), label) : several(results, label));
    }
    return blocks;
  }

  /** Returns a line with the verdict, one that says what was checked, the notes and the details. */
  public static List<Block> of(CheckResult result, ModelLabel label) {
    String remark = result.remark().isEmpty() ? "" : " (" + result.remark() + ")";
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            Phrase.EMPTY.code(result.name()).text(": ").add(brief(result)).text(remark)));
    blocks.add(shared(List.of(result), label).block());
    blocks.addAll(Notes.blocks(result.notes()));
    blocks.addAll(details(result));
    return blocks;
  }

  private static List<Block> several(List<CheckResult> results, ModelLabel label) {
    List<Block> blocks = new ArrayList<>(List.of(table(results), shared(results, label).block()));
    Map<Note, List<String>> noted = new LinkedHashMap<>();
    for (CheckResult result : results) {
      result
          .notes()
          .forEach(
              note -> noted.computeIfAbsent(note, any -> new ArrayList<>()).add(result.name()));
    }
    noted.forEach(
        (note, names) ->
            blocks.add(
                Notes.on(names.size() == results.size() ? "all" : Sentences.names(names), note)));
    for (CheckResult result : results) {
      List<Block> details = details(result);
      if (details.size() == 1 && details.get(0) instanceof Block.Folded folded) {
        blocks.add(new Block.Folded(folded.summary() + " for " + result.name(), folded.blocks()));
      } else if (result.strategy() != null) {
        blocks.add(new Block.Folded("Strategy for " + result.name(), details));
      } else if (!details.isEmpty()) {
        blocks.add(new Block.Heading(Phrase.of(result.name())));
        blocks.addAll(details);
      }
    }
    return blocks;
  }

  /** The times have a column if they differ, and the remarks if there are any. */
  private static Block table(List<CheckResult> results) {
    Map<String, Function<CheckResult, Phrase>> columns = new LinkedHashMap<>();
    columns.put("check", result -> Phrase.EMPTY.code(result.name()));
    columns.put("result", ResultBlocks::brief);
    if (times(results).size() > 1) {
      columns.put("when", result -> Phrase.of(when(result), Phrase.Style.MUTED));
    }
    if (results.stream().anyMatch(result -> !result.remark().isEmpty())) {
      columns.put("note", result -> Phrase.of(result.remark()));
    }
    return Block.Table.plain(
        List.copyOf(columns.keySet()),
        results.stream()
            .map(result -> columns.values().stream().map(cell -> cell.apply(result)).toList())
            .toList());
  }

  /** Returns the label with the time and the semantics that the results have in common. */
  private static ModelLabel shared(List<CheckResult> results, ModelLabel label) {
    List<String> times = times(results);
    List<String> semantics =
        results.stream()
            .map(result -> Objects.toString(result.ownSemantics(), label.semantics()))
            .distinct()
            .toList();
    return label
        .at(times.size() == 1 ? times.get(0) : "")
        .under(semantics.size() == 1 ? semantics.get(0) : label.semantics() + " unless noted");
  }

  private static List<String> times(List<CheckResult> results) {
    return results.stream()
        .map(ResultBlocks::when)
        .filter(time -> !time.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns when it was evaluated, as in "at time 2"; empty if it was not. */
  private static String when(CheckResult result) {
    return result.timing() == null ? "" : ModelLabel.describe(result.timing());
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
                ? (isLong(chance) ? Numerals.brief(chance.value()) : Numerals.full(chance.value()))
                : String.format(Locale.ROOT, "%.6f bits", ((QueryAnswer.Bits) answer).value()),
        Phrase.Style.STRONG);
  }

  private static boolean isLong(QueryAnswer.Probability chance) {
    return Numerals.isLong(chance.value());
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

  /**
   * Returns the counterexample, the strategy, the table of tuples or a long fraction; else nothing.
   */
  public static List<Block> details(CheckResult result) {
    if (result.counterexample() != null) {
      return result.counterexample().explanation().blocks();
    } else if (result.strategy() != null) {
      return result.strategy().explanation().blocks();
    } else if (result.answer() instanceof QueryAnswer.Probability chance && isLong(chance)) {
      return List.of(
          new Block.Folded("Exact fraction", List.of(new Block.Code(chance.value().toString()))));
    }
    if (!(result.answer() instanceof QueryAnswer.Tuples tuples) || tuples.value().isEmpty()) {
      return List.of();
    }
    return List.of(
        Block.Table.ofText(
            tuples.headings(),
            tuples.sets()
                ? tuples.value().stream()
                    .map(items -> List.of(set(items.stream().map(List::of).toList())))
                    .toList()
                : tuples.value()));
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
