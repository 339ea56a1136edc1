package roundtable.kernel.magic;

import java.util.function.Supplier;
import roundtable.Limits;
import roundtable.Model;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.shell.JavaShell;

/** A magic whose answer comes with a revised model, which {@code as NAME} keeps. */
abstract class RevisingMagic extends QuestionMagic {
  /** What to show, and the model to keep if that is asked for. */
  record Revision(Object shown, Supplier<Model> model) {}

  /** Answers the question. {@code kept} says that {@code as NAME} will take the revised model. */
  abstract Revision revise(Model model, String question, boolean kept);

  @Override
  final Object answer(Model model, String question, MagicCall call) {
    Clause as = MagicParser.alias(question).orElse(null);
    if (as == null) {
      return revise(model, question, false).shown();
    }
    String name = as.span().text();
    if (!JavaShell.isVariableName(name)) {
      throw CellError.usage("After as, give the new model a name that a Java variable could have.");
    }
    ModelRegistry models = call.session().models();
    Lineage.Base base =
        models.asBase(models.resolve(request(call).model()), call.name() + " " + call.heading());
    models.attempt(name);
    Revision revision = revise(model, as.rest(), true);
    // The session's limits are put on a model at each use, so they are not kept with it.
    models.define(name, revision.model().get().withName(name).withLimits(Limits.none()), base);
    return revision.shown();
  }
}
