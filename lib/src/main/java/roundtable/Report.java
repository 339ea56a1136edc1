package roundtable;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.json.ReportJson;
import roundtable.internal.report.result.Baseline;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.Notes;
import roundtable.internal.report.result.ResultBlocks;
import roundtable.internal.syntax.parse.QuestionParser;

/** The results of one or more checks of a model. */
public final class Report extends Document {
  private final Model model;
  private final CheckReport report;
  private final List<Result> results;

  Report(Model model, CheckReport report) {
    this.model = model;
    this.report = report.map(result -> result.noting(model.notes()));
    this.results = this.report.results().stream().map(result -> new Result(model, result)).toList();
  }

  /** Returns the model that was checked, with its settings. */
  public Model model() {
    return model;
  }

  /**
   * Returns this report, or throws an {@link ExpectationError} with the mismatch that the test
   * finds. A result gains a note if it was taken to be unsupported and is now checked.
   */
  Report require(Baseline baseline) {
    Optional<String> mismatch = baseline.mismatch(report);
    if (mismatch.isPresent()) {
      throw new ExpectationError(mismatch.get(), this);
    }
    Set<String> excused = baseline.nowChecked(report);
    return excused.isEmpty()
        ? this
        : new Report(
            model,
            report.map(
                r -> excused.contains(r.name()) ? r.noting(Notes.nowChecked(r.logic())) : r));
  }

  /** Returns the time {@code end}, unless a program may not finish and there is no horizon. */
  public OptionalInt end() {
    return Model.optional(report.end());
  }

  /** Returns the results in the order asked for, or else in that of the model's text. */
  public List<Result> results() {
    return results;
  }

  /** Returns the checks that have no result. Only a {@link LimitException}'s report has any. */
  public List<String> unfinished() {
    return report.unfinished();
  }

  /** Returns each note that any result has. */
  @Override
  public List<Note> notes() {
    return results.stream().flatMap(result -> result.notes().stream()).distinct().toList();
  }

  /** Returns what is suspect in an imported model, such as a deadlock. It changes no verdict. */
  public List<String> warnings() {
    return report.warnings();
  }

  /**
   * Returns the result with this name, which may be spelt as it was given to {@link Model#check}.
   *
   * @throws NoSuchElementException if there is none
   */
  public Result result(String name) {
    return results.stream()
        .filter(result -> result.name().equals(name))
        .findFirst()
        .or(
            () -> {
              Map<String, String> params = model.params();
              return results.stream()
                  .filter(result -> QuestionParser.selects(name, result.name(), params))
                  .findFirst();
            })
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no result "
                        + name
                        + ". There are: "
                        + results.stream().map(Result::name).toList()));
  }

  /**
   * Returns FAILS if any check does, else UNSUPPORTED if any is or is unfinished, ANSWERED if all
   * are, or HOLDS.
   */
  public Verdict verdict() {
    return report.verdict();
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
    return only("value").value();
  }

  /**
   * Returns the {@linkplain Result#probability() probability} of the only result.
   *
   * @throws IllegalStateException unless the report is of exactly one {@code Pr} query
   */
  public Fraction probability() {
    return only("probability").probability();
  }

  /**
   * Returns the {@linkplain Result#bits() bits} of the only result.
   *
   * @throws IllegalStateException unless the report is of exactly one {@code leak} query
   */
  public double bits() {
    return only("bits").bits();
  }

  /**
   * Returns the {@linkplain Result#tuples() tuples} of the only result.
   *
   * @throws IllegalStateException unless the report is of exactly one {@code values} query
   */
  public List<List<Object>> tuples() {
    return only("tuples").tuples();
  }

  private Result only(String accessor) {
    if (results.size() != 1) {
      throw new IllegalStateException(
          "The report has " + results.size() + " results. Use result(name)." + accessor + "().");
    }
    return results.get(0);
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
    return new Statistics(model, report);
  }

  /**
   * Returns the report as {@code roundtable check --json} prints it, with the model inside. Saved
   * in a {@code .json} file, it can be given to {@link Model#load} and {@link Model#verify}.
   */
  public String toJson() {
    return ReportJson.write(report, model.setup().recipe());
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return ResultBlocks.of(report, label());
  }

  /** The label and the notes are in the content, under the verdicts. */
  @Override
  List<Block> framed(List<Block> content) {
    return content;
  }
}
