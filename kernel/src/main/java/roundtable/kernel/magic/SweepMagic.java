package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import roundtable.Model;
import roundtable.Sweep;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.display.Display;

/** {@code %sweep}: a grid of verdicts that fills in as the jobs finish. */
final class SweepMagic extends QuestionMagic {

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%sweep n=3..6, fast=true,false [SPEC…]",
            "A grid of verdicts. A formula can stand for SPEC."));
  }

  /** The cell has no result: the grid is displayed as it fills, so it outlasts an interrupt. */
  @Override
  public Optional<Bundle> run(MagicCall call) {
    super.run(call);
    return Optional.empty();
  }

  @Override
  Object answer(Model model, String text, MagicCall call) {
    Clause axes = MagicParser.axes(text);
    String question = axes.rest();
    List<Display> shown = new ArrayList<>();
    Sweep sweep =
        model
            .sweep(axes.span().text())
            .withProgress(
                grid -> {
                  if (shown.isEmpty()) {
                    shown.add(Display.display(grid));
                  } else {
                    shown.get(0).update(grid);
                  }
                });
    return CheckMagic.selectors(model, question)
        .map(names -> sweep.check(names.toArray(String[]::new)))
        .orElseGet(() -> sweep.checkFormula(question));
  }
}
