package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.CandidateTermGenerator.Breadth;

/**
 * Finds a predicate by guessing and checking: the cheapest formula that fits some examples goes to
 * the solver, and each run on which it errs becomes another example.
 */
final class CegisLoop {
  /**
   * How hard to try. All of it is counted in steps, so that the outcome does not depend on a clock.
   *
   * @param cases those to start from
   * @param runs random runs of them
   * @param search the effort of a search, until a formula is right
   * @param shorten the effort of looking for a shorter one after that
   * @param rounds guesses before giving up
   */
  record Effort(int cases, int runs, int search, int shorten, int rounds) {
    static final Effort FULL = new Effort(4, 320, 40, 300, 3000);
    static final Effort BRIEF = new Effort(2, 64, 10, 0, 16);
  }

  /** No formula was right within the effort allowed. */
  static final class TooHard extends InputError {
    private static final long serialVersionUID = 1;

    TooHard(Expr meaning, int rounds) {
      super(
          meaning.span(),
          "No predicate for this was found in " + rounds + " guesses.",
          "Try smaller params, or give the agent a def for what it should compute.");
    }
  }

  /** Below this cost, a quick answer is good enough when there is no effort to shorten it. */
  private static final int SHORT = 4 * Cost.ATOM;

  /** Above this cost, it is worth building on other predicates. */
  private static final int LONG = 7 * Cost.ATOM;

  private static final int FAILURES_PER_ROUND = 3;
  private static final int NEAR_RUNS = 16;
  private static final int TRIES_TO_SHORTEN = 10;

  private final Session session;
  private final Setting setting;
  private final Effort effort;
  private final Map<List<?>, List<CandidateTerm>> vocabularies = new HashMap<>();

  CegisLoop(Session session, Setting setting, Effort effort) {
    this.session = session;
    this.setting = setting;
    this.effort = effort;
  }

  /** One predicate for all the cases. Throws {@link Inexpressible} if there is none. */
  Found learn(List<Case> all, Expr meaning) {
    List<Case> cases = all.stream().filter(use -> !use.care().isFalse()).toList();
    if (cases.isEmpty()) {
      return new Found(Exprs.truth(false), new Formula.Constant(false));
    }
    Formula bare = effort.shorten() == 0 ? learn(cases, meaning, Breadth.BARE) : null;
    Formula plain =
        bare != null && bare.cost() < SHORT ? bare : learn(cases, meaning, Breadth.PLAIN);
    Formula best = plain;
    if (plain == null || (plain.cost() > LONG && effort.shorten() > 0)) {
      Formula wider = learn(cases, meaning, Breadth.DERIVED);
      best = plain == null || (wider != null && wider.cost() < plain.cost()) ? wider : plain;
    }
    if (best == null) {
      // Each case can be decided, but not from what all can read, or not with the keys left out.
      Binders.Binder binder = varying(cases);
      if (binder != null && cases.stream().map(Case::agent).distinct().count() > 1) {
        return apart(cases, meaning, binder);
      }
      best = Objects.requireNonNull(learn(cases, meaning, Breadth.COMPLETE));
    }
    return new Found(best.expr(), best);
  }

  /** Null if the vocabulary is too narrow. */
  private @Nullable Formula learn(List<Case> cases, Expr meaning, Breadth breadth) {
    Case sample = cases.get(0);
    List<CandidateTerm> readings =
        vocabularies.computeIfAbsent(
            Arrays.asList(sample.agent(), sample.scope(), sample.time(), breadth),
            key -> CandidateTermGenerator.of(session, setting, sample, breadth));
    Examples examples = new Examples(session, readings, breadth == Breadth.COMPLETE);
    try {
      return learn(cases, meaning, examples);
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

  private Binders.@Nullable Binder varying(List<Case> cases) {
    return setting.binders().stream()
        .filter(binder -> cases.stream().map(use -> value(use, binder)).distinct().count() > 1)
        .filter(binder -> cases.get(0).scope().bindings().get(binder.name()) instanceof Term)
        .findFirst()
        .orElse(null);
  }

  private static String value(Case use, Binders.Binder binder) {
    return String.valueOf(use.scope().bindings().get(binder.name()));
  }

  private Found apart(List<Case> cases, Expr meaning, Binders.Binder binder) {
    Map<String, List<Case>> groups = new LinkedHashMap<>();
    cases.forEach(
        use -> groups.computeIfAbsent(value(use, binder), v -> new ArrayList<>()).add(use));
    Map<String, List<String>> values = new LinkedHashMap<>();
    groups.forEach(
        (value, group) ->
            values
                .computeIfAbsent(learn(group, meaning).text(), text -> new ArrayList<>())
                .add(value));
    List<String> texts = new ArrayList<>(values.keySet());
    Expr whole = Exprs.parse(texts.remove(texts.size() - 1));
    Collections.reverse(texts);
    for (String text : texts) {
      List<String> those = Objects.requireNonNull(values.get(text));
      String test =
          those.size() == 1 ? " == " + those.get(0) : " in {" + String.join(", ", those) + "}";
      whole = Exprs.conditional(Exprs.parse(binder.name() + test), Exprs.parse(text), whole);
    }
    return new Found(whole, null);
  }

  private Formula learn(List<Case> cases, Expr meaning, Examples examples) {
    int first = Math.min(effort.cases(), cases.size());
    for (int i = 0; i < first; i++) {
      int spread = first == 1 ? 0 : i * (cases.size() - 1) / (first - 1);
      examples.include(cases.get(spread), effort.runs() / first);
    }
    Formula right = null;
    for (int round = 0; right == null; round++) {
      if (round == effort.rounds()) {
        throw new TooHard(meaning, round);
      }
      Budget.detail("guess " + (round + 1));
      Examples.Table table = examples.table();
      Formula guess = Search.cheapest(table, effort.search());
      right = isRight(guess, cases, examples) ? guess : null;
    }
    for (int i = 0; i < TRIES_TO_SHORTEN && effort.shorten() > 0; i++) {
      Examples.Table table = examples.table();
      Formula guess = Search.cheapest(table, effort.shorten());
      if (guess.cost() >= right.cost()) {
        break;
      } else if (isRight(guess, cases, examples)) {
        right = guess;
        break;
      }
    }
    return right;
  }

  /** If it is not, the examples gain what shows why. */
  private boolean isRight(Formula guess, List<Case> cases, Examples examples) {
    Expr expr = guess.expr();
    Set<Atom> atoms = new LinkedHashSet<>();
    guess.collect(atoms);
    List<CandidateTerm> readings =
        atoms.stream()
            .flatMap(atom -> Stream.of(atom.left(), atom.right()))
            .filter(Objects::nonNull)
            .toList();
    List<Case> order = new ArrayList<>(cases);
    order.sort(Comparator.comparing(use -> !examples.includes(use)));
    int failures = 0;
    for (Case use : order) {
      boolean included = examples.includes(use);
      if (failures >= (included ? FAILURES_PER_ROUND : 1)) {
        break;
      }
      boolean readable =
          included
              || readings.stream()
                  .allMatch(reading -> Examples.read(session, use, reading.whole()) != null);
      Node errs = readable ? use.errors(session, expr) : use.care();
      if (session.solver().satisfiable(errs)) {
        examples.include(use, effort.runs() / effort.cases());
        examples.addCounterexample(use, errs, NEAR_RUNS);
        failures++;
      }
    }
    return failures == 0;
  }
}
