package roundtable;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.synthesis.PredicateBlocks;
import roundtable.internal.synthesis.PredicateFinder;
import roundtable.internal.synthesis.PredicateResult;

/**
 * A formula about knowledge, put in terms of what one agent can read; or else the reason why that
 * cannot be done. It displays as text and as a decision table.
 */
public final class LocalPredicate extends Document {
  private final Model model;
  private final String name;
  private final String meaning;
  private final @Nullable String guard;
  private final @Nullable String text;
  private final @Nullable Explanation obstacle;
  private final List<Block> blocks;

  LocalPredicate(Model model, PredicateResult result, PredicateBlocks rendered) {
    PredicateResult.Definition definition = result.definition();
    this.model = model;
    this.name = result.name();
    this.meaning = result.meaning();
    this.guard = definition == null ? null : definition.guard();
    this.text = definition == null ? null : definition.text();
    this.obstacle =
        rendered.obstacle() == null ? null : new Explanation(model, rendered.obstacle());
    this.blocks = rendered.blocks();
  }

  static LocalPredicate of(Model model, String question) {
    return Refinement.ask(
        model,
        session -> {
          PredicateResult result =
              PredicateFinder.find(Synthesis.original(model, session), Model.question(question));
          return new LocalPredicate(model, result, PredicateBlocks.of(result));
        });
  }

  /** Returns what it is assigned to, the statement that tests it, or else the formula. */
  public String name() {
    return name;
  }

  /** Returns the formula that it stands for. */
  public String meaning() {
    return meaning;
  }

  /**
   * Returns the condition that guards the formula in its expression. Elsewhere the two may differ.
   */
  public Optional<String> guard() {
    return Optional.ofNullable(guard);
  }

  /** Returns the predicate in the modelling language, if there is one. */
  public Optional<String> text() {
    return Optional.ofNullable(text);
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
    return blocks;
  }
}
