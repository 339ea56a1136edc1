package roundtable;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.ModelError;
import roundtable.internal.explain.Explainer;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.run.CheckSelection;
import roundtable.internal.run.SessionCache;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.text.Span;

/** What checking another tool's file adds: warnings, and formulas with a semantics of their own. */
final class ImportedChecks {
  private final Model model;
  private final Session session;
  private final ImportedModel imported;
  private final List<String> warnings;
  private @Nullable String refusal;
  private boolean deadlocks;
  private boolean inspected;

  ImportedChecks(Model model, Session session, ImportedModel imported) {
    this.model = model;
    this.session = session;
    this.imported = imported;
    this.warnings = new ArrayList<>(imported.warnings());
    this.refusal = imported.refusal();
  }

  List<String> warnings() {
    return warnings;
  }

  /** It can be most of the work, so it waits for the first formula that may get a verdict. */
  void inspect() {
    if (inspected) {
      return;
    }
    inspected = true;
    Budget.task("looking for deadlocks and overflows");
    if (!session.solver().satisfiable(session.living(0))) {
      warnings.add(
          ImportedModel.at(
              imported.start(), "No state is initial, so every formula holds vacuously."));
      return;
    }
    for (ImportedModel.Incident incident : imported.incidents()) {
      int time =
          session
              .states()
              .firstTickTo(session.instance().elaborator().bool(incident.flag(), Scope.TOP));
      if (time >= 0) {
        String message = ImportedModel.at(incident.flag().span(), incident.message());
        warnings.add(message + " It first happens at time " + time + ".");
        refusal = incident.fatal() ? message : refusal;
      }
    }
    int stuck = imported.alive() == null ? -1 : session.states().firstDeadlock();
    deadlocks = stuck >= 0;
    if (deadlocks) {
      warnings.add(
          "Deadlock: a state without successors is reached at time "
              + stuck
              + ". There AX and AF are true, and EX and EG false.");
    }
    List<Instance.Condition> fair = session.instance().fair();
    if (!fair.isEmpty() && session.states().firstFair(true) < 0) {
      warnings.add(
          ImportedModel.at(
              fair.get(0).span(), "No path is fair, so every formula holds vacuously."));
    }
  }

  /** Why a formula has no verdict under this semantics, whatever it says; null if it has one. */
  @Nullable String refusal(Semantics semantics) {
    if (refusal == null) {
      inspect();
    }
    if (refusal == null
        && semantics != Semantics.OBSERVATIONAL
        && !session.instance().fair().isEmpty()
        && session.states().firstFair(false) >= 0) {
      return "Fairness rules out some reachable states, which only the observational semantics takes into account.";
    }
    return refusal;
  }

  Result check(ImportedFormula claim, String task) {
    Restatement restated;
    try {
      restated =
          Restatement.of(
              claim, imported, session.instance().semantics(), session.instance().horizon());
    } catch (Unsupported unsupported) {
      String hint = unsupported.hint();
      return Result.unsupported(
          claim.name(), unsupported.problem() + (hint == null ? "" : " " + hint));
    }
    Restatement shortcut =
        restated.semantics() == Semantics.OBSERVATIONAL
            ? null
            : Restatement.forAllTime(claim, imported);
    if (shortcut != null) {
      Result result = check(claim, shortcut, task);
      if (result.holds()) {
        return result;
      }
    }
    return check(claim, restated, task);
  }

  private Result check(ImportedFormula claim, Restatement restated, String task) {
    Semantics semantics = restated.semantics();
    String reason = refusal(semantics);
    if (reason != null) {
      return Result.unsupported(claim.name(), reason);
    } else if (restated.assumesSuccessors() && deadlocks && session.instance().fair().isEmpty()) {
      return Result.unsupported(
          claim.name(),
          "A linear-time formula speaks of endless paths, and this model has deadlocks. Use AX or AG.");
    }
    Span span = claim.span();
    Instance.Heading heading =
        new Instance.Heading(
            claim.name(),
            span,
            new Decl.Check(span, claim.name(), false, Binders.NONE, null, restated.formula()));
    CheckSelection selection = new CheckSelection(claim.name(), heading, null);
    Result result =
        under(semantics, restated.horizon(), checks -> checks.decide(selection, task).get(0));
    return result
        .noting(
            semantics == model.semantics() || claim.semantics() != restated.semantics()
                ? ""
                : semantics.toString())
        .noting(restated.note())
        .noting(claim.note());
  }

  private Result under(
      Semantics semantics, @Nullable Integer horizon, Function<Checks, Result> work) {
    if (semantics == model.semantics() && Objects.equals(horizon, session.instance().horizon())) {
      return work.apply(new Checks(model, session));
    }
    Model variant = model.with(model.setup().under(semantics).withHorizon(horizon));
    SessionCache.Lease lease = SessionCache.take(variant.setup());
    try {
      Result result = work.apply(new Checks(variant, lease.session()));
      SessionCache.giveBack(lease);
      return result;
    } catch (ModelError fault) {
      throw new ModelException(
          fault, new Explanation(variant, new Explainer(lease.session()).fault(fault)));
    }
  }
}
