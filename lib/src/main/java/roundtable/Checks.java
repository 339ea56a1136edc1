package roundtable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Query;
import roundtable.internal.ir.Scope;
import roundtable.internal.run.CheckSelection;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.text.InputError;

/** Makes a report: finds the checks that were asked for, decides them and explains failures. */
final class Checks {

  /** The task names it in reports of progress. */
  private interface Job {
    List<Result> run(String task, @Nullable ImportedChecks extra);
  }

  private final Model model;
  private final Session session;

  Checks(Model model, Session session) {
    this.model = model;
    this.session = session;
  }

  Report named(List<String> selectors) {
    List<String> all = selectors.isEmpty() ? names() : selectors;
    Map<String, ImportedFormula> claims = new HashMap<>();
    model.setup().claims().forEach(claim -> claims.put(claim.name(), claim));
    // A title may be any text, so it is looked up before it is taken for a name and a binding.
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (String selector : all) {
      ImportedFormula claim = claims.get(selector.strip());
      if (claim != null) {
        jobs.put(
            claim.name(),
            (task, extra) -> List.of(Objects.requireNonNull(extra).check(claim, task)));
      } else {
        CheckSelection selection = CheckSelection.named(model.setup(), session, selector);
        jobs.put(selection.name(), job(selection));
      }
    }
    return report(new Report.Request(selectors, null), jobs);
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    model.setup().claims().forEach(claim -> names.add(claim.name()));
    names.addAll(session.instance().checks().keySet());
    return names;
  }

  private Job job(CheckSelection selection) {
    return (task, extra) -> {
      String refusal = extra == null ? null : extra.refusal(model.semantics());
      return refusal == null
          ? decide(selection, task)
          : List.of(Result.unsupported(selection.name(), refusal));
    };
  }

  Report formula(String text) {
    Instance.Heading heading = heading(Model.question(text));
    return report(
        new Report.Request(List.of(), text.strip()),
        Map.of(heading.name(), job(new CheckSelection(heading.name(), heading, null))));
  }

  Instance.Heading heading(Question question) {
    Expr body = question.body();
    if (body == null) {
      throw new InputError(null, "There is no formula to check.", "Write: at end: φ");
    }
    boolean query = Query.isQuery(body, Scope.TOP, session.instance().elaborator());
    String name = body.span().text().replaceAll("\\s+", " ");
    Expr where = question.where();
    if (where != null) {
      if (query) {
        throw new InputError(where.span(), "A query takes its condition inside the parentheses.");
      }
      name += " where " + where.span().text().replaceAll("\\s+", " ");
      body = new Expr.Binary(body.span(), Operator.IMPLIES, where, body);
    }
    return new Instance.Heading(
        name,
        body.span(),
        new Decl.Check(body.span(), name, query, question.binders(), question.time(), body));
  }

  private Report report(Report.Request request, Map<String, Job> jobs) {
    Budget.task("running the programs");
    Budget.stage(
        "unrolling",
        () -> {
          session.verify(0);
          return true;
        });
    ImportedModel imported = model.setup().imported();
    ImportedChecks extra = imported == null ? null : new ImportedChecks(model, session, imported);
    List<Result> results = new ArrayList<>();
    if (extra != null && jobs.isEmpty()) {
      extra.inspect();
    }
    int number = 0;
    for (Map.Entry<String, Job> job : jobs.entrySet()) {
      String position = jobs.size() > 1 ? " (" + ++number + " of " + jobs.size() + ")" : "";
      results.addAll(job.getValue().run("checking " + job.getKey() + position, extra));
    }
    Budget.peak("gates", session.unrolling().circuit().size());
    return new Report(
        model,
        request,
        session.end(),
        results,
        extra == null ? List.of() : extra.warnings(),
        new Statistics(model, Budget.current().tally()));
  }

  /** One result, or one for each binding of a query. */
  List<Result> decide(CheckSelection selection, String task) {
    long ends = session.usesOfEnd();
    Outcome outcome = Checker.check(session, selection.heading(), selection.binding(), task);
    Integer horizon = session.instance().horizon();
    List<Result> results = new ArrayList<>();
    add(
        selection,
        outcome,
        horizon != null && session.usesOfEnd() > ends ? "up to the horizon, time " + horizon : "",
        results);
    return results;
  }

  private void add(
      CheckSelection selection, Outcome outcome, String horizon, List<Result> results) {
    String name = selection.name();
    if (outcome instanceof Outcome.Holds holds) {
      String note =
          holds.claims() == 0
              ? "vacuously: there is no case to check"
              : holds.onlyHoles() ? "a hole, which runs as its meaning" : horizon;
      results.add(new Result(name, Verdict.HOLDS, note, null, null, List.of()));
    } else if (outcome instanceof Outcome.Fails fails) {
      Explanation why =
          Budget.stage(
              "explaining",
              () -> new Explanation(model, Refinement.advised(model, session, selection, fails)));
      results.add(new Result(name, Verdict.FAILS, horizon, why, null, List.of()));
    } else if (outcome instanceof Outcome.NotSupported unsupported) {
      results.add(Result.unsupported(name, unsupported.reason()));
    } else {
      for (Outcome.Answer answer : ((Outcome.Answered) outcome).answers()) {
        Object value = answer.value();
        String full =
            selection.heading().name()
                + (answer.binding().isEmpty() ? "" : "(" + answer.binding() + ")");
        results.add(new Result(full, Verdict.ANSWERED, horizon, null, value, answer.headings()));
      }
    }
  }
}
