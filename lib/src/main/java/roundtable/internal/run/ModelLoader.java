package roundtable.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roundtable.Format;
import roundtable.internal.budget.Budget;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.ModelReader;
import roundtable.internal.frontend.ispl.IsplModelReader;
import roundtable.internal.frontend.mck.MckModelReader;
import roundtable.internal.frontend.smcdel.SmcdelModelReader;
import roundtable.internal.report.json.SavedReport;
import roundtable.internal.report.result.ModelRecipe;
import roundtable.internal.report.result.ModelSources;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.SyntaxLimits;
import roundtable.internal.syntax.text.TextDecoder;

/** Reads models from texts, files and saved reports. */
public final class ModelLoader {
  /** The reader of each language but Roundtable's own. */
  private static final Map<Format, ModelReader> READERS =
      Map.of(
          Format.ISPL,
          new IsplModelReader(),
          Format.MCK,
          new MckModelReader(),
          Format.SMCDEL,
          new SmcdelModelReader());

  /**
   * A script may name only files of this form, so that it cannot have any outside its folder read.
   */
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*");

  private static final long MAX_REPORT_BYTES = 256L << 20;

  /** What a byte of indented JSON takes as a text and a tree. */
  private static final int JSON_TREE_BYTES = 6;

  private ModelLoader() {}

  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Reads a text that has no file, and so no protocols beside it. */
  public static ModelConfig parse(Source source, Format format, LimitedRunner runner) {
    return reading(
        source.name(), runner, () -> read(source, format, protocol -> beside(null, protocol)));
  }

  /** Reads a file in the format that the end of its name tells, or the model in a saved report. */
  public static ModelConfig load(Path file, LimitedRunner runner) {
    return reading(nameOf(file), runner, () -> load(file));
  }

  /** Reads a saved report. */
  public static SavedReport savedReport(Path file, LimitedRunner runner) {
    return reading(nameOf(file), runner, () -> savedReport(file));
  }

  private static <T> T reading(String name, LimitedRunner runner, Supplier<T> work) {
    return runner.run(
        () -> {
          Budget.task("reading " + name);
          return work.get();
        });
  }

  private static ModelConfig load(Path file) {
    String name = nameOf(file);
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".json")) {
      return rebuild(savedReport(file).recipe(), name);
    }
    Format format =
        READERS.entrySet().stream()
            .filter(known -> known.getValue().suffixes().stream().anyMatch(lower::endsWith))
            .map(Map.Entry::getKey)
            .findAny()
            .orElse(Format.ROUNDTABLE);
    return read(new Source(name, text(file)), format, protocol -> beside(file, protocol));
  }

  /** A report with many tuples can be longer than any model; it must then be UTF-8. */
  private static SavedReport savedReport(Path file) {
    long size = file.toFile().length();
    if (size > MAX_REPORT_BYTES) {
      throw new InputError(null, nameOf(file) + " is larger than 256 MB, so it is not read.");
    }
    Budget.requireRoom(size * JSON_TREE_BYTES);
    try {
      return new SavedReport(
          nameOf(file), size <= SyntaxLimits.FILE_BYTES ? text(file) : Files.readString(file));
    } catch (IOException error) {
      throw new InputError(null, "Cannot read " + file + " as UTF-8: " + error.getMessage());
    }
  }

  /** The function finds the protocols that a script names but does not contain. */
  private static ModelConfig read(
      Source source, Format format, Function<Expr.Name, Source> protocols) {
    ModelReader reader = READERS.get(format);
    Map<String, Source> used = new TreeMap<>();
    ImportedModel imported =
        reader == null
            ? null
            : reader.read(
                source, name -> used.computeIfAbsent(name.name(), any -> protocols.apply(name)));
    ModelSources sources = new ModelSources(format, source, List.copyOf(used.values()), List.of());
    return imported == null
        ? ModelConfig.of(Parser.model(source), sources)
        : ModelConfig.of(imported, sources);
  }

  /** Makes a model again. Errors give this name to what held the recipe. */
  public static ModelConfig rebuild(ModelRecipe recipe, String report) {
    ModelSources sources = recipe.sources();
    ModelConfig config =
        read(
            sources.source(),
            sources.format(),
            wanted ->
                sources.protocols().stream()
                    .filter(file -> file.name().equals(wanted.name()))
                    .findFirst()
                    .orElseThrow(
                        () -> new InputError(wanted.span(), report + " lacks this protocol.")));
    for (ModelSources.Change change : sources.changes()) {
      Budget.poll();
      Source whole = new Source(config.origin().name(), change.source().text());
      config =
          change.replaces()
              ? config.withTree(Parser.model(whole))
              : config.extended(change.source());
    }
    config = config.under(recipe.semantics());
    for (Map.Entry<String, String> setting : recipe.settings().entrySet()) {
      config = config.withParam(setting.getKey(), setting.getValue());
    }
    return recipe.horizon() == null ? config : config.withCheckedHorizon(recipe.horizon());
  }

  private static Source beside(@Nullable Path script, Expr.Name protocol) {
    String name = protocol.name();
    if (script != null
        && PLAIN_NAME.matcher(name).matches()
        && Files.isRegularFile(script.resolveSibling(name))) {
      return new Source(name, text(script.resolveSibling(name)));
    }
    throw new InputError(
        protocol.span(),
        "There is no protocol \"" + name + "\".",
        script == null
            ? "Add it at the end of the script."
            : "Add it at the end of the script, or in a file of that name in the same folder.");
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      // One byte more than can be decoded, so that a huge file is refused without being read.
      return TextDecoder.text(in.readNBytes(SyntaxLimits.FILE_BYTES + 1), nameOf(file));
    } catch (IOException error) {
      String why =
          error instanceof NoSuchFileException
              ? "there is no such file"
              : error instanceof AccessDeniedException ? "permission denied" : error.getMessage();
      throw new InputError(null, "Cannot read " + file + ": " + why + ".");
    }
  }
}
