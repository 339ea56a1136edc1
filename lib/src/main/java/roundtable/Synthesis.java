package roundtable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.synthesis.PredicateBlocks;
import roundtable.internal.report.synthesis.SynthesisBlocks;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.synthesis.Implementation;
import roundtable.internal.synthesis.SynthesisedModel;
import roundtable.internal.synthesis.SynthesisedModel.SizeTrial;
import roundtable.internal.synthesis.Synthesizer;
import roundtable.internal.synthesis.rewrite.OriginalModel;

/**
 * A model's holes and tests of knowledge, replaced by predicates over what each agent can read. It
 * displays the predicates, the larger sizes at which they still hold, and the new model.
 */
public final class Synthesis extends Document {
  /**
   * How the predicates fare with other params.
   *
   * @param params the sizes that were set
   * @param failing the statements whose predicates are wrong there, by {@link LocalPredicate#name}
   * @param problem why there is no verdict, such as an error of the model; otherwise empty
   */
  public record Trial(Map<String, Long> params, List<String> failing, String problem) {
    /** Returns whether every predicate was found to be right. */
    public boolean holds() {
      return failing.isEmpty() && problem.isEmpty();
    }

    @Override
    public String toString() {
      return SynthesisBlocks.line(new SizeTrial(params, failing, problem, false));
    }
  }

  /** A larger model can be far harder, and nobody has asked for it to be checked at any price. */
  private static final Duration TRIAL_TIMEOUT = Duration.ofSeconds(20);

  private final Model source;
  private final @Nullable SynthesisedModel synthesised;
  private final @Nullable Model model;
  private final List<LocalPredicate> predicates;
  private final List<Block> opening;
  private volatile @Nullable List<SizeTrial> trials;

  private Synthesis(Model source, Implementation outcome) {
    List<PredicateBlocks> rendered =
        outcome.predicates().stream().map(PredicateBlocks::of).toList();
    this.source = source;
    this.synthesised = outcome.model();
    this.model =
        synthesised == null
            ? null
            : source.with(
                withText(source, synthesised.text()).withSettings(Map.of()).withHorizon(null));
    this.predicates =
        IntStream.range(0, rendered.size())
            .mapToObj(i -> new LocalPredicate(source, outcome.predicates().get(i), rendered.get(i)))
            .toList();
    this.opening = SynthesisBlocks.opening(outcome, rendered);
  }

  static Synthesis of(Model source) {
    return Refinement.ask(
        source,
        session ->
            new Synthesis(
                source,
                Synthesizer.implement(original(source, session), source.setup().enabled())));
  }

  static OriginalModel original(Model model, Session session) {
    ModelConfig setup = model.setup();
    return OriginalModel.of(model.name(), session.instance(), setup.settings(), setup.horizon());
  }

  static ModelConfig withText(Model model, String text) {
    return model.setup().withTree(Parser.model(new Source(model.name(), text)));
  }

  /** Returns whether every test has a predicate. If not, the only one listed is the obstacle. */
  public boolean succeeded() {
    return model != null;
  }

  /**
   * Returns the new model, which has been checked. Overridden params are written into its text.
   *
   * @throws ModelException unless it {@link #succeeded()}
   */
  public Model model() {
    if (model == null) {
      throw new ModelException(toString());
    }
    return model;
  }

  /** Returns the predicates in the order of the text. */
  public List<LocalPredicate> predicates() {
    return predicates;
  }

  /**
   * Returns the first predicate with this name. That of an array may leave out the indices.
   *
   * @throws NoSuchElementException if there is none
   */
  public LocalPredicate predicate(String name) {
    return predicates.stream()
        .filter(found -> found.name().equals(name) || found.name().startsWith(name + "["))
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no predicate "
                        + name
                        + ". There are: "
                        + predicates.stream().map(LocalPredicate::name).toList()));
  }

  /**
   * Tries the predicates with each size of the model raised by one and by two, and with all raised
   * by one. A trial that takes over twenty seconds is given up, and so are those after it.
   */
  public List<Trial> largerSizes() {
    return trials().stream()
        .map(trial -> new Trial(trial.params(), trial.failing(), SynthesisBlocks.problem(trial)))
        .toList();
  }

  private List<SizeTrial> trials() {
    if (synthesised == null || predicates.isEmpty()) {
      return List.of();
    }
    List<SizeTrial> done = trials;
    if (done == null) {
      done = synthesised.tryAt(source.run(synthesised::largerSizes), this::withinLimits);
      trials = done;
    }
    return done;
  }

  private Optional<SizeTrial> withinLimits(Supplier<SizeTrial> trial) {
    Limits limits = source.limits();
    Duration timeout =
        limits.timeout().filter(own -> own.compareTo(TRIAL_TIMEOUT) < 0).orElse(TRIAL_TIMEOUT);
    try {
      return Optional.of(source.withLimits(limits.withTimeout(timeout)).run(trial));
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  @Override
  Model subject() {
    return source;
  }

  @Override
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>(opening);
    if (model != null && !predicates.isEmpty()) {
      blocks.addAll(SynthesisBlocks.closing(trials(), model.text()));
    }
    return blocks;
  }
}
