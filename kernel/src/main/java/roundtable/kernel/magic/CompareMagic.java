package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;

/** {@code %compare}: one check under every semantics. */
final class CompareMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%compare SPEC",
            "Checks a spec or a formula for agents with perfect recall, with only a clock, and with neither."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    return model.compare(question);
  }
}
