package roundtable;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Block;
import roundtable.internal.synthesis.Finding;
import roundtable.internal.synthesis.Questions;

/**
 * A formula about knowledge, put in terms of what one agent can read; or else the reason why that
 * cannot be done. It displays as text and as a decision table.
 */
public final class LocalPredicate extends Document {
  private final Model model;
  private final Finding finding;
  private final @Nullable Explanation obstacle;

  LocalPredicate(Model model, Finding finding) {
    this.model = model;
    this.finding = finding;
    RenderedExplanation runs = finding.obstacle();
    this.obstacle = runs == null ? null : new Explanation(model, runs);
  }

  static LocalPredicate of(Model model, String question) {
    return Refinement.ask(
        model,
        session ->
            new LocalPredicate(
                model,
                Questions.predicate(Synthesis.original(model, session), Model.question(question))));
  }

  /** Returns what it is assigned to, the statement that tests it, or else the formula. */
  public String name() {
    return finding.name();
  }

  /** Returns the formula that it stands for. */
  public String meaning() {
    return finding.meaning();
  }

  /**
   * Returns the condition that guards the formula in its expression. Elsewhere the two may differ.
   */
  public Optional<String> guard() {
    return Optional.ofNullable(finding.guard());
  }

  /** Returns the predicate in the modelling language, if there is one. */
  public Optional<String> text() {
    return Optional.ofNullable(finding.predicate());
  }

  /**
   * Returns two runs that agree on the agent's variables and differ in the formula. If there is a
   * {@link #text()} as well, it reads history that the model does not keep.
   */
  public Optional<Explanation> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return finding.blocks();
  }
}
