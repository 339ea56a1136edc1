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
            "Picks its agents and labels, the worlds to shade, and the actual one."),
        new Usage(
            "%worlds AGENT about e",
            "For one agent, sorts the worlds into those that it cannot tell apart."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.worlds(question);
  }
}
