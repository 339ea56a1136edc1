package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %belief}: an agent's probabilities, before and after. */
final class BeliefMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%belief AGENT about e where ψ",
            "Charts the agent's belief about e, before and after."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.belief(question);
  }
}
