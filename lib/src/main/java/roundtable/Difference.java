package roundtable;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.synthesis.DifferenceBlocks;
import roundtable.internal.synthesis.refine.GuessComparison;

/** Where each of two guesses holds without the other. */
public final class Difference extends Document {
  private final Model model;
  private final @Nullable String onlyFirst;
  private final @Nullable String onlySecond;
  private final List<Run> runs;
  private final List<Block> blocks;

  private Difference(Model model, GuessComparison comparison) {
    DifferenceBlocks rendered = DifferenceBlocks.of(comparison);
    this.model = model;
    this.onlyFirst = comparison.onlyFirst() == null ? null : comparison.onlyFirst().condition();
    this.onlySecond = comparison.onlySecond() == null ? null : comparison.onlySecond().condition();
    this.runs =
        rendered.examples().stream().map(shown -> new Run(model, shown.runs().get(0))).toList();
    this.blocks = rendered.blocks();
  }

  static Difference of(Model model, String question) {
    return Refinement.ask(
        model,
        session -> new Difference(model, GuessComparison.of(session, Model.question(question))));
  }

  /** Returns whether the two agree on every run. */
  public boolean isEmpty() {
    return runs.isEmpty();
  }

  /** Returns the exact condition under which only the first holds, if that ever happens. */
  public Optional<String> onlyFirst() {
    return Optional.ofNullable(onlyFirst);
  }

  /** Returns the exact condition under which only the second holds, if that ever happens. */
  public Optional<String> onlySecond() {
    return Optional.ofNullable(onlySecond);
  }

  /** Returns the simplest run for each of those conditions that is present. */
  public List<Run> runs() {
    return runs;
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
