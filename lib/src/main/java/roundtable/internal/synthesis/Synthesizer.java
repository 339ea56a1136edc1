package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.SizeParams;
import roundtable.internal.synthesis.base.StatementSite;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.history.HistoryVariableSelector;
import roundtable.internal.synthesis.learn.CandidateFormula;
import roundtable.internal.synthesis.learn.CegisLoop;
import roundtable.internal.synthesis.learn.LearntPredicate;
import roundtable.internal.synthesis.learn.SizeGeneraliser;
import roundtable.internal.synthesis.rewrite.HoleReplacement;
import roundtable.internal.synthesis.rewrite.InstrumentedSource;
import roundtable.internal.synthesis.rewrite.Instrumenter;
import roundtable.internal.synthesis.rewrite.KnowledgeRewriter;
import roundtable.internal.synthesis.rewrite.KnowledgeRewriter.KnowledgeTest;
import roundtable.internal.synthesis.rewrite.OriginalModel;
import roundtable.internal.synthesis.rewrite.StatementProbe;

/**
 * Replaces every hole and test of knowledge in a model. The predicates are learnt on the runs of
 * the knowledge-based program itself; since each is right on those, putting all of them in leaves
 * the runs as they were, tick by tick.
 */
public final class Synthesizer {
  /**
   * Thrown when the variables of an instrumented model cannot express a test. With no failure they
   * can, but only through an observation that has no name.
   */
  private static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Expr meaning;
    final transient List<PredicateUse> uses;
    final transient @Nullable Inexpressible failure;

    Stuck(Expr meaning, List<PredicateUse> uses, @Nullable Inexpressible failure) {
      super(null, null, false, false);
      this.meaning = meaning;
      this.uses = uses;
      this.failure = failure;
    }
  }

  /** One pass over the open statements, with a given history. It ends early if one is stuck. */
  private record Attempt(
      Session session,
      List<StatementProbe> probes,
      AddedHistory history,
      Map<Stmt, HoleReplacement> replacements,
      @Nullable StatementSite site,
      @Nullable Stuck stuck) {
    List<KnowledgeTest> tests(StatementSite at) {
      return Objects.requireNonNull(replacements.get(at.statement())).tests();
    }
  }

  /** Only a model with at most this many variables and elements is also run at the next sizes. */
  private static final int SMALL_CELLS = 300;

  private static final int LONG = 6 * PredicateCost.ATOM;

  private final OriginalModel original;
  private final NameUsageIndex usage;
  private final List<StatementSite> sites;
  private final Session session;

  private Synthesizer(OriginalModel original) {
    this.original = original;
    this.usage = new NameUsageIndex(original.tree());
    this.sites = StatementSite.all(usage).stream().filter(StatementSite::isOpen).toList();
    Budget.task("running the programs");
    this.session = original.open(original.tree().text(), Map.of());
  }

  /** Synthesises an implementation, and checks it with the given optimisations. */
  public static Implementation implement(OriginalModel original, Set<Optimisation> enabled) {
    return new Synthesizer(original).implement(enabled);
  }

  private Implementation implement(Set<Optimisation> enabled) {
    if (!sites.isEmpty()) {
      session.horizon().requireEnd(sites.get(0).statement().span());
    }
    Attempt attempt = attempt(HistoryVariableSelector.empty(session, usage));

    while (attempt.site() != null && attempt.stuck() != null) {
      StatementSite site = attempt.site();
      Stuck stuck = attempt.stuck();
      Budget.task("choosing history for " + site.title());
      HistoryVariableSelector selector =
          new HistoryVariableSelector(attempt.session(), site.placement(), attempt.history());
      if (stuck.failure == null) {
        attempt = attempt(selector.withNames(stuck.meaning));
        continue;
      }
      AddedHistory extended = selector.extended(stuck.failure, stuck.uses);
      if (extended == null) {
        PredicateResult obstacle =
            PredicateResult.of(site.title(), stuck.failure.obstacleTo(stuck.meaning));
        return new Implementation(List.of(obstacle), original.semantics(), null);
      }
      attempt = attempt(extended);
    }
    attempt = shortened(pruned(attempt));
    Map<Stmt, HoleReplacement> replacements = generalised(attempt);
    List<PredicateResult> results = new ArrayList<>();
    for (StatementSite site : sites) {
      for (KnowledgeTest test :
          Objects.requireNonNull(replacements.get(site.statement())).tests()) {
        results.add(PredicateResult.of(site.title(), test));
      }
    }
    InstrumentedSource source = instrument(attempt.history(), replacements);
    SynthesisedModel model =
        SynthesisedModel.checked(
            original, source, attempt.history(), session.horizon().end(), enabled);
    return new Implementation(results, original.semantics(), model);
  }

  /** Whether the statement has, or can be given, an {@code implements} of its own. */
  private boolean isInline(StatementSite site) {
    if (site.meaning() != null || !(site.statement() instanceof Stmt.Assign assign)) {
      return true;
    }
    Decl.Agent owner = site.placement().owner();
    String name = site.name();
    boolean own = owner != null && NameUsageIndex.members(owner).contains(name);
    boolean taken =
        usage.tree.all(Decl.Check.class).stream().anyMatch(check -> check.name().equals(name));
    return !taken
        && site.hasKnowledge(assign.value())
        && !session.elaborator().isDraw(assign.value(), Scope.TOP)
        && session.instance().variables().stream()
            .filter(variable -> variable.declaration().name().equals(name))
            .filter(variable -> isOf(variable.owner(), own ? site.owner() : ""))
            .filter(variable -> variable.dimensions().size() == indices(assign.target()))
            .anyMatch(variable -> variable.type().sort().equals(Sort.BOOL));
  }

  private static int indices(Expr target) {
    return target instanceof Expr.Index index ? 1 + indices(index.array()) : 0;
  }

  private static boolean isOf(@Nullable Agent agent, String block) {
    return (agent == null ? "" : agent.declaration().name()).equals(block);
  }

  private InstrumentedSource instrument(
      AddedHistory history, Map<Stmt, HoleReplacement> replacements) {
    return new Instrumenter(original.tree(), history, sites, this::isInline, replacements).edit();
  }

  private Attempt attempt(AddedHistory history) {
    IdentityHashMap<Stmt, HoleReplacement> replacements = new IdentityHashMap<>();
    InstrumentedSource source = instrument(history, replacements);
    Session probed = original.open(source.text(), Map.of());
    List<StatementProbe> probes = StatementProbe.all(source, probed);
    for (StatementProbe probe : probes) {
      Budget.task("finding a predicate for " + probe.site().title());
      try {
        replacements.put(probe.site().statement(), HoleReplacement.of(probe, Synthesizer::learn));
      } catch (Stuck stuck) {
        return new Attempt(probed, probes, history, replacements, probe.site(), stuck);
      }
    }
    return new Attempt(probed, probes, history, replacements, null, null);
  }

  private List<StatementProbe> probesAt(Map<String, Long> params, AddedHistory history) {
    InstrumentedSource source = instrument(history, new IdentityHashMap<>());
    return StatementProbe.all(source, original.open(source.text(), params));
  }

  /** The same predicates, with numbers written in terms of the sizes where they depend on them. */
  private Map<Stmt, HoleReplacement> generalised(Attempt attempt) {
    boolean small = SizeParams.cells(session.instance()) <= SMALL_CELLS;
    Map<String, Long> sizes = small ? SizeParams.of(original.tree()) : Map.of();
    Map<Map<String, Long>, List<StatementProbe>> resized = new HashMap<>();
    IdentityHashMap<Stmt, HoleReplacement> replacements = new IdentityHashMap<>();
    for (int i = 0; i < attempt.probes().size(); i++) {
      int index = i;
      StatementProbe probe = attempt.probes().get(i);
      Budget.task("generalising the predicate for " + probe.site().title());
      Iterator<KnowledgeTest> tests = attempt.tests(probe.site()).iterator();
      KnowledgeRewriter.PredicateSource source =
          (placement, test, uses) -> {
            LearntPredicate learnt = tests.next().learnt();
            List<CandidateFormula> spellings =
                learnt.formula() == null
                    ? List.of()
                    : SizeGeneraliser.spellings(learnt.formula(), sizes);
            if (spellings.size() < 2) {
              return learnt;
            }
            Function<Map<String, Long>, List<List<PredicateUse>>> usesAt =
                params -> {
                  try {
                    StatementProbe there =
                        resized
                            .computeIfAbsent(params, key -> probesAt(key, attempt.history()))
                            .get(index);
                    return HoleReplacement.of(there, (p, m, u) -> learnt).tests().stream()
                        .filter(
                            it -> Printer.expression(it.meaning()).equals(Printer.expression(test)))
                        .map(KnowledgeTest::uses)
                        .toList();
                  } catch (InputError noSuchModel) {
                    // Not every model makes sense at every size.
                    return List.of();
                  }
                };
            CandidateFormula best = SizeGeneraliser.best(spellings, sizes, usesAt);
            // A binder may hide a param, so the new spelling is checked at this size too.
            return SizeGeneraliser.isRight(best.expr(), uses) ? new LearntPredicate(best) : learnt;
          };
      replacements.put(probe.site().statement(), HoleReplacement.of(probe, source));
    }
    return replacements;
  }

  private static LearntPredicate learn(Placement placement, Expr meaning, List<PredicateUse> uses) {
    try {
      LearntPredicate learnt = new CegisLoop(placement, CegisLoop.Effort.FULL).learn(uses, meaning);
      if (uses.stream().anyMatch(use -> !use.care().isFalse() && use.read(learnt.expr()) == null)) {
        throw new Stuck(meaning, uses, null);
      }
      return learnt;
    } catch (Inexpressible failure) {
      throw new Stuck(meaning, uses, failure);
    }
  }

  /**
   * Tries recording all the observations, since the least history can force a long predicate. The
   * result is kept if it costs a quarter less.
   */
  private Attempt shortened(Attempt attempt) {
    AddedHistory history = attempt.history();
    for (StatementSite site : sites) {
      if (!history.of(site.owner()).isEmpty() && cost(attempt, site) > LONG) {
        history =
            new HistoryVariableSelector(attempt.session(), site.placement(), history)
                .withObservations();
      }
    }
    if (history.equals(attempt.history())) {
      return attempt;
    }
    try {
      Attempt other = attempt(history);
      other = other.stuck() == null ? pruned(other) : attempt;
      return 4 * cost(other) <= 3 * cost(attempt) ? other : attempt;
    } catch (CegisLoop.TooHard noBetter) {
      return attempt;
    }
  }

  private int cost(Attempt attempt) {
    return sites.stream().mapToInt(site -> cost(attempt, site)).sum()
        + PredicateCost.ATOM * attempt.history().variables().size();
  }

  private int cost(Attempt attempt, StatementSite site) {
    return attempt.tests(site).stream()
        .map(KnowledgeTest::learnt)
        .mapToInt(
            learnt ->
                learnt.formula() == null
                    ? usage.length(learnt.expr(), site.placement().owner())
                    : learnt.formula().cost())
        .sum();
  }

  /** Drops the history variables that no predicate reads, since later ones made them needless. */
  private Attempt pruned(Attempt attempt) {
    Set<String> read =
        NameUsageIndex.namesIn(
            attempt.replacements().values().stream()
                .flatMap(replacement -> replacement.tests().stream())
                .map(test -> test.learnt().expr())
                .toList());
    AddedHistory history = attempt.history();
    AddedHistory less = history.retaining(read);
    if (less.equals(history)) {
      return attempt;
    }
    Attempt again = attempt(less);
    return again.stuck() == null ? pruned(again) : attempt;
  }
}
