package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;
import roundtable.kernel.cell.Bundle;

/** {@code %computable}: demands an expression that an agent can compute, as an exercise may. */
final class ComputableMagic extends QuestionMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%computable e by AGENT",
            "Fails the cell if e tests knowledge, or reads what the agent does not see."));
  }

  @Override
  Object answer(Model model, String question, MagicCall call) {
    model.requireComputable(question);
    return Bundle.text("✓ computable: " + question.strip());
  }
}
