package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import roundtable.Model;
import roundtable.Sweep;
import roundtable.SweepReport;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.display.Display;

/** {@code %sweep}: a grid of verdicts that fills in as the jobs finish. */
final class SweepMagic extends QuestionMagic {
  /** In a formula, {@code a --spark} subtracts, and only an operator or a clause can follow it. */
  private static final Pattern SPARK =
      Pattern.compile(
          "(?<!\\S)(--spark)(?:\\h+|=)(?!(?:and|or|xor|in|div|where|given|with|under)\\b)"
              + "([\"']?)(\\p{Alpha}[^\\s\"']*)\\2");

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%sweep n=3..6, fast=true,false [SPEC…]",
            "Checks the specs, or a formula, for each combination of these params, and shows a grid."),
        new Usage("%sweep n=3..60 --spark MASTER", "The same, with the jobs run on Apache Spark."));
  }

  /** The cell has no result: the grid is displayed as it fills, so it outlasts an interrupt. */
  @Override
  public Optional<Bundle> run(MagicCall call) {
    // The option is taken out first, since the rest would read the // of an address as a comment.
    String text = call.text();
    Optional<MatchResult> option = sparkOption(text);
    String rest =
        option
            .map(
                found ->
                    text.substring(0, found.start())
                        + " ".repeat(found.group().length())
                        + text.substring(found.end()))
            .orElse(text);
    run(
        new MagicCall(call.name(), rest, call.above(), call.cell(), call.session()),
        (model, question) -> sweep(model, question, option.map(found -> found.group(3))));
    return Optional.empty();
  }

  /** Finds the option where the parser sees its name, and so not in a comment. */
  private static Optional<MatchResult> sparkOption(String text) {
    return SPARK
        .matcher(text)
        .results()
        .filter(
            found ->
                MagicParser.names(text.substring(0, found.end(1))).size()
                    > MagicParser.names(text.substring(0, found.start())).size())
        .findFirst();
  }

  @Override
  Object answer(Model model, String text, MagicCall call) {
    return sweep(model, text, Optional.empty());
  }

  private static SweepReport sweep(Model model, String text, Optional<String> master) {
    if (text.matches("(?s).*(?<!\\S)--spark\\b.*")
        && !ModelNames.inFormulas(model).contains("spark")) {
      throw CellError.usage("Write --spark once, with a master, as in: --spark local[4]");
    }
    Clause axes = MagicParser.axes(text);
    String question = axes.rest();
    List<Display> shown = new ArrayList<>();
    Sweep sweep =
        on(master, model.sweep(axes.span().text()))
            .withProgress(
                grid -> {
                  if (shown.isEmpty()) {
                    shown.add(Display.display(grid));
                  } else {
                    shown.get(0).update(grid);
                  }
                });
    return CheckMagic.selectors(model, question)
        .map(names -> sweep.check(names.toArray(String[]::new)))
        .orElseGet(() -> sweep.checkFormula(question));
  }

  private static Sweep on(Optional<String> master, Sweep sweep) {
    try {
      return master.map(sweep::withSpark).orElse(sweep);
    } catch (IllegalArgumentException e) {
      throw CellError.usage("--spark: " + e.getMessage());
    }
  }
}
