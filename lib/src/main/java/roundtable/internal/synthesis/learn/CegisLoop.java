package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.learn.CandidateTermGenerator.Breadth;

/**
 * Finds a predicate by counterexample-guided inductive synthesis (CEGIS). The cheapest formula that
 * fits the examples goes to the solver, and each run on which it errs becomes another example.
 */
public final class CegisLoop {
  /**
   * How hard to try. All of it is counted in steps, so that the outcome does not depend on a clock.
   *
   * @param uses those to start from
   * @param runs random runs of them
   * @param search the effort of a search, until a formula is right
   * @param shorten the effort of looking for a shorter one after that
   * @param rounds guesses before giving up
   */
  public record Effort(int uses, int runs, int search, int shorten, int rounds) {
    public static final Effort FULL = new Effort(4, 320, 40, 300, 3000);
    public static final Effort BRIEF = new Effort(2, 64, 10, 0, 16);
  }

  /** No formula was right within the effort allowed. */
  public static final class TooHard extends InputError {
    private static final long serialVersionUID = 1;

    TooHard(Expr meaning, int rounds) {
      super(
          meaning.span(),
          "No predicate for this was found in " + rounds + " guesses.",
          "Try smaller params, or give the agent a def for what it should compute.");
    }
  }

  /** Below this cost, a quick answer is good enough when there is no effort to shorten it. */
  private static final int SHORT = 4 * PredicateCost.ATOM;

  /** Above this cost, it is worth building on other predicates. */
  private static final int LONG = 7 * PredicateCost.ATOM;

  private static final int FAILURES_PER_ROUND = 3;
  private static final int NEAR_RUNS = 16;
  private static final int TRIES_TO_SHORTEN = 10;

  private final Placement placement;
  private final Effort effort;
  private final Map<List<?>, List<CandidateTerm>> candidateCache = new HashMap<>();

  public CegisLoop(Placement placement, Effort effort) {
    this.placement = placement;
    this.effort = effort;
  }

  /** Returns one predicate for all the uses. Throws {@link Inexpressible} if there is none. */
  public LearntPredicate learn(List<PredicateUse> all, Expr meaning) {
    List<PredicateUse> uses = all.stream().filter(use -> !use.care().isFalse()).toList();
    if (uses.isEmpty()) {
      return new LearntPredicate(new CandidateFormula.Constant(false));
    }
    CandidateFormula bare = effort.shorten() == 0 ? learn(uses, meaning, Breadth.BARE) : null;
    CandidateFormula plain =
        bare != null && bare.cost() < SHORT ? bare : learn(uses, meaning, Breadth.PLAIN);
    CandidateFormula best = plain;
    if (plain == null || (plain.cost() > LONG && effort.shorten() > 0)) {
      CandidateFormula wider = learn(uses, meaning, Breadth.DERIVED);
      best = plain == null || (wider != null && wider.cost() < plain.cost()) ? wider : plain;
    }
    if (best == null) {
      // Each use can be decided, but not from what all can read, or not with the keys left out.
      Binders.Binder binder = varying(uses);
      if (binder != null && uses.stream().map(PredicateUse::agent).distinct().count() > 1) {
        return learnApart(uses, meaning, binder);
      }
      best = Objects.requireNonNull(learn(uses, meaning, Breadth.COMPLETE));
    }
    return new LearntPredicate(best);
  }

  /** Returns null if the candidate terms of this breadth are not enough. */
  private @Nullable CandidateFormula learn(List<PredicateUse> uses, Expr meaning, Breadth breadth) {
    PredicateUse sample = uses.get(0);
    List<CandidateTerm> candidates =
        candidateCache.computeIfAbsent(
            Arrays.asList(sample.agent(), sample.scope(), sample.time(), breadth),
            key -> CandidateTermGenerator.of(placement, sample, breadth));
    ExampleSet examples =
        new ExampleSet(
            candidates,
            Modulus.of(placement.usage(), sample, breadth.compareTo(Breadth.DERIVED) >= 0),
            breadth == Breadth.COMPLETE);
    try {
      return learn(uses, meaning, examples);
    } catch (TooHard tooHard) {
      if (breadth != Breadth.BARE) {
        throw tooHard;
      }
      return null;
    } catch (Inexpressible failure) {
      if (breadth == Breadth.COMPLETE || !examples.hasClashed()) {
        throw failure;
      }
      return null;
    }
  }

  private Binders.@Nullable Binder varying(List<PredicateUse> uses) {
    return placement.binders().stream()
        .filter(binder -> uses.stream().map(use -> value(use, binder)).distinct().count() > 1)
        .filter(binder -> uses.get(0).scope().bindings().get(binder.name()) instanceof Term)
        .findFirst()
        .orElse(null);
  }

  private static String value(PredicateUse use, Binders.Binder binder) {
    return String.valueOf(use.scope().bindings().get(binder.name()));
  }

  /** Learns a predicate for each value of the binder, and joins them in a conditional. */
  private LearntPredicate learnApart(List<PredicateUse> uses, Expr meaning, Binders.Binder binder) {
    Map<String, List<PredicateUse>> groups = new LinkedHashMap<>();
    for (PredicateUse use : uses) {
      groups.computeIfAbsent(value(use, binder), key -> new ArrayList<>()).add(use);
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Map.Entry<String, List<PredicateUse>> group : groups.entrySet()) {
      String text = learn(group.getValue(), meaning).text();
      values.computeIfAbsent(text, key -> new ArrayList<>()).add(group.getKey());
    }
    List<String> texts = new ArrayList<>(values.keySet());
    Expr whole = Snippets.parse(texts.remove(texts.size() - 1));
    Collections.reverse(texts);
    for (String text : texts) {
      List<String> those = Objects.requireNonNull(values.get(text));
      String test =
          those.size() == 1 ? " == " + those.get(0) : " in {" + String.join(", ", those) + "}";
      whole = Exprs.conditional(Snippets.parse(binder.name() + test), Snippets.parse(text), whole);
    }
    return new LearntPredicate(whole, null);
  }

  private CandidateFormula learn(List<PredicateUse> uses, Expr meaning, ExampleSet examples) {
    int first = Math.min(effort.uses(), uses.size());
    for (int i = 0; i < first; i++) {
      int spread = first == 1 ? 0 : i * (uses.size() - 1) / (first - 1);
      examples.include(uses.get(spread), effort.runs() / first);
    }
    CandidateFormula right = null;
    for (int round = 0; right == null; round++) {
      if (round == effort.rounds()) {
        throw new TooHard(meaning, round);
      }
      Budget.detail("guess " + (round + 1));
      CandidateFormula guess = FormulaSearch.cheapest(examples.table(), effort.search());
      right = isRight(guess, uses, examples) ? guess : null;
    }
    for (int i = 0; i < TRIES_TO_SHORTEN && effort.shorten() > 0; i++) {
      CandidateFormula guess = FormulaSearch.cheapest(examples.table(), effort.shorten());
      if (guess.cost() >= right.cost()) {
        break;
      } else if (isRight(guess, uses, examples)) {
        right = guess;
        break;
      }
    }
    return right;
  }

  /** Checks a guess with the solver. Runs on which it errs are added to the examples. */
  private boolean isRight(CandidateFormula guess, List<PredicateUse> uses, ExampleSet examples) {
    Expr expr = guess.expr();
    List<CandidateTerm> candidates =
        guess.atoms().stream()
            .flatMap(atom -> Stream.of(atom.left(), atom.right()))
            .filter(Objects::nonNull)
            .toList();
    List<PredicateUse> order = new ArrayList<>(uses);
    order.sort(Comparator.comparing(use -> !examples.includes(use)));
    int failures = 0;
    for (PredicateUse use : order) {
      boolean included = examples.includes(use);
      if (failures >= (included ? FAILURES_PER_ROUND : 1)) {
        break;
      }
      boolean readable =
          included
              || candidates.stream().allMatch(candidate -> use.read(candidate.whole()) != null);
      Node errs = readable ? use.errors(expr) : use.care();
      if (use.session().solver().satisfiable(errs)) {
        examples.include(use, effort.runs() / effort.uses());
        examples.addCounterexample(use, errs, NEAR_RUNS);
        failures++;
      }
    }
    return failures == 0;
  }
}
