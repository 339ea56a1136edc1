package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %trace}: one run. */
final class TraceMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%trace where ψ", "Shows the simplest run on which ψ is true, as a table."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.trace(question);
  }
}
