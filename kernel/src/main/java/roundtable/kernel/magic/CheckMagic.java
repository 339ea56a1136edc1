package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import roundtable.Expectation;
import roundtable.ExpectationError;
import roundtable.LimitException;
import roundtable.Model;
import roundtable.Report;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.display.Values;

/** {@code %check}: the model's checks, some of them, or a formula. */
final class CheckMagic extends QuestionMagic {

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%check", "Checks every spec and query of the model that you defined last."),
        new Usage(
            "%check [MODEL] [SPEC…] with n=4 under clock",
            "Names the model and specs, sets params, and says what agents remember. Other magics take these parts too."),
        new Usage("%check (i in 1..n) at end: φ", "Checks a formula, or answers a query."),
        new Usage(
            "%check … expect holds",
            "Makes any other result an error. You can also expect fails, unsupported, or a value such as 15/16."),
        new Usage("%%check", "The same, for text on the lines below."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    String text = withTitleQuoted(call.text(), call.session().models());
    Optional<Clause> clause = read(() -> MagicParser.expectation(text));
    Optional<Expectation> expected = clause.map(found -> Expectation.of(found.span().text()));
    MagicCall rest =
        new MagicCall(
            call.name(),
            clause.map(Clause::rest).orElse(text),
            call.above(),
            call.cell(),
            call.session());
    return run(
        rest,
        (model, question) -> {
          Report report = answer(model, question, rest);
          try {
            return expected.map(outcomes -> outcomes.check(report)).orElse(report);
          } catch (ExpectationError unexpected) {
            call.cell().show(Values.bundle(report));
            throw unexpected;
          }
        });
  }

  @Override
  Report answer(Model model, String question, MagicCall call) {
    return reporting(
        call,
        () ->
            selectors(model, question)
                .map(names -> model.check(names.toArray(String[]::new)))
                .orElseGet(() -> model.checkFormula(question)));
  }

  /**
   * Makes a report and keeps its statistics. After a limit, shows the results that were reached.
   */
  static Report reporting(MagicCall call, Supplier<Report> work) {
    ModelRegistry models = call.session().models();
    try {
      Report report = work.get();
      models.setStatistics(report.statistics());
      return report;
    } catch (LimitException limit) {
      limit.report().ifPresent(partial -> models.setStatistics(partial.statistics()));
      limit
          .report()
          .filter(partial -> !partial.results().isEmpty())
          .ifPresent(partial -> call.cell().show(Values.bundle(partial)));
      throw limit;
    }
  }

  /** The title may be one of the current model, or follow the name of another. */
  private static String withTitleQuoted(String text, ModelRegistry models) {
    BiFunction<String, String, String> quoted =
        (name, rest) ->
            MagicParser.quoteTitle(
                rest, models.find(name).map(ModelNames::checks).orElse(List.of()));
    String own = quoted.apply("", text);
    String[] parts = text.strip().split(" ", 2);
    return own.equals(text) && parts.length == 2 && models.names().contains(parts[0])
        ? parts[0] + " " + quoted.apply(parts[0], parts[1])
        : own;
  }

  /** The question as a list of checks, perhaps mistyped ones; empty if it is a formula. */
  static Optional<List<String>> selectors(Model model, String question) {
    return MagicParser.selectors(question, ModelNames.checks(model), ModelNames.inFormulas(model));
  }
}
