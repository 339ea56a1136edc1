package roundtable.kernel.magic;

import java.util.List;
import roundtable.Model;
import roundtable.Refinement;

/** {@code %refine}: how a guess errs, and how to mend it. */
final class RefineMagic extends RevisingMagic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%refine [CHECK] [as NAME]",
            "Suggests a repair for a wrong guess at what an agent knows. \"as better\" makes a model named better with the repair in it."));
  }

  @Override
  Revision revise(Model model, String question, boolean kept) {
    Refinement refinement = question.isBlank() ? model.refine() : model.refine(question.strip());
    return new Revision(refinement, refinement::accept);
  }
}
