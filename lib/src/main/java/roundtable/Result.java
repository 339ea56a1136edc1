package roundtable;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.report.result.ResultBlocks;

/** The outcome of one spec, {@code implements} check or query. */
public final class Result extends Document {
  private final Model model;
  private final CheckResult result;
  private final @Nullable Explanation counterexample;
  private final @Nullable Explanation strategy;

  Result(Model model, CheckResult result) {
    this.model = model;
    this.result = result;
    this.counterexample = explanation(model, result.counterexample());
    this.strategy = explanation(model, result.strategy());
  }

  private static @Nullable Explanation explanation(
      Model model, CheckResult.@Nullable Counterexample found) {
    return found == null
        ? null
        : new Explanation(
            model.with(model.setup().under(found.semantics()).withHorizon(found.horizon())),
            found.explanation());
  }

  /** Returns the name of the check, with the binding if one was picked or a query has binders. */
  public String name() {
    return result.name();
  }

  /** Returns how the check came out. */
  public Verdict verdict() {
    return result.verdict();
  }

  /** Returns whether the verdict is {@link Verdict#HOLDS}. */
  public boolean holds() {
    return verdict() == Verdict.HOLDS;
  }

  /** Returns what qualifies the verdict, such as a horizon, or why there is none; often empty. */
  public String note() {
    return result.remark();
  }

  /** Returns the warnings that it may not answer the question that was meant; mostly none. */
  @Override
  public List<Note> notes() {
    return result.notes();
  }

  /**
   * Returns the time at which it was evaluated. It is empty if there were several, as for most
   * {@code implements} checks, or none.
   */
  public OptionalInt time() {
    return Model.optional(result.time());
  }

  /** Returns the counterexample of the first binding that fails. */
  public Optional<Explanation> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  /** Returns the strategy, if the check holds because a group can force something. */
  public Optional<Explanation> strategy() {
    return Optional.ofNullable(strategy);
  }

  /**
   * Returns the answer to a query: a sorted List of tuples for {@code values}, each a List of
   * Boolean, Long and String; a {@link Fraction} for {@code Pr}; a Double for {@code leak}.
   *
   * @throws IllegalStateException unless the verdict is {@link Verdict#ANSWERED}
   */
  public Object value() {
    return answer(QueryAnswer.class, "value").value();
  }

  /**
   * Returns the answer to a {@code Pr} query.
   *
   * @throws IllegalStateException for any other result
   */
  public Fraction probability() {
    return answer(QueryAnswer.Probability.class, "probability").value();
  }

  /**
   * Returns the answer to a {@code leak} query, in bits.
   *
   * @throws IllegalStateException for any other result
   */
  public double bits() {
    return answer(QueryAnswer.Bits.class, "bits").value();
  }

  /**
   * Returns the sorted answer to a {@code values} query. A tuple holds Booleans, Longs and Strings.
   *
   * @throws IllegalStateException for any other result
   */
  public List<List<Object>> tuples() {
    return answer(QueryAnswer.Tuples.class, "tuples").value();
  }

  private <T extends QueryAnswer> T answer(Class<T> kind, String wanted) {
    QueryAnswer answer = result.answer();
    if (!kind.isInstance(answer)) {
      String accessor =
          answer instanceof QueryAnswer.Probability
              ? "probability"
              : answer instanceof QueryAnswer.Bits ? "bits" : "tuples";
      String instead = answer == null ? "Its verdict is: " + verdict() : "Use " + accessor + "()";
      throw new IllegalStateException(name() + " has no " + wanted + ". " + instead + ".");
    }
    return kind.cast(answer);
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return ResultBlocks.of(result, label());
  }

  /** The label and the notes are in the content, under the verdict. */
  @Override
  List<Block> framed(List<Block> content) {
    return content;
  }
}
