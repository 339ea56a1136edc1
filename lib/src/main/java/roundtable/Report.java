package roundtable;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** The results of one or more checks of a model. */
public final class Report extends Document {
  /** What was asked: a formula, or else these checks, where none means all. */
  record Request(List<String> checks, @Nullable String formula) {}

  private final Model model;
  private final Request request;
  private final @Nullable Integer end;
  private final List<Result> results;
  private final List<String> warnings;
  private final Statistics statistics;

  Report(
      Model model,
      Request request,
      @Nullable Integer end,
      List<Result> results,
      List<String> warnings,
      Statistics statistics) {
    this.model = model;
    this.request = request;
    this.end = end;
    this.results = results.stream().map(result -> result.of(model)).toList();
    this.warnings = List.copyOf(warnings);
    this.statistics = statistics;
  }

  /** Returns the model that was checked, with its settings. */
  public Model model() {
    return model;
  }

  Request request() {
    return request;
  }

  /** Returns the time {@code end}, unless a program may not finish and there is no horizon. */
  public OptionalInt end() {
    return end == null ? OptionalInt.empty() : OptionalInt.of(end);
  }

  /** Returns the results in the order asked for, or else in that of the model's text. */
  public List<Result> results() {
    return results;
  }

  /** Returns what is suspect in an imported model, such as a deadlock. It changes no verdict. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the result with this name.
   *
   * @throws NoSuchElementException if there is none
   */
  public Result result(String name) {
    return results.stream()
        .filter(result -> result.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no result "
                        + name
                        + ". There are: "
                        + results.stream().map(Result::name).toList()));
  }

  /** Returns FAILS if any check does, else UNSUPPORTED if any is, ANSWERED if all are, or HOLDS. */
  public Verdict verdict() {
    List<Verdict> verdicts = results.stream().map(Result::verdict).toList();
    return List.of(Verdict.FAILS, Verdict.UNSUPPORTED, Verdict.HOLDS, Verdict.ANSWERED).stream()
        .filter(verdicts::contains)
        .findFirst()
        .orElse(Verdict.HOLDS);
  }

  /** Returns whether every check was made and none fails. */
  public boolean holds() {
    return verdict() == Verdict.HOLDS || verdict() == Verdict.ANSWERED;
  }

  /** Returns the run and the twins of the first counterexample; empty if nothing fails. */
  public List<Run> runs() {
    return results.stream()
        .flatMap(result -> result.counterexample().stream())
        .findFirst()
        .map(Explanation::runs)
        .orElse(List.of());
  }

  /**
   * Returns the {@linkplain Result#value() value} of the only result.
   *
   * @throws IllegalStateException unless the report is of exactly one query
   */
  public Object value() {
    if (results.size() != 1) {
      throw new IllegalStateException(
          "The report has " + results.size() + " results. Use result(name).value().");
    }
    return results.get(0).value();
  }

  /**
   * Returns this report, if its results are these {@linkplain Expectation outcomes}.
   *
   * @throws ExpectationError if they are not
   */
  public Report expect(String outcomes) {
    return Expectation.of(outcomes).check(this);
  }

  /** Returns what the engine did. Unlike the results, this varies from run to run. */
  public Statistics statistics() {
    return statistics;
  }

  /**
   * Returns the report as {@code roundtable check --json} prints it, with the model inside. Saved
   * in a {@code .json} file, it can be given to {@link Model#load} and {@link Model#verify}.
   */
  public String toJson() {
    return ReportJson.write(this);
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (String warning : warnings) {
      blocks.add(new Block.Paragraph(Phrase.of("Warning: ", Phrase.Style.STRONG).text(warning)));
    }
    blocks.addAll(resultBlocks());
    return blocks;
  }

  private List<Block> resultBlocks() {
    if (results.size() == 1) {
      return results.get(0).blocks();
    } else if (results.isEmpty()) {
      return List.of(
          new Block.Paragraph(Phrase.of("The model has nothing to check. Add a spec or a query.")));
    }
    boolean notes = results.stream().anyMatch(result -> !result.note().isEmpty());
    List<List<Phrase>> rows = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    for (Result result : results) {
      rows.add(
          List.of(Phrase.EMPTY.code(result.name()), result.brief(), Phrase.of(result.note()))
              .subList(0, notes ? 3 : 2));
      if (!result.details().isEmpty()) {
        blocks.add(new Block.Heading(Phrase.of(result.name())));
        blocks.addAll(result.details());
      }
    }
    blocks.add(
        0, Block.Table.plain(List.of("check", "result", "note").subList(0, notes ? 3 : 2), rows));
    return blocks;
  }
}
