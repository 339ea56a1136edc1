package roundtable.internal.report.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import roundtable.internal.explain.Focus;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.refine.GuessComparison;

/**
 * The comparison of two guesses, in words and tables.
 *
 * @param examples the simplest run for each guess that holds somewhere without the other
 */
public record DifferenceBlocks(List<RenderedExplanation> examples, List<Block> blocks) {
  public static DifferenceBlocks of(GuessComparison comparison) {
    List<GuessComparison.Excess> sides =
        Stream.of(comparison.onlyFirst(), comparison.onlySecond())
            .filter(Objects::nonNull)
            .toList();
    String larger = comparison.onlyFirst() == null ? "second" : "first";
    String verdict =
        switch (sides.size()) {
          case 0 -> "The two agree on every run.";
          case 1 -> "The " + larger + " holds wherever the other does, and in more cases.";
          default -> "Neither implies the other.";
        };
    List<RenderedExplanation> examples = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(Phrase.of(verdict, Phrase.Style.STRONG)));
    for (GuessComparison.Excess side : sides) {
      Phrase without = Phrase.EMPTY.code(side.holding()).text(" holds without ");
      blocks.add(new Block.Paragraph(without.code(side.failing()).text(" exactly when")));
      blocks.add(new Block.Code(side.condition()));
      String total = AdviceBlocks.total(side.views());
      Phrase view = AdviceBlocks.example(side.views());
      Phrase sentence =
          Phrase.of(total + " This happens on " + side.count() + ". The simplest ")
              .add(view.isEmpty() ? Phrase.of("is this") : Phrase.of("has ").add(view))
              .text(".");
      PredicateUse use = side.views().use();
      Focus focus = new Focus().add(use.term(side.formula()), side.simplest().at(use.time()));
      RenderedExplanation example =
          ExplanationLayout.of(use.session(), sentence, side.simplest(), focus);
      examples.add(example);
      blocks.addAll(example.blocks());
    }
    return new DifferenceBlocks(List.copyOf(examples), List.copyOf(blocks));
  }
}
