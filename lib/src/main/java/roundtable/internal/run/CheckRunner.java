package roundtable.internal.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Abilities;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.check.Timing;
import roundtable.internal.explain.Explainer;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.Notes;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.report.result.Remarks;
import roundtable.internal.report.result.ResultBlocks;
import roundtable.internal.report.synthesis.AdviceBlocks;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Selector;
import roundtable.internal.syntax.parse.QuestionParser;

/** Makes a report: finds the checks that were asked for, decides them and explains failures. */
public final class CheckRunner {
  private interface Job {
    /**
     * Decides one check.
     *
     * @param task names it in reports of progress
     * @param early is told of a failure before the counterexample is found, which can take longer
     */
    List<CheckResult> run(String task, Consumer<CheckResult> early);
  }

  private final SessionCache.Lease lease;
  private final ModelConfig config;
  private final Session session;
  private final @Nullable ImportedCheckRunner imports;
  private final VacuityTests vacuity;

  /**
   * Is told of each check as it is decided, which for an imported formula is after restating it.
   */
  private final BiConsumer<ModelConfig, CheckSelection> listener;

  private CheckRunner(
      SessionCache.Lease lease,
      VacuityTests vacuity,
      BiConsumer<ModelConfig, CheckSelection> listener) {
    this.listener = listener;
    this.vacuity = vacuity;
    this.lease = lease;
    this.config = lease.config();
    this.session = lease.session();
    this.imports =
        config.imported() == null
            ? null
            : new ImportedCheckRunner(config, session, config.imported());
  }

  /** Runs the checks of a request within the runner's limits. */
  public static CheckReport run(
      ModelConfig config, CheckReport.Request request, LimitedRunner runner) {
    return run(config, request, runner, (restated, selection) -> {});
  }

  static CheckReport run(
      ModelConfig config,
      CheckReport.Request request,
      LimitedRunner runner,
      BiConsumer<ModelConfig, CheckSelection> listener) {
    ReportDraft draft = new ReportDraft(request);
    VacuityTests vacuity = new VacuityTests();
    try {
      CheckReport report =
          runner.run(
              () -> {
                draft.begin(config, Budget.current().tally());
                return SessionCache.use(
                    config, lease -> new CheckRunner(lease, vacuity, listener).report(draft));
              });
      return vacuity.annotate(report, runner.limits());
    } catch (LimitReached limit) {
      throw limit.after(draft.report());
    }
  }

  /** Returns a runner for the same report on another session. */
  CheckRunner on(SessionCache.Lease other) {
    return new CheckRunner(other, vacuity, listener);
  }

  /** Returns a runner whose specs get no note on vacuity. */
  CheckRunner withoutVacuity() {
    return new CheckRunner(lease, new VacuityTests(), listener);
  }

  private CheckReport report(ReportDraft draft) {
    Map<String, Job> jobs = jobs(draft.request());
    draft.expect(jobs.keySet());
    Budget.task("running the programs");
    Budget.stage(
        "unrolling",
        () -> {
          session.errors().refuseUpTo(0);
          return true;
        });
    if (imports != null && jobs.isEmpty()) {
      imports.inspect();
    }
    Runnable describe =
        () ->
            draft.describe(
                session.horizon().end(), imports == null ? List.of() : imports.warnings());
    describe.run();
    int number = 0;
    for (Map.Entry<String, Job> job : jobs.entrySet()) {
      String name = job.getKey();
      String position = jobs.size() > 1 ? " (" + ++number + " of " + jobs.size() + ")" : "";
      Consumer<CheckResult> early = result -> draft.put(name, List.of(result));
      draft.put(name, job.getValue().run("checking " + name + position, early));
      describe.run();
      Budget.peak("gates", session.unrolling().circuit().size());
    }
    return draft.report();
  }

  /** Finds every check by its name before any is run, so that a mistyped name costs no work. */
  private Map<String, Job> jobs(CheckReport.Request request) {
    if (request.formula() != null) {
      CheckSelection selection = CheckSelection.ofFormula(session, request.formula());
      return Map.of(selection.name(), job(selection));
    }
    Map<String, ImportedFormula> claims = new HashMap<>();
    config.claims().forEach(claim -> claims.put(claim.name(), claim));
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (String selector : request.checks().isEmpty() ? config.checkNames() : request.checks()) {
      Selector parsed = QuestionParser.selector(selector, claims.keySet());
      ImportedFormula claim = parsed.arguments().isEmpty() ? claims.get(parsed.name()) : null;
      if (claim != null) {
        jobs.put(
            claim.name(),
            (task, early) -> List.of(Objects.requireNonNull(imports).check(claim, task, this)));
      } else {
        CheckSelection selection = CheckSelection.named(config, session, selector);
        jobs.put(selection.name(), job(selection));
      }
    }
    return jobs;
  }

  private Job job(CheckSelection selection) {
    return (task, early) -> {
      String refusal = imports == null ? null : imports.refusal(config.semantics());
      return refusal == null
          ? decide(selection, task, early)
          : List.of(CheckResult.unsupported(selection.name(), refusal));
    };
  }

  /** Returns one result, or one for each binding of a query. */
  List<CheckResult> decide(CheckSelection selection, String task) {
    return decide(selection, task, result -> {});
  }

  private List<CheckResult> decide(
      CheckSelection selection, String task, Consumer<CheckResult> early) {
    listener.accept(config, selection);
    long ends = session.horizon().uses();
    Outcome outcome = Checker.check(session, selection.heading(), selection.binding(), task);
    Integer horizon = session.instance().horizon();
    String remark =
        horizon != null && session.horizon().uses() > ends
            ? (session.instance().dialogue() == null
                ? Remarks.upToHorizon(horizon.toString())
                : Remarks.dialogueAtHorizon(horizon))
            : "";
    String name = selection.name();
    Decl.Check declaration = selection.heading().declaration();
    if (outcome instanceof Outcome.Holds holds) {
      if (declaration != null) {
        vacuity.add(name, config, declaration, selection.binding());
      }
      CheckResult result = CheckResult.decided(name, Verdict.HOLDS, holds.timing());
      result = noted(result.noting(Remarks.holds(holds, remark)), declaration);
      early.accept(result);
      return List.of(withStrategies(result, selection, outcome));
    } else if (outcome instanceof Outcome.Fails fails) {
      CheckResult result =
          noted(
              CheckResult.decided(name, Verdict.FAILS, fails.timing()).noting(remark), declaration);
      early.accept(result.noting(Remarks.UNEXPLAINED));
      RenderedExplanation why = Budget.stage("explaining", () -> explain(selection, fails));
      return List.of(withStrategies(result.shownBy(evidence(why)), selection, outcome));
    } else if (outcome instanceof Outcome.NotSupported unsupported) {
      return List.of(CheckResult.unsupported(name, unsupported.reason()));
    }
    List<CheckResult> results = new ArrayList<>();
    for (Outcome.Answer answer : ((Outcome.Answered) outcome).answers()) {
      String binding = answer.binding().isEmpty() ? "" : "(" + answer.binding() + ")";
      CheckResult result =
          CheckResult.answered(
              selection.heading().name() + binding, QueryAnswer.of(answer), answer.timing());
      results.add(noted(result.noting(remark), declaration));
    }
    return results;
  }

  private CheckResult.Counterexample evidence(RenderedExplanation explanation) {
    return new CheckResult.Counterexample(explanation, config.semantics(), config.horizon());
  }

  /** Adds the notes on strategies and endless paths, and the strategy by which a spec holds. */
  private CheckResult withStrategies(
      CheckResult result, CheckSelection selection, Outcome outcome) {
    Decl.Check spec = selection.heading().declaration();
    if (spec == null || result.timing() == null || !result.timing().looksAhead()) {
      return result;
    }
    return Budget.stage(
        "explaining",
        () -> {
          Abilities abilities = new Abilities(session, spec, selection.binding(), outcome);
          CheckResult noted =
              result.noting(Notes.onStrategies(abilities, !session.instance().fair().isEmpty()));
          Abilities.Win win = abilities.win();
          return win == null
              ? noted
              : noted.wonBy(
                  evidence(ExplanationLayout.of(session, new Explainer(session).win(win))));
        });
  }

  /** Adds a note if the check, without saying so, is about time 0 of a model that goes on. */
  private CheckResult noted(CheckResult result, Decl.@Nullable Check declaration) {
    Timing timing = result.timing();
    if (declaration == null
        || declaration.time() != null
        || timing == null
        || timing.looksAhead()
        || timing.constant()) {
      return result;
    }
    Integer end = session.horizon().end();
    // An environment acts for ever, though without a horizon end does not wait for it.
    boolean goesOn =
        end == null
            || end > 0
            || (session.instance().horizon() == null && session.instance().environment() != null);
    return goesOn ? result.noting(Notes.timeZero(end != null && end > 0)) : result;
  }

  /**
   * Returns the counterexample. That of a guess also says how the guess errs, and how to mend it.
   */
  private RenderedExplanation explain(CheckSelection selection, Outcome.Fails failure) {
    RenderedExplanation plain =
        ExplanationLayout.of(session, new Explainer(session).counterexample(failure));
    Instance.Heading heading = selection.heading();
    if (!AdviceBlocks.isGuess(session.instance(), heading)) {
      return plain;
    }
    Set<Optimisation> all = EnumSet.allOf(Optimisation.class);
    Supplier<Session> optimised =
        () -> config.enabled().equals(all) ? session : config.withOnly(all).open();
    int time = plain.runs().get(0).point().time();
    Function<String, List<Block>> advise =
        name -> AdviceBlocks.ofGuess(session, optimised, heading, selection.binding(), time);
    // The name of a formula leaves out its binders and time, so it cannot serve as a key.
    boolean declared = heading.equals(session.instance().checks().get(heading.name()));
    return ResultBlocks.withAdvice(
        plain,
        declared
            ? lease.advice().computeIfAbsent(selection.name(), advise)
            : advise.apply(selection.name()));
  }
}
