package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %worlds}: possible worlds and an agent's classes. */
final class WorldsMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%worlds AGENT about e", "Draws the worlds that the agent can and cannot tell apart."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.worlds(question);
  }
}
