package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Abilities;
import roundtable.internal.check.Claim;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.ArrayValues;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.ModelError;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;

/** Picks the run for a counterexample, an explanation or a trace, and finds what decides it. */
public final class Explainer {
  /** How far a run is shown when nothing says where it ends. */
  private static final int OPEN_ENDED = 20;

  private final Session session;
  private final Elaborator elaborator;
  private final Reasoner reasoner;

  public Explainer(Session session) {
    this.session = session;
    this.elaborator = session.elaborator();
    this.reasoner = new Reasoner(session);
  }

  public Argument counterexample(Outcome.Fails failure) {
    Budget.detail("finding a counterexample");
    Claim claim = failure.claim();
    int last = session.horizon().lookahead(claim.term(), claim.time());
    Point point = new Point(session.witnesses().smallest(failure.runs(), last), claim.time());
    Obligation obligation = claim.obligation();
    Place place =
        reasoner.place(
            claim.scope(),
            obligation == null ? UnaryOperator.identity() : obligation.afterWrites(),
            point);
    Expr formula = claim.formula();
    if (obligation != null && obligation.guess() != null) {
      formula =
          new Expr.Binary(obligation.statement().span(), Operator.IFF, obligation.guess(), formula);
    }
    return argument(time -> new Argument.Counterexample(claim.scope(), time), formula, place, last);
  }

  /** Shows how a spec holds, on the smallest run on which that takes a strategy. */
  public Argument win(Abilities.Win win) {
    Budget.detail("finding a strategy");
    Claim claim = win.claim();
    int last = session.horizon().lookahead(claim.term(), claim.time());
    Point point = new Point(session.witnesses().smallest(win.runs(), last), claim.time());
    Place place = reasoner.place(claim.scope(), UnaryOperator.identity(), point);
    return argument(
        time -> new Argument.Evaluation(true, claim.scope(), time), claim.formula(), place, last);
  }

  private Argument argument(
      Function<@Nullable Integer, Argument.Subject> claim, Expr whole, Place start, int last) {
    Expr formula = whole;
    Place place = start;
    // X(k, φ) at the top is the paper's way to name a time, so the argument is about that time.
    while (elaborator.builtin(formula, place.scope()) == Builtin.X
        && formula instanceof Expr.Call call) {
      int later = place.point().time() + reasoner.ticks(call, place);
      if (reasoner.lastTime(place, later) < later) {
        break;
      }
      place = place.on(place.point().at(later));
      formula = call.arguments().get(call.arguments().size() - 1);
    }
    List<Reason> reasons = reasoner.why(formula, place);
    int time = place.point().time();
    boolean wholeRun = time == 0 && reasoner.term(formula, place).uses(Feature.INTERVAL);
    return new Argument(
        claim.apply(wholeRun ? null : time),
        place.point().at(reasoner.lastTime(place, last)),
        reasons,
        reasoner.focus,
        guessError(formula, place, reasons));
  }

  /** For a failing {@code guess <-> knowledge}, which way it errs. */
  private Argument.@Nullable GuessError guessError(
      Expr formula, Place place, List<Reason> reasons) {
    if (!(formula instanceof Expr.Binary iff)
        || iff.operator() != Operator.IFF
        || reasoner.holds(iff, place)) {
      return null;
    }
    Term left = reasoner.term(iff.left(), place);
    Term right = reasoner.term(iff.right(), place);
    if (left.usesKnowledge() == right.usesKnowledge()) {
      return null;
    }
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Ignorance ignorance) {
        return new Argument.GuessError(true, ignorance.chain().get(0).group());
      } else if (reason instanceof Reason.Awareness awareness) {
        return new Argument.GuessError(false, awareness.known().group());
      }
    }
    return new Argument.GuessError(
        reasoner.holds(left.usesKnowledge() ? right : left, place.point()), List.of());
  }

  /** Why the formula is true or false on the smallest run that satisfies the condition. */
  public Argument explain(Question question) {
    Expr formula = question.body();
    if (formula == null) {
      throw new InputError(
          null, "There is no formula to explain.", "Write: at end: K(agent, φ) where ψ");
    }
    Scope scope = firstBinding(question);
    int time = elaborator.time(question.time(), scope);
    Term term = elaborator.bool(formula, scope);
    Node chosen = runsWith(question.where(), scope, time);
    session.errors().refuseIn(term, time, chosen);
    int last =
        Math.max(session.horizon().lookahead(term, time), lookahead(question.where(), scope, time));
    Node runs = session.circuit().and(chosen, session.runs().followed(time, last));
    Place place =
        reasoner.place(
            scope,
            UnaryOperator.identity(),
            new Point(session.witnesses().smallest(runs, last), time));
    boolean holds = reasoner.holds(formula, place);
    return argument(when -> new Argument.Evaluation(holds, scope, when), formula, place, last);
  }

  private Scope firstBinding(Question question) {
    List<Scope> scopes = new ArrayList<>();
    elaborator
        .domains()
        .forEach(
            question.binders(),
            Scope.TOP,
            scope -> {
              if (scopes.isEmpty()) {
                scopes.add(scope);
              }
            });
    if (scopes.isEmpty()) {
      throw new InputError(
          question.binders().binders().get(0).span(), "These binders have no values.");
    }
    return scopes.get(0);
  }

  private int lookahead(@Nullable Expr condition, Scope scope, int time) {
    return condition == null
        ? time
        : session.horizon().lookahead(elaborator.bool(condition, scope), time);
  }

  private Node satisfying(@Nullable Expr condition, Scope scope, int time) {
    session.errors().refuseUpTo(time);
    Node wanted =
        condition == null
            ? Node.TRUE
            : session.errors().safeValue(elaborator.bool(condition, scope), time, Node.TRUE);
    Node counted = session.runs().followed(time, lookahead(condition, scope, time));
    return session.circuit().and(counted, wanted);
  }

  private Node runsWith(@Nullable Expr condition, Scope scope, int time) {
    Node runs = satisfying(condition, scope, time);
    if (!session.solver().satisfiable(runs)) {
      throw new InputError(
          condition == null ? null : condition.span(),
          "No run satisfies this at time " + time + ".");
    }
    return runs;
  }

  /** The smallest run that satisfies the condition: at the time given, or else as early as any. */
  public Argument trace(Question question) {
    if (question.body() != null && question.where() != null) {
      throw new InputError(
          question.body().span(), "A trace takes only a condition.", "Write: where ψ");
    }
    Expr condition = question.where() != null ? question.where() : question.body();
    Scope scope = firstBinding(question);
    Integer end = session.horizon().end();
    int time = elaborator.time(question.time(), scope);
    int last = end != null ? end : question.time() != null ? time : OPEN_ENDED;
    while (question.time() == null
        && !session.solver().satisfiable(satisfying(condition, scope, time))) {
      if (++time > last) {
        throw new InputError(
            condition == null ? null : condition.span(),
            "No run satisfies this at any time from 0 to " + last + ".");
      }
    }
    last = Math.max(last, lookahead(condition, scope, time));
    session.errors().refuseUpTo(last);
    Node runs = runsWith(condition, scope, time);
    Node lasting = session.unrolling().circuit().and(runs, session.runs().possible(last));
    if (!session.solver().satisfiable(lasting)) {
      lasting = runs;
      last = lookahead(condition, scope, time);
    }
    Assignment run = session.witnesses().smallest(lasting, last);
    Point point = new Point(run, session.runs().lastTime(run, last));
    String text = condition == null ? null : Printer.expression(condition, scope.texts());
    Integer when = time > 0 || question.time() != null ? time : null;
    Focus focus = new Focus();
    if (condition != null) {
      focus.add(elaborator.bool(condition, scope), point.at(time));
    }
    return new Argument(
        new Argument.Trace(text, when, end != null && point.time() == end),
        point,
        List.of(),
        focus,
        null);
  }

  /** The run that reaches an error of the model. */
  public Argument error(ModelError error) {
    return new Argument(
        new Argument.ReachesError(),
        new Point(error.run(), error.time()),
        List.of(),
        new Focus(),
        null);
  }

  /** The value of an expression at a point: a Boolean, a Long, a name, or a list for an array. */
  public Object value(Expr expr, Point point) {
    Value value = elaborator.value(expr, Scope.TOP);
    if (ArrayValues.isArray(value)) {
      return elaborator.arrays().terms(value, expr.span()).stream()
          .map(element -> value(element, point))
          .toList();
    }
    return value(elaborator.term(expr, Scope.TOP), point);
  }

  private Object value(Term term, Point point) {
    if (term.isWide()) {
      return term.toString();
    }
    session.errors().refuseAt(term, point);
    return term.sort().decode(reasoner.value(term, point));
  }
}
