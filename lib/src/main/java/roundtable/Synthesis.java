package roundtable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.synthesis.Implementation;
import roundtable.internal.synthesis.Original;
import roundtable.internal.synthesis.Synthesizer;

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

    private String sizes() {
      return params.entrySet().stream()
          .map(param -> param.getKey() + " = " + param.getValue())
          .collect(Collectors.joining(", "));
    }

    private Phrase outcome() {
      return holds()
          ? Phrase.of("✓ all hold", Phrase.Style.GOOD)
          : failing.isEmpty()
              ? Phrase.of("– " + problem)
              : Phrase.of("✗ wrong: ", Phrase.Style.BAD)
                  .add(Phrase.join(failing.stream().map(Phrase.EMPTY::code).toList(), ", "));
    }

    @Override
    public String toString() {
      return sizes() + ": " + outcome();
    }
  }

  /** A larger model can be far harder, and nobody has asked for it to be checked at any price. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Model source;
  private final Implementation implementation;
  private final @Nullable Model model;
  private final List<LocalPredicate> predicates;
  private volatile @Nullable List<Trial> trials;

  private Synthesis(Model source, Implementation implementation) {
    this.source = source;
    this.implementation = implementation;
    String text = implementation.text();
    this.model =
        text == null
            ? null
            : source.with(withText(source, text).withSettings(Map.of()).withHorizon(null));
    this.predicates =
        implementation.findings().stream()
            .map(finding -> new LocalPredicate(source, finding))
            .toList();
  }

  static Synthesis of(Model source) {
    return Refinement.ask(
        source,
        session ->
            new Synthesis(
                source,
                Synthesizer.implement(original(source, session), source.setup().enabled())));
  }

  static Original original(Model model, Session session) {
    ModelConfig setup = model.setup();
    return Original.of(model.name(), session.instance(), setup.settings(), setup.horizon());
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
    List<Trial> done = trials;
    if (done == null) {
      List<Trial> all = new ArrayList<>();
      Limits limits = source.limits();
      Duration timeout =
          limits.timeout().filter(own -> own.compareTo(PATIENCE) < 0).orElse(PATIENCE);
      Model limited = source.withLimits(limits.withTimeout(timeout));
      for (Map<String, Long> params : source.run(implementation::largerSizes)) {
        try {
          all.add(limited.run(() -> trial(params)));
        } catch (LimitException tooLarge) {
          all.add(new Trial(params, List.of(), "too much work, so no larger size was tried"));
          break;
        }
      }
      done = List.copyOf(all);
      trials = done;
    }
    return done;
  }

  private Trial trial(Map<String, Long> params) {
    try {
      return new Trial(params, implementation.failing(params, source.setup().enabled()), "");
    } catch (InputError error) {
      return new Trial(params, List.of(), error.problem());
    }
  }

  private List<Block> sizes() {
    List<List<Phrase>> rows =
        largerSizes().stream()
            .map(trial -> List.of(Phrase.of(trial.sizes()), trial.outcome()))
            .toList();
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Block.Heading(Phrase.of("At larger sizes")),
            Block.Table.plain(List.of("params", "predicates"), rows));
  }

  @Override
  Model subject() {
    return source;
  }

  @Override
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>(implementation.opening());
    for (LocalPredicate predicate : predicates) {
      if (model != null) {
        blocks.add(new Block.Heading(Phrase.of(predicate.name())));
      }
      blocks.addAll(predicate.blocks());
    }
    if (model != null && !predicates.isEmpty()) {
      blocks.addAll(sizes());
      blocks.add(
          new Block.Folded("The synthesised model", List.of(new Block.Code(model.text().strip()))));
    }
    return blocks;
  }
}
