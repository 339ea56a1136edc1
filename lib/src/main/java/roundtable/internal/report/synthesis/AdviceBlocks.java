package roundtable.internal.report.synthesis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.explain.Explainer;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.refine.Advice;
import roundtable.internal.synthesis.refine.Guess;
import roundtable.internal.synthesis.refine.Refiner;
import roundtable.internal.synthesis.refine.ViewCounter;

/**
 * Advice on a wrong guess, in words and tables.
 *
 * @param obstacle the two runs, if no guess over the agent's variables can be right
 */
public record AdviceBlocks(@Nullable RenderedExplanation obstacle, List<Block> blocks) {

  /**
   * Returns whether a check compares a guess with knowledge. It reads only the model's text. Any
   * other check gets no advice.
   */
  public static boolean isGuess(Instance instance, Instance.Heading heading) {
    return Refiner.isGuess(instance, heading);
  }

  /**
   * Returns the blocks that go before the last one, the full trace, of a failing guess's
   * counterexample. They are slower to compute than the verdict, so callers should cache them.
   *
   * @param optimised gives a session with every optimisation, so that the advice does not depend on
   *     which were used for the verdict
   * @param heading a check for which {@link #isGuess} holds
   * @param time that of the counterexample's first run
   */
  public static List<Block> ofGuess(
      Session session,
      Supplier<Session> optimised,
      Instance.Heading heading,
      @Nullable List<String> binding,
      int time) {
    String name = heading.name();
    Phrase how =
        Phrase.of("For a count of the views and a suggestion, use ")
            .code("%refine " + name)
            .text(" or ")
            .code("Model.refine(\"" + name + "\")")
            .text(".");
    boolean declared = session.instance().checks().containsKey(name);
    List<Block> pointer = declared ? List.of(new Block.Paragraph(how)) : List.of();
    if (!Refiner.isSmall(session.instance(), time)) {
      return pointer;
    }
    try {
      Refiner refiner = new Refiner(optimised.get(), true);
      Guess guess = refiner.guess(heading, binding);
      Advice advice = guess == null ? null : refiner.advise(guess);
      return guess == null ? List.of() : advice == null ? pointer : of(advice, List.of()).blocks;
    } catch (InputError beyondThisCheck) {
      // Too hard, or an error in a part of the model that was not asked about: the verdict stands.
      return pointer;
    }
  }

  /** Says that the named check holds; without a name, that every guess does. */
  public static AdviceBlocks ofSuccess(@Nullable String check) {
    Phrase verdict =
        Phrase.of(check == null ? "✓ No guess fails" : "✓ " + check + " holds", Phrase.Style.GOOD);
    Block sentence = new Block.Paragraph(verdict.text(", so there is nothing to refine."));
    return new AdviceBlocks(null, List.of(sentence));
  }

  /** Shows the advice in full, after the counterexample of its check for this binding. */
  public static AdviceBlocks ofFailure(Advice advice, @Nullable List<String> binding) {
    Session session = advice.views().use().session();
    String check = advice.check();
    List<Block> opening = new ArrayList<>(List.of(new Block.Heading(Phrase.of(check))));
    Instance.Heading heading = Objects.requireNonNull(session.instance().checks().get(check));
    if (Checker.check(session, heading, binding, "checking " + check)
        instanceof Outcome.Fails fails) {
      opening.addAll(
          folded(
              "The counterexample",
              ExplanationLayout.of(session, new Explainer(session).counterexample(fails))));
    }
    return of(advice, opening);
  }

  private static AdviceBlocks of(Advice advice, List<Block> opening) {
    List<Block> blocks = new ArrayList<>(opening);
    Phrase example = example(advice.views());
    Phrase counts =
        Phrase.of(
            "%s The guess is wrongly false on %s and wrongly true on %s."
                .formatted(
                    total(advice.views()), some(advice.missed()), some(advice.overclaimed())));
    Phrase simplest = Phrase.of(" The simplest has ").add(example).text(".");
    blocks.add(new Block.Paragraph(example.isEmpty() ? counts : counts.add(simplest)));
    Advice.EarlierFailure earlier = advice.earlier();
    if (earlier != null) {
      String why =
          " first. It fails earlier, at time "
              + earlier.time()
              + ", and a wrong guess can change the runs.";
      blocks.add(new Block.Paragraph(Phrase.of("Repair ").code(earlier.check()).text(why)));
    }
    if (advice.obstacle() == null) {
      blocks.addAll(suggestion(Objects.requireNonNull(advice.suggestion())));
      return new AdviceBlocks(null, List.copyOf(blocks));
    }
    RenderedExplanation obstacle = PredicateBlocks.explain(advice.obstacle());
    blocks.addAll(obstacle.blocks());
    if (advice.views().use().session().instance().semantics() == Semantics.PERFECT_RECALL) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("If history is what is missing, synthesis adds it: put ")
                  .code("???")
                  .text(" in place of the guess, and use ")
                  .code("%synthesize")
                  .text(".")));
    }
    return new AdviceBlocks(obstacle, List.copyOf(blocks));
  }

  /** Returns an explanation's opening sentence, and the rest of it folded away under a title. */
  private static List<Block> folded(String title, RenderedExplanation explanation) {
    List<Block> blocks = explanation.blocks();
    return List.of(blocks.get(0), new Block.Folded(title, blocks.subList(1, blocks.size())));
  }

  private static List<Block> suggestion(Advice.Suggestion suggestion) {
    Phrase line = Phrase.of("Suggestion:", Phrase.Style.STRONG);
    Advice.Correction add = suggestion.add();
    Advice.Correction exclude = suggestion.exclude();
    if (add != null) {
      line = line.text(" add ").code(add.condition().text()).text(", which is checked to imply ");
      line = line.code(suggestion.meaning()).text(limit(add) + (exclude == null ? "." : ";"));
    }
    if (exclude != null) {
      line = line.text(" exclude ").code(exclude.condition().text());
      line = line.text(", which is checked to rule out ").code(suggestion.meaning());
      line = line.text(limit(exclude) + ".");
    }
    return List.of(
        new Block.Paragraph(line.text(" The guess becomes")), new Block.Code(suggestion.guess()));
  }

  private static String limit(Advice.Correction correction) {
    return correction.until() == null ? "" : " up to time " + correction.until();
  }

  private static String some(BigInteger count) {
    return count.signum() == 0 ? "none" : count.toString();
  }

  /** Returns a sentence that says how many views there are in all. */
  static String total(ViewCounter.Summary views) {
    boolean one = views.total().equals(BigInteger.ONE);
    return ("For " + PredicateBlocks.describe(views.use()))
        + (one ? " there is 1 possible view" : " there are " + views.total() + " possible views")
        + (views.keyless() ? ", keys aside." : ".");
  }

  /** Lists the values of the agent's variables on the example run. */
  static Phrase example(ViewCounter.Summary views) {
    List<Phrase> parts = new ArrayList<>();
    views.example().forEach((name, value) -> parts.add(Phrase.EMPTY.code(name + " = " + value)));
    return Phrase.join(parts, ", ");
  }
}
