package roundtable.internal.synthesis.refine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Obstacle;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.SizeParams;
import roundtable.internal.synthesis.base.TextEdits;
import roundtable.internal.synthesis.learn.CegisLoop;
import roundtable.internal.synthesis.learn.LearntPredicate;

/**
 * Suggests how to mend a guess. A guess in a program is made right up to the time at which it first
 * fails. That leaves the runs up to then as they are, so the first failure can only move later, and
 * taking the earliest suggestion again and again comes to an end.
 */
public final class Refiner {
  /** A counterexample comes with a suggestion only if the model and the view are this small. */
  private static final int SMALL_CELLS = 120;

  private static final int SMALL_TIME = 40;
  private static final int SMALL_VIEW = 24;

  private final Session session;
  private final NameUsageIndex usage;
  private final boolean brief;

  /** Brief advice is for a counterexample: it takes less effort, and only for small views. */
  public Refiner(Session session, boolean brief) {
    this.session = session;
    this.usage = new NameUsageIndex(session.instance().tree());
    this.brief = brief;
  }

  /**
   * Advises on the {@code implements} that fails first, or else on the first failing spec with a
   * guess. Returns null if none fails.
   */
  public static @Nullable Advice earliest(Session session) {
    session.errors().refuseUpTo(0);
    Refiner refiner = new Refiner(session, false);
    for (Instance.Heading heading : session.instance().checks().values()) {
      if (heading.declaration() == null) {
        session.horizon().requireEnd(heading.span());
      }
    }
    Guess guess = Guess.earliest(session, refiner.usage, obligation -> true, Integer.MAX_VALUE);
    if (guess != null) {
      return refiner.advise(guess);
    }
    for (Decl.Check spec : session.instance().tree().all(Decl.Check.class)) {
      guess = Guess.of(session, refiner.usage, spec, scope -> true);
      Advice advice = guess == null ? null : refiner.advise(guess);
      if (advice != null) {
        return advice;
      }
    }
    return null;
  }

  /** Advises on one check, or one binding of it. Returns null if it holds. */
  public static @Nullable Advice of(
      Session session, Instance.Heading heading, @Nullable List<String> binding) {
    session.errors().refuseUpTo(0);
    Refiner refiner = new Refiner(session, false);
    Guess guess = refiner.guess(heading, binding);
    if (guess == null && heading.declaration() != null) {
      throw new InputError(
          heading.span(),
          heading.name() + " does not compare a guess with what one agent knows.",
          "Refinement takes an implements check, or a spec of the form guess <-> K(agent, φ).");
    }
    return guess == null ? null : refiner.advise(guess);
  }

  /** Whether a check is an {@code implements}, or a spec that compares a guess with knowledge. */
  public static boolean isGuess(Instance instance, Instance.Heading heading) {
    Decl.Check spec = heading.declaration();
    return spec == null
        || Guess.sides(() -> new NameUsageIndex(instance.tree()), spec.body()) != null;
  }

  /** Whether a failure at this time is cheap enough to get advice that nobody asked for. */
  public static boolean isSmall(Instance instance, int time) {
    return SizeParams.cells(instance) <= SMALL_CELLS && time <= SMALL_TIME;
  }

  /** Returns null for a spec of another form, and for an {@code implements} that holds. */
  public @Nullable Guess guess(Instance.Heading heading, @Nullable List<String> binding) {
    Predicate<Scope> wanted = scope -> binding == null || scope.values().equals(binding);
    Decl.Check spec = heading.declaration();
    if (spec != null) {
      return Guess.of(session, usage, spec, wanted);
    }
    session.horizon().requireEnd(heading.span());
    return Guess.earliest(
        session,
        usage,
        obligation -> obligation.name().equals(heading.name()) && wanted.test(obligation.scope()),
        Integer.MAX_VALUE);
  }

  /** Returns null if the guess is right, or if the advice is to be brief and the view is large. */
  public @Nullable Advice advise(Guess guess) {
    Budget.task("refining " + guess.name());
    PredicateUse first = guess.failing();
    if (first == null) {
      return null;
    }
    Node missed = guess.wrongly(first, false);
    Node claimed = guess.wrongly(first, true);
    ViewCounter counter = new ViewCounter(first, List.of(missed, claimed));
    if (brief && counter.bits() > SMALL_VIEW) {
      return null;
    }
    BigInteger misses = counter.count(missed);
    BigInteger claims = counter.count(claimed);
    Assignment run =
        session
            .witnesses()
            .smallest(session.unrolling().circuit().or(missed, claimed), first.time());
    ViewCounter.Summary views = counter.summary(run, usage);
    Guess other = Guess.earliest(session, usage, obligation -> true, first.time());
    Advice.EarlierFailure earlier =
        other == null || other.name().equals(guess.name())
            ? null
            : new Advice.EarlierFailure(
                other.name(), Objects.requireNonNull(other.failing()).time());
    try {
      Advice.Suggestion suggestion = suggestion(guess, first.time());
      return new Advice(guess.name(), views, misses, claims, earlier, suggestion, null);
    } catch (Inexpressible failure) {
      Obstacle obstacle = failure.obstacleTo(guess.meaning());
      return new Advice(guess.name(), views, misses, claims, earlier, null, obstacle);
    }
  }

  private Advice.Suggestion suggestion(Guess guess, int until) {
    CegisLoop cegis =
        new CegisLoop(guess.placement(), brief ? CegisLoop.Effort.BRIEF : CegisLoop.Effort.FULL);
    Advice.Correction add = correction(cegis, guess, until, true);
    Advice.Correction exclude = correction(cegis, guess, until, false);
    Expr mended = guess.expr();
    if (exclude != null) {
      mended = joined(guess, mended, Operator.AND, exclude.condition().not());
    }
    if (add != null) {
      mended = joined(guess, mended, Operator.OR, add.condition());
    }
    String meaning = Printer.expression(guess.meaning());
    String text = brief ? null : replace(guess.expr(), mended);
    return new Advice.Suggestion(meaning, add, exclude, Printer.expression(mended), text);
  }

  /** Joins a condition to the old guess, which is left out if the condition alone is equivalent. */
  private static Expr joined(Guess guess, Expr old, Operator operator, LearntPredicate condition) {
    Expr both = Exprs.chain(operator, old, condition.operand(operator));
    Expr alone = condition.expr();
    boolean same =
        guess.uses().stream()
            .allMatch(
                use -> use.read(alone) != null && use.wanting(use.bit(both)).isSolvedBy(alone));
    return same ? alone : both;
  }

  /**
   * A condition that implies that the formula has this value, and that covers the runs on which the
   * guess has the other; null if there are no such runs.
   */
  private Advice.@Nullable Correction correction(
      CegisLoop cegis, Guess guess, int until, boolean value) {
    Circuit circuit = session.unrolling().circuit();
    List<PredicateUse> now = new ArrayList<>();
    List<PredicateUse> later = new ArrayList<>();
    boolean errs = false;
    for (PredicateUse use : guess.uses()) {
      Node wanted = use.truth().notIf(!value);
      if (guess.steers() && use.time() > until) {
        later.add(use.within(wanted.not()).wanting(Node.FALSE));
      } else {
        Node wrong = guess.wrongly(use, !value);
        errs = errs || session.solver().satisfiable(wrong);
        now.add(use.within(circuit.or(wrong, wanted.not())).wanting(wanted));
      }
    }
    if (!errs) {
      return null;
    }
    try {
      try {
        List<PredicateUse> all = Stream.concat(now.stream(), later.stream()).toList();
        return new Advice.Correction(cegis.learn(all, guess.meaning()), null);
      } catch (Inexpressible failure) {
        if (Math.max(failure.yes.use().time(), failure.no.use().time()) <= until
            || later.isEmpty()) {
          throw failure;
        }
        // The later runs come from a wrong guess, so they are no reason to give up.
        return new Advice.Correction(cegis.learn(now, guess.meaning()), until);
      }
    } catch (Inexpressible failure) {
      throw value ? failure : new Inexpressible(failure.no, failure.yes);
    }
  }

  /** The model's text with one expression replaced. */
  private String replace(Expr old, Expr fresh) {
    List<Expr> before = NameUsageIndex.expressions(usage.tree);
    int position = 0;
    while (!before.get(position).span().equals(old.span())) {
      position++;
    }
    // After an extension, the spans of a tree point into several cells.
    Tree whole = Parser.model(new Source("model", usage.tree.text()));
    TextEdits edits = new TextEdits(whole.text());
    boolean loose =
        fresh instanceof Expr.Conditional
            || (fresh instanceof Expr.Binary binary && binary.operator() == Operator.IFF);
    edits.replace(
        NameUsageIndex.expressions(whole).get(position).span(),
        loose ? "(" + Printer.expression(fresh) + ")" : Printer.expression(fresh));
    return edits.result();
  }
}
