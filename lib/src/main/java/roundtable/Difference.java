package roundtable;

import java.util.List;
import java.util.Optional;
import roundtable.internal.report.document.Block;
import roundtable.internal.synthesis.Questions;

/** Where each of two guesses holds without the other. */
public final class Difference extends Document {
  private final Model model;
  private final Questions.Difference difference;
  private final List<Run> runs;

  private Difference(Model model, Questions.Difference difference) {
    this.model = model;
    this.difference = difference;
    this.runs =
        difference.examples().stream()
            .map(example -> new Run(model, example.runs().get(0)))
            .toList();
  }

  static Difference of(Model model, String question) {
    return Refinement.ask(
        model,
        session -> new Difference(model, Questions.compare(session, Model.question(question))));
  }

  /** Returns whether the two agree on every run. */
  public boolean isEmpty() {
    return runs.isEmpty();
  }

  /** Returns the exact condition under which only the first holds, if that ever happens. */
  public Optional<String> onlyFirst() {
    return Optional.ofNullable(difference.onlyFirst());
  }

  /** Returns the exact condition under which only the second holds, if that ever happens. */
  public Optional<String> onlySecond() {
    return Optional.ofNullable(difference.onlySecond());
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
    return difference.blocks();
  }
}
