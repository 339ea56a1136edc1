package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Checker;
import roundtable.internal.check.Claim;
import roundtable.internal.check.Outcome;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.ModelError;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.text.InputError;

/** Picks the run for a counterexample, an explanation or a trace, and says what happens on it. */
public final class Explainer {
  /** How far a run is shown when nothing says where it ends. */
  private static final int OPEN_ENDED = 20;

  private final Session session;
  private final Elaborator elaborator;
  private final Reasoner reasoner;

  public Explainer(Session session) {
    this.session = session;
    this.elaborator = session.instance().elaborator();
    this.reasoner = new Reasoner(session);
  }

  public RenderedExplanation counterexample(Outcome.Fails failure) {
    Budget.detail("finding a counterexample");
    Claim claim = failure.claim();
    int last = session.lookahead(claim.term(), claim.time());
    Point point = new Point(session.runs().smallest(failure.runs(), last), claim.time());
    while (last > claim.time() && !point.run().holds(session.living(last))) {
      last--;
    }
    Obligation obligation = claim.obligation();
    Place place =
        Place.of(
            claim.scope(),
            obligation == null ? UnaryOperator.identity() : obligation.afterWrites(),
            point);
    Expr formula = claim.formula();
    if (obligation != null && obligation.guess() != null) {
      formula =
          new Expr.Binary(obligation.statement().span(), Operator.IFF, obligation.guess(), formula);
    }
    String binding = Checker.describe(claim.scope());
    Agent agent = claim.scope().agent();
    String who = agent == null ? binding : agent + (binding.isEmpty() ? "" : " (" + binding + ")");
    return account("Fails" + (who.isEmpty() ? "" : " for " + who), formula, place, last);
  }

  private RenderedExplanation account(String verdict, Expr whole, Place start, int last) {
    Expr formula = whole;
    Place place = start;
    // X(k, φ) at the top is the paper's way to name a time, so the sentence is about that time.
    while ("X".equals(elaborator.builtin(formula, place.scope()))
        && formula instanceof Expr.Call call) {
      List<Expr> arguments = call.arguments();
      long ticks = arguments.size() == 1 ? 1 : elaborator.integer(arguments.get(0), place.scope());
      place = place.on(place.point().at(place.point().time() + (int) ticks));
      formula = arguments.get(arguments.size() - 1);
    }
    List<Reason> reasons = reasoner.why(formula, place);
    boolean timed =
        reasoner.term(formula, place).uses(Op.UNTIL, Op.EU, Op.EG) && place.point().time() == 0;
    Phrase sentence =
        Phrase.of(
                verdict
                    + (timed ? "" : " at time " + place.point().time())
                    + (reasons.isEmpty() ? "" : ": "))
            .add(Sentences.of(reasons))
            .text(".");
    return new ExplanationLayout(
            session, sentence.add(errorOfGuess(formula, place, reasons)), place.point().at(last))
        .tell(reasons);
  }

  /** For a failing {@code guess <-> knowledge}, which way it errs. */
  private Phrase errorOfGuess(Expr formula, Place place, List<Reason> reasons) {
    if (!(formula instanceof Expr.Binary iff)
        || iff.operator() != Operator.IFF
        || reasoner.holds(iff, place)) {
      return Phrase.EMPTY;
    }
    Term left = reasoner.term(iff.left(), place);
    Term right = reasoner.term(iff.right(), place);
    if (left.usesKnowledge() == right.usesKnowledge()) {
      return Phrase.EMPTY;
    }
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Ignorance ignorance) {
        List<Agent> group = ignorance.chain().get(0).group();
        return Phrase.of(
            " The guess claims knowledge that " + Sentences.verb(group, "lacks", "lack") + ".");
      } else if (reason instanceof Reason.Awareness awareness) {
        return Phrase.of(
            " The guess misses knowledge that "
                + Sentences.verb(awareness.group(), "has", "have")
                + ".");
      }
    }
    boolean guessed = reasoner.holds(left.usesKnowledge() ? iff.right() : iff.left(), place);
    return Phrase.of(
        guessed ? " The guess claims more than is known." : " The guess misses what is known.");
  }

  /** Why the formula is true or false on the smallest run that satisfies the condition. */
  public RenderedExplanation explain(Question question) {
    Expr formula = question.body();
    if (formula == null) {
      throw new InputError(
          null, "There is no formula to explain.", "Write: at end: K(agent, φ) where ψ");
    }
    Scope scope = firstBinding(question);
    int time = Compiler.time(question.time(), scope, elaborator);
    Term term = elaborator.bool(formula, scope);
    Node runs = runsWith(question.where(), scope, time);
    session.vet(term, time, runs);
    int last = Math.max(session.lookahead(term, time), lookahead(question.where(), scope, time));
    Place place =
        Place.of(
            scope, UnaryOperator.identity(), new Point(session.runs().smallest(runs, last), time));
    String binding = Checker.describe(scope);
    return account(
        (reasoner.holds(formula, place) ? "True" : "False")
            + " on this run"
            + (binding.isEmpty() ? "" : " for " + binding),
        formula,
        place,
        last);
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
    return condition == null ? time : session.lookahead(elaborator.bool(condition, scope), time);
  }

  private Node satisfying(@Nullable Expr condition, Scope scope, int time) {
    session.verify(time);
    Node wanted =
        condition == null
            ? Node.TRUE
            : session.safely(elaborator.bool(condition, scope), time, Node.TRUE);
    return session.unrolling().circuit().and(session.possible(time), wanted);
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
  public RenderedExplanation trace(Question question) {
    if (question.body() != null && question.where() != null) {
      throw new InputError(
          question.body().span(), "A trace takes only a condition.", "Write: where ψ");
    }
    Expr condition = question.where() != null ? question.where() : question.body();
    Scope scope = firstBinding(question);
    Integer end = session.end();
    int time = Compiler.time(question.time(), scope, elaborator);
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
    session.verify(last);
    Node runs = runsWith(condition, scope, time);
    Node lasting = session.unrolling().circuit().and(runs, session.possible(last));
    if (!session.solver().satisfiable(lasting)) {
      lasting = runs;
      last = time;
    }
    Point point = new Point(session.runs().smallest(lasting, last), last);
    Phrase sentence = Phrase.of("The simplest run");
    if (condition != null) {
      sentence =
          sentence
              .text(" on which ")
              .code(Place.of(scope, UnaryOperator.identity(), point).print(condition))
              .text(" holds" + (time > 0 || question.time() != null ? " at time " + time : ""));
    }
    String cut = end != null && last == end ? "" : " It is shown up to time " + last + ".";
    return new ExplanationLayout(session, sentence.text("." + cut), point).tell(List.of());
  }

  /** One run, or two side by side, under a sentence that says why they are shown. */
  public RenderedExplanation show(Phrase sentence, List<Point> points) {
    ExplanationLayout story = new ExplanationLayout(session, sentence, points.get(0));
    return points.size() == 1 ? story.tell(List.of()) : story.beside(points.get(1));
  }

  /** The run that reaches an error of the model. */
  public RenderedExplanation fault(ModelError fault) {
    Phrase sentence = Phrase.of("This run reaches it, at time " + fault.time() + ".");
    return new ExplanationLayout(session, sentence, new Point(fault.run(), fault.time()))
        .tell(List.of());
  }

  /** The value of an expression at a point: a Boolean, a Long, a name, or a list for an array. */
  public Object value(Expr expr, Point point) {
    Value value = elaborator.value(expr, Scope.TOP);
    if (value instanceof Value.Array array) {
      return array.cells().stream()
          .map(cell -> value(session.instance().terms().cell(cell), point))
          .toList();
    }
    return value(elaborator.term(expr, Scope.TOP), point);
  }

  private Object value(Term term, Point point) {
    if (term.isWide()) {
      return term.toString();
    }
    session.vetOn(term, point);
    return term.sort().decode(reasoner.value(term, point));
  }
}
