package roundtable.kernel.magic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import roundtable.ExpectationError;
import roundtable.Limits;
import roundtable.Model;
import roundtable.Report;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.internal.syntax.text.TextDecoder;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.Completions;
import roundtable.kernel.display.Values;
import roundtable.kernel.shell.JavaShell;

/** {@code %load}: a model from a file, or from a saved report, which is then verified. */
final class LoadMagic implements Magic {

  private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{N}_]+(.?)");

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%load PATH [as NAME]", "Reads a model. By default my-model.rt is named myModel."),
        new Usage(
            "%load REPORT.json", "Reads the model in a saved report, and verifies the results."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    // Slashes and quotes are masked, because in a path they start no comment and no title.
    String text = call.text();
    Optional<Clause> as =
        MagicParser.alias(text.replace('/', '.').replace('"', '.').replace('\'', '.'))
            .filter(
                clause -> !clause.span().text().isEmpty() && !clause.span().text().contains("."));
    Path file =
        FileNames.parse(as.map(clause -> text.substring(0, clause.rest().length())).orElse(text));
    String name = as.map(clause -> clause.span().text()).orElseGet(() -> variable(file));
    Limits limits = call.session().models().limits();
    Optional<Bundle> summary =
        ModelMagic.define(
            call,
            name,
            () -> Model.load(FileNames.existing(file), limits).withLimits(Limits.none()));
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".json")
        ? verify(call, name, file)
        : summary.map(shown -> call.compute(() -> withText(shown, file)));
  }

  /** Only a page can fold the text away, so the other forms go without it. */
  private static Bundle withText(Bundle summary, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return summary;
    }
    String name = String.valueOf(file.getFileName());
    String text = TextDecoder.text(Files.readAllBytes(file), name);
    return summary.with(
        "text/html",
        summary.data().get("text/html") + HtmlMarkup.foldedFile(name, text, name.endsWith(".rt")));
  }

  private static Optional<Bundle> verify(MagicCall call, String name, Path file) {
    ModelRegistry models = call.session().models();
    Model model = models.subject(name);
    return call.show(
        () -> {
          try {
            Report report = CheckMagic.reporting(call, () -> model.verify(file));
            call.cell()
                .show(Bundle.text("✓ The results are as saved in " + file.getFileName() + "."));
            return report;
          } catch (ExpectationError changed) {
            changed.report().map(Values::bundle).ifPresent(call.cell()::show);
            throw changed;
          }
        });
  }

  private static String variable(Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.smcdel)?\\.[^.]*$", "");
    String name = GAP.matcher(stem).replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
    return JavaShell.isVariableName(name) ? name : "model" + name;
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    return FileNames.complete(typed);
  }
}
