package roundtable.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Claim;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.explain.Argument;
import roundtable.internal.explain.ExampleFinder;
import roundtable.internal.explain.Explainer;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.syntax.ast.CheckQuestion;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.parse.QuestionParser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;

/** Explains a check whatever its verdict: by a counterexample, or by an example of why it holds. */
public final class CheckExplainer {
  /**
   * The configuration is that of the runs, since an imported formula may have its own semantics.
   */
  public record Explained(ModelConfig config, RenderedExplanation explanation) {}

  private CheckExplainer() {}

  /** The check that a question names; null if it is a formula, or is meant for one. */
  public static @Nullable CheckQuestion named(ModelConfig config, Session session, String text) {
    List<String> checks = config.checkNames();
    CheckQuestion question = QuestionParser.check(text, checks);
    if (question == null || question.certain()) {
      return question;
    }
    String name = question.selector().name();
    boolean mistyped =
        !name.contains(" ")
            && Spelling.closest(name, checks).isPresent()
            && !isDeclared(config, name);
    return (checks.contains(name) || mistyped) && !isFormula(session, question.selector().span())
        ? question
        : null;
  }

  private static boolean isDeclared(ModelConfig config, String name) {
    return config.tree().all(Decl.Def.class).stream().anyMatch(def -> def.name().equals(name))
        || config.tree().all(Decl.Var.class).stream()
            .anyMatch(variable -> variable.name().equals(name));
  }

  private static boolean isFormula(Session session, Span text) {
    try {
      session.elaborator().bool(Parser.expression(new Source("formula", text.text())), Scope.TOP);
      return true;
    } catch (InputError notOne) {
      return false;
    }
  }

  public static Explained explain(
      ModelConfig config, CheckQuestion question, LimitedRunner runner) {
    String selector = question.selector().span().text();
    if (config.imported() == null) {
      return runner.run(
          () ->
              SessionCache.use(
                  config,
                  lease ->
                      explain(
                          lease,
                          CheckSelection.named(config, lease.session(), selector),
                          question)));
    }
    // Only checking an imported formula finds out what it stands for, and under which semantics.
    Deque<Supplier<Explained>> decided = new ArrayDeque<>();
    CheckResult result =
        CheckRunner.run(
                config,
                CheckReport.Request.ofChecks(selector),
                runner,
                (restated, selection) ->
                    decided.push(
                        () ->
                            SessionCache.use(
                                restated, lease -> explain(lease, selection, question))))
            .results()
            .get(0);
    if (result.verdict() == Verdict.UNSUPPORTED) {
      throw noVerdict(result.name(), result.remark());
    }
    return runner.run(decided.element());
  }

  private static InputError noVerdict(String name, String reason) {
    return new InputError(
        null, name + " is unsupported here, so there is nothing to explain.", reason);
  }

  private static Explained explain(
      SessionCache.Lease lease, CheckSelection selection, CheckQuestion question) {
    Session session = lease.session();
    return new Explained(
        lease.config(),
        ExplanationLayout.inDepth(session, argument(session, selection, question.where())));
  }

  private static Argument argument(
      Session session, CheckSelection selection, @Nullable Span where) {
    String name = selection.name();
    Decl.Check declaration = selection.heading().declaration();
    if (declaration != null && declaration.query()) {
      throw new InputError(
          null,
          name + " is a query, so it has a value and no verdict to explain.",
          "Check it, or explain a formula about its value.");
    }
    Outcome outcome =
        Checker.check(session, selection.heading(), selection.binding(), "checking " + name);
    if (outcome instanceof Outcome.NotSupported unsupported) {
      throw noVerdict(name, unsupported.reason());
    } else if (outcome instanceof Outcome.Fails failure && where == null) {
      return new Explainer(session).counterexample(failure);
    }
    Expr condition = where == null ? null : Parser.expression(new Source("formula", where.text()));
    List<Claim> claims = new ArrayList<>();
    new Claims(session)
        .of(
            selection.heading(),
            selection.binding(),
            claim -> {
              Claim kept = condition == null ? claim : restricted(session, claim, condition);
              if (session.someRun(
                  kept.reached(), session.runs().judgedOn(kept.term(), kept.time()))) {
                claims.add(kept);
              }
            });
    if (claims.isEmpty()) {
      throw condition == null
          ? new InputError(
              null,
              name
                  + " holds only because it applies to no binding or no run, so there is nothing to explain.")
          : new InputError(condition.span(), "No run satisfies this at the time of " + name + ".");
    }
    for (Claim claim : outcome instanceof Outcome.Fails ? claims : List.<Claim>of()) {
      Outcome.Fails failure = Checker.failure(session, claim);
      if (failure != null) {
        return new Explainer(session).counterexample(failure);
      }
    }
    return new ExampleFinder(session).among(claims, condition == null);
  }

  private static Claim restricted(Session session, Claim claim, Expr condition) {
    Term term = session.elaborator().bool(condition, claim.scope());
    Node runs =
        session
            .circuit()
            .and(
                List.of(
                    claim.reached(),
                    session.errors().safeValue(term, claim.time(), claim.reached()),
                    session.runs().judgedOn(term, claim.time())));
    return new Claim(
        claim.formula(), claim.scope(), claim.time(), claim.term(), runs, claim.obligation());
  }
}
