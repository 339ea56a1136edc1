package roundtable.internal.report.explanation;

import java.util.List;
import roundtable.internal.engine.Point;
import roundtable.internal.report.document.Block;

/**
 * A finished explanation. It holds nothing of the circuit but the values of choices.
 *
 * @param blocks the first is the opening sentence
 * @param runs the run, then the twins in the order shown, each at the last time shown
 */
public record RenderedExplanation(String sentence, List<Block> blocks, List<Shown> runs) {
  /** A run, and its round table alone, with the legend. */
  public record Shown(Point point, List<Block> table) {}
}
