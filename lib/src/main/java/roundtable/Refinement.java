package roundtable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.explain.Explainer;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.run.CheckSelection;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.synthesis.Advice;
import roundtable.internal.synthesis.Refiner;

/**
 * How a guess errs, and a suggestion for mending it. The counts are for the first agent, binding
 * and time at which it fails. The suggestion is checked for all of them.
 */
public final class Refinement extends Document {
  private final Model model;
  private final @Nullable Advice advice;
  private final List<Block> blocks;

  private Refinement(
      Model model, Session session, @Nullable Advice advice, @Nullable CheckSelection selection) {
    this.model = model;
    this.advice = advice;
    List<Block> all = new ArrayList<>();
    if (advice == null) {
      all.add(
          new Block.Paragraph(
              Phrase.of(
                      selection == null ? "✓ No guess fails" : "✓ " + selection.name() + " holds",
                      Phrase.Style.GOOD)
                  .text(", so there is nothing to refine.")));
    } else {
      all.add(new Block.Heading(Phrase.of(advice.check())));
      Instance.Heading heading =
          Objects.requireNonNull(session.instance().checks().get(advice.check()));
      if (Checker.check(
              session,
              heading,
              selection == null ? null : selection.binding(),
              "checking " + advice.check())
          instanceof Outcome.Fails fails) {
        List<Block> counterexample = new Explainer(session).counterexample(fails).blocks();
        all.add(counterexample.get(0));
        all.add(
            new Block.Folded(
                "The counterexample", counterexample.subList(1, counterexample.size())));
      }
      all.addAll(advice.blocks());
    }
    this.blocks = List.copyOf(all);
  }

  static Refinement earliest(Model model) {
    return ask(model, session -> new Refinement(model, session, Refiner.earliest(session), null));
  }

  static Refinement of(Model model, String check) {
    return ask(
        model,
        session -> {
          CheckSelection selection = CheckSelection.named(model.setup(), session, check);
          return new Refinement(
              model,
              session,
              Refiner.of(session, selection.heading(), selection.binding()),
              selection);
        });
  }

  /**
   * With every optimisation, so that predicates and counts do not depend on which are switched off.
   */
  static <T> T ask(Model model, Function<Session, T> work) {
    return model
        .with(optimised(model))
        .ask(
            session -> {
              session.verify(0);
              return work.apply(session);
            });
  }

  private static ModelConfig optimised(Model model) {
    return model.setup().withOnly(EnumSet.allOf(Optimisation.class));
  }

  /** The counterexample of a check; if that is of a guess, with how it errs and how to mend it. */
  static RenderedExplanation advised(
      Model model, Session session, CheckSelection selection, Outcome.Fails failure) {
    RenderedExplanation account = new Explainer(session).counterexample(failure);
    boolean all = model.setup().enabled().equals(optimised(model).enabled());
    Supplier<List<Block>> anew =
        () ->
            Refiner.remarks(
                session,
                () -> all ? session : optimised(model).open(),
                selection.heading(),
                selection.binding(),
                account.runs().get(0).point().time());
    boolean declared =
        selection.heading().equals(session.instance().checks().get(selection.heading().name()));
    List<Block> remarks =
        declared
            ? session.remarks().computeIfAbsent(selection.name(), name -> anew.get())
            : anew.get();
    List<Block> blocks = new ArrayList<>(account.blocks());
    // The full trace stays last.
    blocks.addAll(blocks.size() - 1, remarks);
    return new RenderedExplanation(account.sentence(), List.copyOf(blocks), account.runs());
  }

  private Advice advice() {
    if (advice == null) {
      throw new IllegalStateException("No guess fails, so there is nothing to refine.");
    }
    return advice;
  }

  /** Returns whether no guess fails. The methods that describe a failure then throw. */
  public boolean holds() {
    return advice == null;
  }

  /** Returns the name of the check that fails. */
  public String check() {
    return advice().check();
  }

  /** Returns the time at which it fails. */
  public int time() {
    return advice().time();
  }

  /** Returns how many views the agent can have there. Those that differ only in keys count once. */
  public BigInteger views() {
    return advice().views();
  }

  /** Returns on how many of those the guess is false and its formula true. */
  public BigInteger wronglyFalse() {
    return advice().missed();
  }

  /** Returns on how many of those the guess is true and its formula false. */
  public BigInteger wronglyTrue() {
    return advice().overclaimed();
  }

  /**
   * Returns a condition that implies the formula, and covers what the guess misses. For a guess in
   * a program both are promised up to {@link #time()}, since later runs depend on the guess.
   */
  public Optional<String> toAdd() {
    return Optional.ofNullable(advice().add());
  }

  /** Returns a condition that rules the formula out, and covers what the guess wrongly claims. */
  public Optional<String> toExclude() {
    return Optional.ofNullable(advice().exclude());
  }

  /** Returns the guess with both conditions worked in, unless there is an obstacle. */
  public Optional<String> suggestion() {
    return Optional.ofNullable(advice().guess());
  }

  /** Returns two runs that show that no guess over the agent's variables can be right. */
  public Optional<Explanation> obstacle() {
    return Optional.ofNullable(advice().obstacle()).map(runs -> new Explanation(model, runs));
  }

  /**
   * Returns the model with the suggestion in place of the guess; unchanged if no guess fails.
   *
   * @throws ModelException if there is an {@link #obstacle()}
   */
  public Model accept() {
    if (advice == null) {
      return model;
    }
    String text = advice.text();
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
    return blocks;
  }
}
