package roundtable.internal.synthesis.refine;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.AgentPerspective;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.learn.CegisLoop;

/** Where each of two guesses holds without the other. A side is null if that never happens. */
public record GuessComparison(@Nullable Excess onlyFirst, @Nullable Excess onlySecond) {
  /**
   * Where one guess holds and the other fails.
   *
   * @param condition holds exactly there
   * @param views those of the first use in which it happens
   * @param count on how many of those views it happens
   */
  public record Excess(
      String holding,
      String failing,
      String condition,
      ViewCounter.Summary views,
      BigInteger count,
      Point simplest,
      Expr formula) {}

  /** Compares the sides of a question whose formula is {@code first <-> second}. */
  public static GuessComparison of(Session session, Question question) {
    if (!(question.body() instanceof Expr.Binary both) || both.operator() != Operator.IFF) {
      throw new InputError(
          question.body() == null ? null : question.body().span(),
          "Two guesses are needed, with <-> between them.",
          "Write: at end: first <-> second");
    }
    Budget.task("comparing two guesses");
    NameUsageIndex usage = new NameUsageIndex(session.instance().tree());
    List<PredicateUse> uses = AgentPerspective.uses(session, question);
    AgentPerspective perspective =
        AgentPerspective.of(session, usage, question.binders(), both, uses);
    if (perspective == null) {
      perspective =
          new AgentPerspective(
              new Placement(usage, null, question.binders().binders(), Map.of()), uses);
    }
    return new GuessComparison(
        excess(perspective, both.left(), both.right()),
        excess(perspective, both.right(), both.left()));
  }

  private static @Nullable Excess excess(AgentPerspective perspective, Expr one, Expr other) {
    Expr literal = Exprs.chain(Operator.AND, one, Exprs.not(other));
    List<PredicateUse> uses = PredicateUse.allWanting(perspective.uses(), literal);
    PredicateUse first =
        uses.stream().filter(use -> use.allows(use.truth())).findFirst().orElse(null);
    if (first == null) {
      return null;
    }
    Session session = first.session();
    String condition;
    try {
      condition =
          new CegisLoop(perspective.placement(), CegisLoop.Effort.FULL).learn(uses, one).text();
    } catch (Inexpressible noShorterWay) {
      condition = Printer.expression(literal);
    }
    ViewCounter counter = new ViewCounter(first, List.of(first.truth()));
    int last = session.horizon().lookahead(first.term(literal), first.time());
    Assignment run = session.witnesses().smallest(first.where(first.truth()), last);
    return new Excess(
        Printer.expression(one),
        Printer.expression(other),
        condition,
        counter.summary(run, perspective.placement().usage()),
        counter.count(first.truth()),
        new Point(run, last),
        literal);
  }
}
