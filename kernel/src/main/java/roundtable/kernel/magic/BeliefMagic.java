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
            "Charts how likely the agent finds each value of e, at the start and at the end of a run with ψ."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.belief(question);
  }
}
