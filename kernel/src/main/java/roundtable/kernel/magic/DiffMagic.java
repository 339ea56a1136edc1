package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %diff}: where each of two guesses holds without the other. */
final class DiffMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%diff at end: first <-> second",
            "Says when one of two formulas is true and the other false."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.diff(question);
  }
}
