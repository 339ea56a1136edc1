package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import roundtable.Declaration;
import roundtable.Model;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.shell.JavaShell;

/** {@code %%model}: defines a model, from nothing or from another. */
final class ModelMagic implements Magic {

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%%model NAME", "Defines a model from the lines below. NAME is also a Java variable."),
        new Usage("%%model NAME extends OTHER", "A copy of OTHER with the changes below."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    List<String> heading = MagicParser.words(call.heading());
    ModelRegistry models = call.session().models();
    heading.stream().findFirst().ifPresent(models::attempt);
    if (heading.size() != 1 && !(heading.size() == 3 && heading.get(1).equals("extends"))) {
      throw CellError.usage(
          "Write %%model NAME or %%model NAME extends OTHER, and the model on the lines below.");
    }
    String name = heading.get(0);
    String text = call.bodyInPlace();
    if (heading.size() == 1) {
      return define(call, name, () -> Model.parse(text, name));
    }
    Model base = models.get(heading.get(2));
    String cell = call.name() + " " + String.join(" ", heading);
    return define(call, name, models.asBase(heading.get(2), cell), () -> base.extend(text, name));
  }

  /** Names a model and shows its summary. After an error any earlier one stays, marked as stale. */
  static Optional<Bundle> define(MagicCall call, String name, Callable<Model> source) {
    call.session().models().attempt(name);
    return define(call, name, null, source);
  }

  private static Optional<Bundle> define(
      MagicCall call, String name, Lineage.@Nullable Base base, Callable<Model> source) {
    if (!JavaShell.isVariableName(name)) {
      throw CellError.usage(name + " cannot name a model, because it cannot name a Java variable.");
    }
    ModelRegistry models = call.session().models();
    Model model = call.compute(source);
    call.compute(models.ready(model)::validate);
    models.define(name, model, base);
    return call.show(() -> models.ready(models.get(name)));
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    int start = Completions.wordStart(typed, typed.length());
    if (typed.contains("\n")) {
      List<String> words = MagicParser.names(typed.substring(typed.indexOf('\n'), start));
      return ModelNames.complete(typed, known(typed, typed.length(), session), words);
    }
    int position = MagicParser.names(typed.substring(0, start)).size();
    return Completions.of(
        typed, start, position == 1 ? List.of("extends") : session.models().names());
  }

  @Override
  public Optional<String> inspect(String text, int cursor, KernelSession session) {
    return text.lastIndexOf('\n', cursor - 1) < 0
        ? Optional.empty()
        : ModelNames.inspect(text, cursor, known(text, cursor, session), "%%model");
  }

  /**
   * The declarations in the cell's text, then those of its last run and of the model it extends.
   */
  private static List<Declaration> known(String text, int cursor, KernelSession session) {
    int body = text.indexOf('\n');
    List<Declaration> known =
        new ArrayList<>(ModelNames.inDraft(text.substring(body), cursor - body));
    for (String name : MagicParser.names(text.substring(0, body))) {
      List<String> taken = known.stream().map(d -> d.owner() + "." + d.name()).toList();
      session.models().find(name).stream()
          .flatMap(model -> model.declarations().stream())
          .filter(d -> !taken.contains(d.owner() + "." + d.name()))
          .forEach(known::add);
    }
    return known;
  }
}
