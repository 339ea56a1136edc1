package roundtable;

import java.util.List;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.RenderedExplanation;

/** Why a formula is true or false on a run: a sentence, the run, and its twins. */
public final class Explanation extends Document {
  private final Model model;
  private final RenderedExplanation account;
  private final List<Run> runs;

  Explanation(Model model, RenderedExplanation account) {
    this.model = model;
    this.account = account;
    this.runs = account.runs().stream().map(shown -> new Run(model, shown)).toList();
  }

  /** Returns the opening sentence, for people to read. */
  public String summary() {
    return account.sentence();
  }

  /** Returns the run, and then each twin in the order in which it is shown. */
  public List<Run> runs() {
    return runs;
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return account.blocks();
  }
}
