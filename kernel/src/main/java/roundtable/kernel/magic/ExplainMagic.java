package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;
import roundtable.kernel.cell.CellError;

/** {@code %explain}: why a check holds or fails, or why a formula is true or false on one run. */
final class ExplainMagic extends QuestionMagic {
  private static final String FORM = "%explain at end: φ where ψ";

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%explain SPEC", "Says why a check holds or fails, on a run that shows it."),
        new Usage(FORM, "Says why φ is true or false on a run with ψ."));
  }

  @Override
  boolean needsFormula() {
    return true;
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    if (question.isBlank()) {
      throw CellError.usage("Give a formula or the name of a check to explain, as in: " + FORM);
    }
    return model.explain(question);
  }
}
