package roundtable;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.ispl.IsplReader;
import roundtable.internal.frontend.mck.MckReader;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/** A language that models are written in. */
public enum Format {
  /** Roundtable's own. */
  ROUNDTABLE,
  /** That of MCMAS, in files that end in {@code .ispl}. */
  ISPL,
  /** That of MCK, in files that end in {@code .mck}. */
  MCK;

  /** A script is data, so it cannot make us read outside its own folder. */
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*");

  static Format ofFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".ispl") ? ISPL : lower.endsWith(".mck") ? MCK : ROUNDTABLE;
  }

  /** The file is the one that the text came from, if any. */
  ModelConfig read(Source source, @Nullable Path file) {
    return readWith(source, protocol -> beside(file, protocol));
  }

  /** The function finds the protocols that an MCK script names but does not contain. */
  ModelConfig readWith(Source source, Function<Expr.Name, Source> protocols) {
    ModelSources alone = new ModelSources(this, source, List.of(), List.of());
    return Model.unlimited(
        () ->
            switch (this) {
              case ROUNDTABLE -> ModelConfig.of(Parser.model(source), alone);
              case ISPL -> ModelConfig.of(IsplReader.read(source), alone);
              case MCK -> {
                Map<String, Source> used = new TreeMap<>();
                ImportedModel script =
                    MckReader.read(
                        source,
                        name -> used.computeIfAbsent(name.name(), any -> protocols.apply(name)));
                yield ModelConfig.of(
                    script, new ModelSources(this, source, List.copyOf(used.values()), List.of()));
              }
            });
  }

  private static Source beside(@Nullable Path script, Expr.Name protocol) {
    String name = protocol.name();
    if (script != null && PLAIN_NAME.matcher(name).matches()) {
      Path file = script.resolveSibling(name);
      if (Files.isRegularFile(file)) {
        return new Source(name, Model.read(file, name));
      }
    }
    throw new InputError(
        protocol.span(),
        "There is no protocol \"" + name + "\".",
        script == null
            ? "Add it at the end of the script."
            : "Add it at the end of the script, or in a file of that name in the same folder.");
  }
}
