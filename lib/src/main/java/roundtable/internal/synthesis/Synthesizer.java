package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;

/**
 * Replaces every hole and test of knowledge in a model. The predicates are learnt on the runs of
 * the knowledge-based program itself; since each is right on those, putting all of them in leaves
 * the runs as they were, tick by tick.
 */
public final class Synthesizer {
  /**
   * A test that the variables of a draft cannot express; with no failure, only not in so many
   * words.
   */
  private static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Expr meaning;
    final transient List<Case> cases;
    final transient @Nullable Inexpressible failure;

    Stuck(Expr meaning, List<Case> cases, @Nullable Inexpressible failure) {
      super(null, null, false, false);
      this.meaning = meaning;
      this.cases = cases;
      this.failure = failure;
    }
  }

  /** One pass over the open statements, with a given memory. It ends early if one is stuck. */
  private record Attempt(
      Probes probes,
      Memory memory,
      Map<Stmt, HoleReplacement> fillings,
      @Nullable Site site,
      @Nullable Stuck stuck) {}

  /** Only a model with at most this many variables and elements is also run at the next sizes. */
  private static final int SMALL_CELLS = 300;

  private static final int LONG = 6 * Cost.ATOM;

  private final Original original;
  private final NameUsageIndex glossary;
  private final List<Site> sites;
  private final Session session;

  private Synthesizer(Original original) {
    this.original = original;
    this.glossary = new NameUsageIndex(original.tree());
    this.sites = Site.all(glossary).stream().filter(Site::isOpen).toList();
    Budget.task("running the programs");
    this.session = original.open(original.tree().text(), Map.of());
  }

  /** The optimisations are those to check the result with. */
  public static Implementation implement(Original original, Set<Optimisation> enabled) {
    return new Synthesizer(original).implement(enabled);
  }

  private Implementation implement(Set<Optimisation> enabled) {
    if (!sites.isEmpty()) {
      session.requireEnd(sites.get(0).statement().span());
    }
    Attempt attempt = attempt(HistoryVariableSelector.blank(session, glossary));

    while (attempt.site() != null && attempt.stuck() != null) {
      Site site = attempt.site();
      Stuck stuck = attempt.stuck();
      Budget.task("choosing history for " + site.title());
      HistoryVariableSelector historian =
          new HistoryVariableSelector(attempt.probes().session, site.setting(), attempt.memory());
      if (stuck.failure == null) {
        attempt = attempt(historian.withNames(stuck.meaning));
        continue;
      }
      Memory more = historian.more(stuck.failure, stuck.cases);
      if (more == null) {
        RenderedExplanation obstacle =
            stuck.failure.account(attempt.probes().session, stuck.meaning);
        return Implementation.impossible(
            original, Finding.of(site.title(), stuck.meaning, obstacle));
      }
      attempt = attempt(more);
    }
    attempt = shortened(pruned(attempt));
    Map<Stmt, HoleReplacement> fillings = generalised(attempt);
    InstrumentedSource draft =
        new InstrumentedSource(
            original.tree(),
            attempt.memory(),
            sites,
            this::isInline,
            site -> fillings.get(site.statement()));
    List<Finding> findings = new ArrayList<>();
    for (Site site : sites) {
      for (Rewriter.Test test : Objects.requireNonNull(fillings.get(site.statement())).tests()) {
        findings.add(Finding.of(attempt.probes().session, site.title(), test));
      }
    }
    return Implementation.checked(
        original, draft, findings, attempt.memory(), session.end(), enabled);
  }

  /** Whether the statement has, or can be given, an {@code implements} of its own. */
  private boolean isInline(Site site) {
    if (site.meaning() != null || !(site.statement() instanceof Stmt.Assign assign)) {
      return true;
    }
    Decl.Agent owner = site.setting().owner();
    String name = site.name();
    boolean own = owner != null && NameUsageIndex.members(owner).contains(name);
    boolean taken =
        glossary.tree.all(Decl.Check.class).stream().anyMatch(check -> check.name().equals(name));
    return !taken
        && site.hasKnowledge(assign.value())
        && !HoleReplacement.isDraw(session, assign.value(), Scope.TOP)
        && session.instance().variables().stream()
            .filter(variable -> variable.declaration().name().equals(name))
            .filter(variable -> isOf(variable.owner(), own ? site.owner() : ""))
            .anyMatch(variable -> variable.type().sort().equals(Sort.BOOL));
  }

  private static boolean isOf(@Nullable Agent agent, String block) {
    return (agent == null ? "" : agent.declaration().name()).equals(block);
  }

  private Probes probes(Memory memory, Map<String, Long> params) {
    InstrumentedSource draft =
        new InstrumentedSource(original.tree(), memory, sites, this::isInline, site -> null);
    return new Probes(draft, original.open(draft.text, params));
  }

  private Attempt attempt(Memory memory) {
    Probes probes = probes(memory, Map.of());
    IdentityHashMap<Stmt, HoleReplacement> fillings = new IdentityHashMap<>();
    for (Probes.Probe probe : probes.all) {
      Budget.task("finding a predicate for " + probe.site().title());

      try {
        fillings.put(
            probe.site().statement(),
            probes.fill(
                probe, (setting, test, uses) -> learn(probes.session, setting, test, uses)));
      } catch (Stuck stuck) {
        return new Attempt(probes, memory, fillings, probe.site(), stuck);
      }
    }
    return new Attempt(probes, memory, fillings, null, null);
  }

  /** The same predicates, with numbers written in terms of the sizes where they depend on them. */
  private Map<Stmt, HoleReplacement> generalised(Attempt attempt) {
    boolean small =
        session.instance().variables().stream().mapToLong(variable -> variable.cells().size()).sum()
            <= SMALL_CELLS;
    Map<String, Long> sizes = small ? Sizes.of(original.tree()) : Map.of();
    Map<Map<String, Long>, Probes> larger = new HashMap<>();
    IdentityHashMap<Stmt, HoleReplacement> fillings = new IdentityHashMap<>();
    for (int i = 0; i < attempt.probes().all.size(); i++) {
      int index = i;
      Probes.Probe probe = attempt.probes().all.get(i);
      Budget.task("generalising the predicate for " + probe.site().title());
      Iterator<Rewriter.Test> tests =
          Objects.requireNonNull(attempt.fillings().get(probe.site().statement()))
              .tests()
              .iterator();
      Rewriter.Source source =
          (setting, test, cases) -> {
            Found found = tests.next().found();
            List<Formula> spellings =
                found.formula() == null ? List.of() : Generaliser.spellings(found.formula(), sizes);
            if (spellings.size() < 2) {
              return found;
            }
            List<Generaliser.Larger> models = new ArrayList<>();
            for (Map<String, Long> params : Sizes.raised(sizes, 1)) {
              try {
                Probes other = larger.computeIfAbsent(params, key -> probes(attempt.memory(), key));
                other.fill(other.all.get(index), (where, any, uses) -> found).tests().stream()
                    .filter(
                        same -> Printer.expression(same.meaning()).equals(Printer.expression(test)))
                    .forEach(
                        same -> models.add(new Generaliser.Larger(other.session, same.cases())));
              } catch (InputError noSuchModel) {
                // Not every model makes sense at every size.
              }
            }
            Formula best = Generaliser.best(spellings, models);
            // A binder may hide a param, so the new spelling is checked at this size too.
            boolean same =
                Generaliser.isRight(
                    best.expr(), new Generaliser.Larger(attempt.probes().session, cases));
            return same ? new Found(best.expr(), best) : found;
          };
      fillings.put(probe.site().statement(), attempt.probes().fill(probe, source));
    }
    return fillings;
  }

  private static Found learn(Session drafted, Setting setting, Expr meaning, List<Case> cases) {
    try {
      Found found = new CegisLoop(drafted, setting, CegisLoop.Effort.FULL).learn(cases, meaning);
      if (cases.stream()
          .anyMatch(
              use -> !use.care().isFalse() && Examples.read(drafted, use, found.expr()) == null)) {
        throw new Stuck(meaning, cases, null);
      }
      return found;
    } catch (Inexpressible failure) {
      throw new Stuck(meaning, cases, failure);
    }
  }

  /**
   * The least history can force a long predicate, so then all the observations are tried too, and
   * kept if that saves a quarter.
   */
  private Attempt shortened(Attempt attempt) {
    Memory memory = attempt.memory();
    for (Site site : sites) {
      if (!memory.of(site.owner()).isEmpty() && cost(attempt, site) > LONG) {
        memory =
            new HistoryVariableSelector(attempt.probes().session, site.setting(), memory)
                .withObservations();
      }
    }
    if (memory.equals(attempt.memory())) {
      return attempt;
    }
    try {
      Attempt other = attempt(memory);
      other = other.stuck() == null ? pruned(other) : attempt;
      return 4 * cost(other) <= 3 * cost(attempt) ? other : attempt;
    } catch (CegisLoop.TooHard noBetter) {
      return attempt;
    }
  }

  private int cost(Attempt attempt) {
    return sites.stream().mapToInt(site -> cost(attempt, site)).sum()
        + Cost.ATOM * attempt.memory().diaries().size();
  }

  private int cost(Attempt attempt, Site site) {
    return Objects.requireNonNull(attempt.fillings().get(site.statement())).tests().stream()
        .map(Rewriter.Test::found)
        .mapToInt(
            found ->
                found.formula() == null
                    ? glossary.length(found.expr(), site.setting().owner())
                    : found.formula().cost())
        .sum();
  }

  /** Without the history that was added for one test, and that later history made needless. */
  private Attempt pruned(Attempt attempt) {
    Set<String> read =
        Exprs.names(
            attempt.fillings().values().stream()
                .flatMap(filling -> filling.tests().stream())
                .map(test -> test.found().expr())
                .toList());
    Memory memory = attempt.memory();
    Memory less =
        memory
            .with(memory.diaries().stream().filter(diary -> read.contains(diary.name())).toList())
            .withTimed(read.contains(memory.clock()) ? memory.timed() : Set.of());
    if (less.equals(memory)) {
      return attempt;
    }
    Attempt again = attempt(less);
    return again.stuck() == null ? pruned(again) : attempt;
  }
}
