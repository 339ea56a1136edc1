package roundtable.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.Format;
import roundtable.Semantics;
import roundtable.Verdict;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.Notes;
import roundtable.internal.report.result.Remarks;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;

/**
 * Checks the formulas of an imported file, which may each have a semantics of their own, and
 * collects the warnings about the file.
 */
final class ImportedCheckRunner {
  private final ModelConfig config;
  private final Session session;
  private final ImportedModel imported;
  private final List<String> warnings;
  private @Nullable String refusal;
  private boolean deadlocks;
  private boolean inspected;

  ImportedCheckRunner(ModelConfig config, Session session, ImportedModel imported) {
    this.config = config;
    this.session = session;
    this.imported = imported;
    this.warnings = new ArrayList<>(imported.warnings());
    this.refusal = imported.refusal();
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Looks, once, for deadlocks, overflows and vacuity. That can be most of the work, so it is put
   * off until a formula may get a verdict.
   */
  void inspect() {
    if (inspected) {
      return;
    }
    inspected = true;
    Budget.task("looking for deadlocks and overflows");
    if (!session.solver().satisfiable(session.runs().living(0))) {
      warnings.add(
          ImportedModel.at(
              imported.start(),
              config.origin().format() == Format.SMCDEL ? Remarks.NO_STATE : Remarks.NO_START));
      return;
    }
    List<Term> flags =
        imported.incidents().stream()
            .map(incident -> session.elaborator().bool(incident.flag(), Scope.TOP))
            .toList();
    int[] times = flags.isEmpty() ? new int[0] : session.states().firstTicksTo(flags);
    for (int i = 0; i < times.length; i++) {
      ImportedModel.Incident incident = imported.incidents().get(i);
      int time = times[i];
      if (time >= 0) {
        String message = ImportedModel.at(incident.flag().span(), incident.message());
        warnings.add(Remarks.incident(message, time));
        refusal = incident.fatal() ? message : refusal;
      }
    }
    int stuck = imported.alive() == null ? -1 : session.states().firstDeadlock();
    deadlocks = stuck >= 0;
    if (deadlocks) {
      warnings.add(Remarks.deadlock(stuck));
    }
    List<Instance.Condition> fair = session.instance().fair();
    if (!fair.isEmpty() && session.states().firstFair(true) < 0) {
      warnings.add(ImportedModel.at(fair.get(0).span(), Remarks.NO_FAIR_PATH));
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
      return Remarks.FAIRNESS_NEEDS_OBSERVATIONAL;
    }
    return refusal;
  }

  /** A path that ends is not fair. */
  private boolean pathsAreEndless() {
    return refusal(Semantics.OBSERVATIONAL) != null
        || !deadlocks
        || !session.instance().fair().isEmpty();
  }

  /** Checks a formula, with the model's own runner unless it needs another semantics or horizon. */
  CheckResult check(ImportedFormula claim, String task, CheckRunner own) {
    if (claim.meaning() instanceof ImportedFormula.OnStructure query) {
      return new StructureQueries(config, session, own).answer(claim, query, task);
    }
    Restatement restated;
    try {
      restated =
          Restatement.of(
              claim,
              imported,
              session.instance().semantics(),
              session.instance().horizon(),
              this::pathsAreEndless);
    } catch (Unsupported unsupported) {
      return CheckResult.unsupported(claim.name(), unsupported.reason());
    }
    Restatement shortcut =
        restated.semantics() == Semantics.OBSERVATIONAL
            ? null
            : Restatement.forAllTime(claim, imported, this::pathsAreEndless);
    if (shortcut != null) {
      CheckResult result = check(claim, shortcut, task, own);
      if (result.verdict() == Verdict.HOLDS) {
        return result;
      }
    }
    return check(claim, restated, task, own);
  }

  private CheckResult check(
      ImportedFormula claim, Restatement restated, String task, CheckRunner own) {
    Semantics semantics = restated.semantics();
    String reason = refusal(semantics);
    if (reason != null) {
      return CheckResult.unsupported(claim.name(), reason);
    }
    // In its own language, a formula is meant to be about the initial states.
    Expr start = Exprs.number(claim.span(), 0);
    CheckSelection selection =
        CheckSelection.undeclared(
            new Decl.Check(
                claim.span(), claim.name(), false, Binders.NONE, start, restated.formula()));
    List<CheckResult> results =
        semantics == config.semantics()
                && Objects.equals(restated.horizon(), session.instance().horizon())
            ? own.decide(selection, task)
            : SessionCache.use(
                config.under(semantics).withHorizon(restated.horizon()),
                lease -> own.on(lease).decide(selection, task));
    ImportedFormula.Formula written = (ImportedFormula.Formula) claim.meaning();
    return results
        .get(0)
        .inLogic(restated.logicBeyondCtl(claim))
        .noting(written.groupsOddly() ? List.of(Notes.grouping(written.expr())) : List.of())
        .under(claim.semantics())
        .noting(
            semantics == config.semantics() || claim.semantics() != restated.semantics()
                ? ""
                : semantics.toString())
        .noting(restated.note())
        .noting(claim.note());
  }
}
