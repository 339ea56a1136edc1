package roundtable.internal.synthesis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Domains;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Scope;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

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

  /**
   * A condition to add or exclude, and in words the time up to which it is checked, if not for all.
   */
  private record Condition(Found found, String limit) {}

  private final Session session;
  private final NameUsageIndex glossary;
  private final boolean brief;

  private Refiner(Session session, boolean brief) {
    this.session = session;
    this.glossary = new NameUsageIndex(session.instance().tree());
    this.brief = brief;
  }

  /**
   * For the {@code implements} that fails first, or else the first such spec; null if none fails.
   */
  public static @Nullable Advice earliest(Session session) {
    session.verify(0);
    Refiner refiner = new Refiner(session, false);
    Advice advice = null;
    for (Instance.Heading heading : session.instance().checks().values()) {
      if (heading.declaration() == null) {
        session.requireEnd(heading.span());
      }
    }
    Guess guess = Guess.earliest(session, refiner.glossary, obligation -> true, Integer.MAX_VALUE);
    if (guess != null) {
      return refiner.advise(guess);
    }
    for (Decl.Check spec : session.instance().tree().all(Decl.Check.class)) {
      guess = advice != null ? null : Guess.of(session, refiner.glossary, spec, scope -> true);
      advice = guess == null ? advice : refiner.advise(guess);
    }
    return advice;
  }

  /** For one check, or one binding of it; null if it holds. */
  public static @Nullable Advice of(
      Session session, Instance.Heading heading, @Nullable List<String> binding) {
    session.verify(0);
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
    return spec == null || Guess.sides(new NameUsageIndex(instance.tree()), spec.body()) != null;
  }

  /**
   * What to add to the counterexample of a failing check. The supplier gives a session with every
   * optimisation, so that this does not depend on which were used for the verdict.
   */
  public static List<Block> remarks(
      Session checked,
      Supplier<Session> optimised,
      Instance.Heading heading,
      @Nullable List<String> binding,
      int time) {
    Instance instance = checked.instance();
    if (!isGuess(instance, heading)) {
      return List.of();
    }
    List<Block> pointer =
        instance.checks().containsKey(heading.name())
            ? List.of(
                new Block.Paragraph(
                    Phrase.of("For a count of the views and a suggestion, use ")
                        .code("%refine " + heading.name())
                        .text(" or ")
                        .code("Model.refine(\"" + heading.name() + "\")")
                        .text(".")))
            : List.of();
    long cells = instance.variables().stream().mapToLong(variable -> variable.cells().size()).sum();
    if (cells > SMALL_CELLS || time > SMALL_TIME) {
      return pointer;
    }
    try {
      Refiner refiner = new Refiner(optimised.get(), true);
      Guess guess = refiner.guess(heading, binding);
      Advice advice = guess == null ? null : refiner.advise(guess);
      return guess == null ? List.of() : advice == null ? pointer : advice.blocks();
    } catch (InputError beyondThisCheck) {
      // Too hard, or an error in a part of the model that was not asked about: the verdict stands.
      return pointer;
    }
  }

  private @Nullable Guess guess(Instance.Heading heading, @Nullable List<String> binding) {
    Predicate<Scope> wanted =
        scope -> binding == null || Domains.matches(scope.bindings(), binding);
    Decl.Check spec = heading.declaration();
    if (spec != null) {
      return Guess.of(session, glossary, spec, wanted);
    }
    session.requireEnd(heading.span());
    return Guess.earliest(
        session,
        glossary,
        obligation -> obligation.name().equals(heading.name()) && wanted.test(obligation.scope()),
        Integer.MAX_VALUE);
  }

  /** Null if the guess is right, or if the advice is to be brief and the view is large. */
  private @Nullable Advice advise(Guess guess) {
    Budget.task("refining " + guess.name());
    Case first = guess.failing(session);
    if (first == null) {
      return null;
    }
    Node missed = guess.wrongly(session, first, false);
    Node claimed = guess.wrongly(session, first, true);
    ViewCounter census = new ViewCounter(session, first, List.of(missed, claimed));
    if (brief && census.bits() > SMALL_VIEW) {
      return null;
    }
    BigInteger misses = census.count(missed);
    BigInteger claims = census.count(claimed);
    Assignment run =
        session.runs().smallest(session.unrolling().circuit().or(missed, claimed), first.time());
    Phrase simplest = census.describe(run, glossary);
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        new Block.Paragraph(
            Phrase.of(
                    census.total()
                        + " The guess is wrongly false on "
                        + some(misses)
                        + " and wrongly true on "
                        + some(claims)
                        + ".")
                .add(
                    simplest.isEmpty()
                        ? simplest
                        : Phrase.of(" The simplest has ").add(simplest).text("."))));
    Guess earlier = Guess.earliest(session, glossary, obligation -> true, first.time());
    if (earlier != null && !earlier.name().equals(guess.name())) {
      blocks.add(
          new Block.Paragraph(
              Phrase.of("Repair ")
                  .code(earlier.name())
                  .text(
                      " first. It fails earlier, at time "
                          + Objects.requireNonNull(earlier.failing(session)).time()
                          + ", and a wrong guess can change the runs.")));
    }
    Condition add = null;
    Condition exclude = null;
    Expr mended = null;
    RenderedExplanation obstacle = null;
    try {
      CegisLoop learner =
          new CegisLoop(
              session, guess.setting(), brief ? CegisLoop.Effort.BRIEF : CegisLoop.Effort.FULL);
      add = condition(learner, guess, first.time(), true);
      exclude = condition(learner, guess, first.time(), false);
      mended = guess.expr();
      if (exclude != null) {
        mended = joined(guess, mended, Operator.AND, exclude.found().not());
      }
      if (add != null) {
        mended = joined(guess, mended, Operator.OR, add.found());
      }
      blocks.addAll(suggestion(guess, add, exclude, mended));
    } catch (Inexpressible failure) {
      add = null;
      obstacle = failure.account(session, guess.meaning());
      blocks.addAll(
          brief
              ? List.of(
                  obstacle.blocks().get(0),
                  new Block.Folded(
                      "The two runs", obstacle.blocks().subList(1, obstacle.blocks().size())))
              : obstacle.blocks());
      if (session.instance().semantics() == Semantics.PERFECT_RECALL) {
        blocks.add(
            new Block.Paragraph(
                Phrase.of("If history is what is missing, synthesis adds it: put ")
                    .code("???")
                    .text(" in place of the guess, and use ")
                    .code("%synthesize")
                    .text(".")));
      }
    }
    return new Advice(
        guess.name(),
        first.time(),
        census.count(Node.TRUE),
        misses,
        claims,
        add == null ? null : add.found().text(),
        exclude == null ? null : exclude.found().text(),
        mended == null ? null : Printer.expression(mended),
        mended == null || brief ? null : replace(guess.expr(), mended),
        obstacle,
        List.copyOf(blocks));
  }

  /** The old guess is left out if the condition alone comes to the same. */
  private Expr joined(Guess guess, Expr old, Operator operator, Found condition) {
    Expr both = Exprs.binary(operator, old, condition.operand(operator));
    boolean same =
        guess.cases().stream()
            .allMatch(
                use ->
                    Examples.read(session, use, condition.expr()) != null
                        && !session
                            .solver()
                            .satisfiable(
                                use.wanting(use.bit(session, both))
                                    .errors(session, condition.expr())));
    return same ? condition.expr() : both;
  }

  private static String some(BigInteger count) {
    return count.signum() == 0 ? "none" : count.toString();
  }

  /**
   * A condition that implies that the formula has this value, and that covers the runs on which the
   * guess has the other; null if there are no such runs.
   */
  private @Nullable Condition condition(CegisLoop learner, Guess guess, int until, boolean value) {
    Circuit circuit = session.unrolling().circuit();
    List<Case> now = new ArrayList<>();
    List<Case> later = new ArrayList<>();
    boolean errs = false;
    for (Case use : guess.cases()) {
      Node wanted = use.truth().notIf(!value);
      if (guess.steers() && use.time() > until) {
        later.add(use.within(session, wanted.not()).wanting(Node.FALSE));
      } else {
        Node wrong = guess.wrongly(session, use, !value);
        errs = errs || session.solver().satisfiable(wrong);
        now.add(use.within(session, circuit.or(wrong, wanted.not())).wanting(wanted));
      }
    }
    if (!errs) {
      return null;
    }
    try {
      return new Condition(
          learner.learn(Stream.concat(now.stream(), later.stream()).toList(), guess.meaning()), "");
    } catch (Inexpressible failure) {
      if (Math.max(failure.yes.use().time(), failure.no.use().time()) <= until || later.isEmpty()) {
        throw value ? failure : new Inexpressible(failure.no, failure.yes);
      }
    }
    // The later runs come from a wrong guess, so they are no reason to give up.
    try {
      return new Condition(learner.learn(now, guess.meaning()), " up to time " + until);
    } catch (Inexpressible failure) {
      throw value ? failure : new Inexpressible(failure.no, failure.yes);
    }
  }

  private static List<Block> suggestion(
      Guess guess, @Nullable Condition add, @Nullable Condition exclude, Expr mended) {
    Phrase line = Phrase.of("Suggestion:", Phrase.Style.STRONG);
    String meaning = Printer.expression(guess.meaning());
    if (add != null) {
      line =
          line.text(" add ")
              .code(add.found().text())
              .text(", which is checked to imply ")
              .code(meaning)
              .text(add.limit() + (exclude == null ? "." : ";"));
    }
    if (exclude != null) {
      line =
          line.text(" exclude ")
              .code(exclude.found().text())
              .text(", which is checked to rule out ")
              .code(meaning)
              .text(exclude.limit() + ".");
    }
    return List.of(
        new Block.Paragraph(line.text(" The guess becomes")),
        new Block.Code(Printer.expression(mended)));
  }

  /** The model's text with one expression replaced. */
  private String replace(Expr old, Expr fresh) {
    List<Expr> before = everyExpression(glossary.tree);
    int position = 0;
    while (!before.get(position).span().equals(old.span())) {
      position++;
    }
    // After an extension, the spans of a tree point into several cells.
    Tree whole = Parser.model(new Source("model", glossary.tree.text()));
    Edits edits = new Edits(whole.text());
    boolean loose =
        fresh instanceof Expr.Conditional
            || (fresh instanceof Expr.Binary binary && binary.operator() == Operator.IFF);
    edits.replace(
        everyExpression(whole).get(position).span(),
        loose ? "(" + Printer.expression(fresh) + ")" : Printer.expression(fresh));
    return edits.result();
  }

  private static List<Expr> everyExpression(Tree tree) {
    return Exprs.roots(tree).stream().flatMap(root -> Exprs.within(root).stream()).toList();
  }
}
