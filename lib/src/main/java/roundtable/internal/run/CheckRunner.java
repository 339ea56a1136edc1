package roundtable.internal.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.Verdict;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Tally;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.explain.Explainer;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.ir.Instance;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.explanation.ExplanationLayout;
import roundtable.internal.report.explanation.RenderedExplanation;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.result.CheckResult;
import roundtable.internal.report.result.QueryAnswer;
import roundtable.internal.report.result.ResultBlocks;
import roundtable.internal.report.result.ResultNotes;
import roundtable.internal.report.synthesis.AdviceBlocks;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Selector;
import roundtable.internal.syntax.parse.QuestionParser;

/** Makes a report: finds the checks that were asked for, decides them and explains failures. */
public final class CheckRunner {
  /** Decides one check. The task names it in reports of progress. */
  private interface Job {
    List<CheckResult> run(String task);
  }

  private final SessionCache.Lease lease;
  private final ModelConfig config;
  private final Session session;
  private final @Nullable ImportedCheckRunner imports;

  CheckRunner(SessionCache.Lease lease) {
    this.lease = lease;
    this.config = lease.config();
    this.session = lease.session();
    this.imports =
        config.imported() == null
            ? null
            : new ImportedCheckRunner(config, session, config.imported());
  }

  /** Runs the checks of a request. It must be called within a {@link LimitedRunner}. */
  public static CheckReport run(ModelConfig config, CheckReport.Request request) {
    return SessionCache.use(config, lease -> new CheckRunner(lease).report(request));
  }

  private CheckReport report(CheckReport.Request request) {
    Map<String, Job> jobs = jobs(request);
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
    List<CheckResult> results = new ArrayList<>();
    int number = 0;
    for (Map.Entry<String, Job> job : jobs.entrySet()) {
      String position = jobs.size() > 1 ? " (" + ++number + " of " + jobs.size() + ")" : "";
      results.addAll(job.getValue().run("checking " + job.getKey() + position));
    }
    Budget.peak("gates", session.unrolling().circuit().size());
    Tally tally = Budget.current().tally();
    return new CheckReport(
        request,
        session.horizon().end(),
        List.copyOf(results),
        imports == null ? List.of() : imports.warnings(),
        tally.counts(),
        tally.times());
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
            task -> List.of(Objects.requireNonNull(imports).check(claim, task, this)));
      } else {
        CheckSelection selection = CheckSelection.named(config, session, selector);
        jobs.put(selection.name(), job(selection));
      }
    }
    return jobs;
  }

  private Job job(CheckSelection selection) {
    return task -> {
      String refusal = imports == null ? null : imports.refusal(config.semantics());
      return refusal == null
          ? decide(selection, task)
          : List.of(CheckResult.unsupported(selection.name(), refusal));
    };
  }

  /** Returns one result, or one for each binding of a query. */
  List<CheckResult> decide(CheckSelection selection, String task) {
    long ends = session.horizon().uses();
    Outcome outcome = Checker.check(session, selection.heading(), selection.binding(), task);
    Integer horizon = session.instance().horizon();
    String note =
        horizon != null && session.horizon().uses() > ends
            ? ResultNotes.upToHorizon(horizon.toString())
            : "";
    String name = selection.name();
    if (outcome instanceof Outcome.Holds holds) {
      return List.of(
          new CheckResult(name, Verdict.HOLDS, ResultNotes.holds(holds, note), null, null));
    } else if (outcome instanceof Outcome.Fails fails) {
      var why =
          new CheckResult.Counterexample(
              Budget.stage("explaining", () -> explain(selection, fails)),
              config.semantics(),
              config.horizon());
      return List.of(new CheckResult(name, Verdict.FAILS, note, why, null));
    } else if (outcome instanceof Outcome.NotSupported unsupported) {
      return List.of(CheckResult.unsupported(name, unsupported.reason()));
    }
    List<CheckResult> results = new ArrayList<>();
    for (Outcome.Answer answer : ((Outcome.Answered) outcome).answers()) {
      String binding = answer.binding().isEmpty() ? "" : "(" + answer.binding() + ")";
      results.add(
          new CheckResult(
              selection.heading().name() + binding,
              Verdict.ANSWERED,
              note,
              null,
              QueryAnswer.of(answer)));
    }
    return results;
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
