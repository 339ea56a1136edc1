package roundtable;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.synthesis.AdviceBlocks;
import roundtable.internal.run.CheckSelection;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.synthesis.refine.Advice;
import roundtable.internal.synthesis.refine.Refiner;

/**
 * How a guess errs, and a suggestion for mending it. The counts are for the first agent, binding
 * and time at which it fails. The suggestion is checked for all of them.
 */
public final class Refinement extends Document {
  /** What is kept of the advice. The advice itself refers to the session, which must be freed. */
  private record Failure(
      String check,
      int time,
      BigInteger views,
      BigInteger missed,
      BigInteger overclaimed,
      Optional<Advice.Suggestion> suggestion,
      Optional<RenderedExplanation> obstacle) {}

  private final Model model;
  private final @Nullable Failure failure;
  private final AdviceBlocks rendered;

  private Refinement(Model model, @Nullable Advice advice, @Nullable CheckSelection selection) {
    this.model = model;
    if (advice == null) {
      this.failure = null;
      this.rendered = AdviceBlocks.ofSuccess(selection == null ? null : selection.name());
      return;
    }
    this.rendered = AdviceBlocks.ofFailure(advice, selection == null ? null : selection.binding());
    this.failure =
        new Failure(
            advice.check(),
            advice.views().use().time(),
            advice.views().total(),
            advice.missed(),
            advice.overclaimed(),
            Optional.ofNullable(advice.suggestion()),
            Optional.ofNullable(rendered.obstacle()));
  }

  static Refinement earliest(Model model) {
    return ask(model, session -> new Refinement(model, Refiner.earliest(session), null));
  }

  static Refinement of(Model model, String check) {
    return ask(
        model,
        session -> {
          CheckSelection selection = CheckSelection.named(model.setup(), session, check);
          Advice advice = Refiner.of(session, selection.heading(), selection.binding());
          return new Refinement(model, advice, selection);
        });
  }

  /** Works with every optimisation, so that answers do not depend on which are switched off. */
  static <T> T ask(Model model, Function<Session, T> work) {
    return model
        .with(optimised(model))
        .ask(
            session -> {
              session.errors().refuseUpTo(0);
              return work.apply(session);
            });
  }

  private static ModelConfig optimised(Model model) {
    return model.setup().withOnly(EnumSet.allOf(Optimisation.class));
  }

  private Failure failure() {
    if (failure == null) {
      throw new IllegalStateException("No guess fails, so there is nothing to refine.");
    }
    return failure;
  }

  /** Returns whether no guess fails. The methods that describe a failure then throw. */
  public boolean holds() {
    return failure == null;
  }

  /** Returns the name of the check that fails. */
  public String check() {
    return failure().check();
  }

  /** Returns the time at which it fails. */
  public int time() {
    return failure().time();
  }

  /** Returns how many views the agent can have there. Those that differ only in keys count once. */
  public BigInteger views() {
    return failure().views();
  }

  /** Returns on how many of those the guess is false and its formula true. */
  public BigInteger wronglyFalse() {
    return failure().missed();
  }

  /** Returns on how many of those the guess is true and its formula false. */
  public BigInteger wronglyTrue() {
    return failure().overclaimed();
  }

  /**
   * Returns a condition that implies the formula, and covers what the guess misses. For a guess in
   * a program both are promised up to {@link #time()}, since later runs depend on the guess.
   */
  public Optional<String> toAdd() {
    return failure().suggestion().map(Advice.Suggestion::add).map(add -> add.condition().text());
  }

  /** Returns a condition that rules the formula out, and covers what the guess wrongly claims. */
  public Optional<String> toExclude() {
    return failure().suggestion().map(Advice.Suggestion::exclude).map(it -> it.condition().text());
  }

  /** Returns the guess with both conditions worked in, unless there is an obstacle. */
  public Optional<String> suggestion() {
    return failure().suggestion().map(Advice.Suggestion::guess);
  }

  /** Returns two runs that show that no guess over the agent's variables can be right. */
  public Optional<Explanation> obstacle() {
    return failure().obstacle().map(runs -> new Explanation(model, runs));
  }

  /**
   * Returns the model with the suggestion in place of the guess; unchanged if no guess fails.
   *
   * @throws ModelException if there is an {@link #obstacle()}
   */
  public Model accept() {
    if (failure == null) {
      return model;
    }
    String text = failure.suggestion().map(Advice.Suggestion::modelText).orElse(null);
    if (text == null) {
      throw new ModelException("There is no suggestion to accept.\n\n" + this);
    }
    return model.with(model.run(() -> Synthesis.withText(model, text)));
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return rendered.blocks();
  }
}
