package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;
import roundtable.Synthesis;
import roundtable.kernel.cell.CellError;

/** {@code %synthesize}: predicates for a model's tests of knowledge, or for one formula. */
final class SynthesizeMagic extends RevisingMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%synthesize [as NAME]",
            "Replaces each ??? and each test of knowledge in the programs by a test of what the agent sees."),
        new Usage(
            "%synthesize at end: K(a, φ)",
            "Finds a condition on what the agent sees that is true exactly when it knows φ."));
  }

  @Override
  Revision revise(Model model, String question, boolean kept) {
    if (question.isBlank()) {
      Synthesis synthesis = model.synthesize();
      return new Revision(synthesis, synthesis::model);
    } else if (kept) {
      throw CellError.usage("The predicate of one formula makes no new model. Leave out as NAME.");
    }
    return new Revision(model.predicate(question), () -> model);
  }
}
