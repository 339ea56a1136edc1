package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import roundtable.Format;
import roundtable.Limits;
import roundtable.Model;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;

/** {@code %%ispl}, {@code %%mck} and {@code %%smcdel}: a model in another checker's language. */
record ImportMagic(String word, Format format, String language) implements Magic {
  static final ImportMagic ISPL = new ImportMagic("ispl", Format.ISPL, "MCMAS's ISPL");
  static final ImportMagic MCK = new ImportMagic("mck", Format.MCK, "MCK's language");
  static final ImportMagic SMCDEL = new ImportMagic("smcdel", Format.SMCDEL, "SMCDEL's language");

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%%" + word + " [NAME]", "The same as %%model, for a model in " + language + "."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    List<String> heading = MagicParser.words(call.heading());
    if (heading.size() > 1 || call.body().isBlank()) {
      throw CellError.usage("Write %%" + word + " NAME, and the model on the lines below.");
    }
    String name = heading.isEmpty() ? word : heading.get(0);
    String text = call.bodyInPlace();
    Limits limits = call.session().models().limits();
    return ModelMagic.define(
        call, name, () -> Model.parse(text, name, format, limits).withLimits(Limits.none()));
  }
}
