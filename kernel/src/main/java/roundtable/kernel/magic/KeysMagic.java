package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %keys}: who shares which key with whom. */
final class KeysMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%keys at T where ψ", "Draws who shares which key, with the values of a run."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.keys(question);
  }
}
