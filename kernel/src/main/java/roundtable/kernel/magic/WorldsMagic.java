package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %worlds}: the graph of possible worlds, or one agent's classes. */
final class WorldsMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%worlds", "Draws the graph of possible worlds, with a panel for each time."),
        new Usage(
            "%worlds A, B about e shade φ where ψ",
            "Draws these agents, labels each world with e, shades those with φ, and rings one with ψ."),
        new Usage(
            "%worlds AGENT about e",
            "For one agent, draws a box round the worlds that it cannot tell apart."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.worlds(question);
  }
}
