package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Claim;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Obligation;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;

/**
 * Picks a run that shows why a claim holds. On most runs an implication holds because its premise
 * is false, which teaches nothing. So the formula is narrowed to a conclusion, with a binding, a
 * time and the runs on which all that leads to it is true.
 */
public final class ExampleFinder {
  /** How many ticks are searched for a state that shows an invariant of all time. */
  private static final int DEPTH = 20;

  /** A formula, and where it stands. The run is not yet chosen. */
  private record Part(Expr formula, Place place) {}

  /**
   * What is left to explain.
   *
   * @param runs those on which the premises are as they must be; there is at least one
   * @param last the last time that anything looks at
   * @param bound the values of binders, as in "i = 1"
   */
  private record Goal(
      Part conclusion, Node runs, int last, List<Part> premises, List<String> bound) {
    Goal then(Expr formula, Place place) {
      return new Goal(new Part(formula, place), runs, last, premises, bound);
    }
  }

  private final Session session;
  private final Elaborator elaborator;
  private final Reasoner reasoner;

  /** Whether to insist on a run where both sides of {@code <->} are true, and unknown facts are. */
  private boolean choosy;

  public ExampleFinder(Session session) {
    this.session = session;
    this.elaborator = session.elaborator();
    this.reasoner = new Reasoner(session);
  }

  /**
   * Each claim must be true on the runs that it reaches, and reach one. Unless the whole check
   * holds, the argument speaks of its run alone.
   */
  public Argument among(List<Claim> claims, boolean checkHolds) {
    for (boolean insist : List.of(true, false)) {
      choosy = insist;
      for (Claim claim : claims) {
        Goal goal = narrow(start(claim));
        if (goal != null) {
          return argument(
              goal, checkHolds ? Argument.Standing.HOLDS : Argument.Standing.HOLDS_HERE);
        }
      }
    }
    return argument(
        start(claims.get(0)),
        checkHolds ? Argument.Standing.VACUOUS : Argument.Standing.HOLDS_HERE);
  }

  private Goal start(Claim claim) {
    Obligation obligation = claim.obligation();
    Expr formula = claim.formula();
    List<String> bound = new ArrayList<>();
    if (obligation != null) {
      // A hole runs as its meaning.
      formula =
          new Expr.Binary(
              obligation.statement().span(),
              Operator.IFF,
              Objects.requireNonNullElse(obligation.guess(), formula),
              formula);
    }
    Agent agent = claim.scope().agent();
    if (agent != null) {
      bound.add(agent.toString());
    }
    claim.scope().bindings().forEach((name, value) -> bound.add(name + " = " + value));
    Place place =
        reasoner.place(
            claim.scope(),
            obligation == null ? UnaryOperator.identity() : obligation.afterWrites(),
            new Point(new Assignment(Map.of()), claim.time()));
    return new Goal(
        new Part(formula, place),
        session.circuit().and(claim.reached(), session.runs().judgedOn(claim.term(), claim.time())),
        session.horizon().lookahead(claim.term(), claim.time()),
        List.of(),
        bound);
  }

  /** Null if the goal is, or if no run makes its premises true. */
  private @Nullable Goal narrow(@Nullable Goal goal) {
    if (goal == null) {
      return null;
    }
    Expr formula = goal.conclusion.formula;
    Place place = goal.conclusion.place;
    Builtin builtin = elaborator.builtin(formula, place.scope());
    if (formula instanceof Expr.Binary binary) {
      return connective(goal, binary, place);
    } else if (formula instanceof Expr.Quantified all && all.quantifier() == Quantifier.FORALL) {
      return instance(goal, all, place);
    } else if (formula instanceof Expr.Announced announced) {
      return assume(goal, announced.premise(), true, false);
    } else if (formula instanceof Expr.Not not
        && not.operand() instanceof Expr.Call call
        && isKnowledge(call, place)) {
      // That nobody knows what is false is no surprise.
      return choosy ? assume(goal, call.lastArgument(), true, true) : goal;
    } else if (formula instanceof Expr.Call call && builtin == Builtin.X) {
      return narrow(
          later(goal, call.lastArgument(), place.point().time() + reasoner.ticks(call, place)));
    } else if (formula instanceof Expr.Call call
        && (builtin == Builtin.G || builtin == Builtin.AG)) {
      return sometime(goal, call, builtin == Builtin.G);
    }
    Elaborator.Expansion expansion = elaborator.expansion(formula, place.scope());
    return expansion == null
        ? goal
        : narrow(goal.then(expansion.body(), Reasoner.inside(formula, expansion, place)));
  }

  private boolean isKnowledge(Expr.Call call, Place place) {
    Builtin builtin = elaborator.builtin(call, place.scope());
    return (builtin == Builtin.K
            || builtin == Builtin.DK
            || builtin == Builtin.EK
            || builtin == Builtin.CK)
        && !place.wording().isPathQuantifier(call);
  }

  private @Nullable Goal connective(Goal goal, Expr.Binary binary, Place place) {
    Expr left = binary.left();
    Expr right = binary.right();
    Operator operator = binary.operator();
    if (operator == Operator.IMPLIES) {
      return narrow(assume(goal.then(right, place), left, true, true));
    } else if (operator == Operator.IFF) {
      return choosy ? assume(goal, left, true, false) : goal;
    } else if (operator == Operator.OR
        && !Reasoner.isDeep(reasoner.term(left, place))
        && Reasoner.isDeep(reasoner.term(binary, place))) {
      return narrow(assume(goal.then(right, place), left, false, true));
    } else if (operator == Operator.AND) {
      Goal first = narrow(goal.then(left, place));
      Goal second = addsPremises(goal, first) ? first : narrow(goal.then(right, place));
      return addsPremises(goal, second) ? second : first == null && second == null ? null : goal;
    }
    return goal;
  }

  private static boolean addsPremises(Goal goal, @Nullable Goal narrowed) {
    return narrowed != null && narrowed.premises.size() > goal.premises.size();
  }

  /** Keeps the runs on which a formula at the conclusion's place has this value. */
  private @Nullable Goal assume(Goal goal, Expr premise, boolean value, boolean quoted) {
    Place place = goal.conclusion.place;
    Term term = reasoner.term(premise, place);
    Node runs =
        session
            .circuit()
            .and(goal.runs, session.unrolling().bit(term, place.point().time()).notIf(!value));
    if (!session.someRun(runs)) {
      return null;
    }
    List<Part> premises = new ArrayList<>(goal.premises);
    if (quoted && !term.isConstant()) {
      premises.add(new Part(premise, place));
    }
    return new Goal(goal.conclusion, runs, goal.last, premises, goal.bound);
  }

  private @Nullable Goal instance(Goal goal, Expr.Quantified all, Place place) {
    List<Goal> found = new ArrayList<>();
    Expr where = all.binders().where();
    elaborator
        .domains()
        .visit(
            all.binders(),
            place.scope(),
            scope -> {
              List<String> bound = new ArrayList<>(goal.bound);
              all.binders()
                  .binders()
                  .forEach(
                      binder -> bound.add(binder.name() + " = " + scope.lookup(binder.name())));
              Goal one =
                  new Goal(
                      new Part(all.body(), place.in(scope)),
                      goal.runs,
                      goal.last,
                      goal.premises,
                      bound);
              Optional.ofNullable(narrow(where == null ? one : assume(one, where, true, true)))
                  .ifPresent(found::add);
              return found.isEmpty();
            });
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * For an implication, the first time at which its premise is true. Else the last, which shows
   * most.
   */
  private @Nullable Goal sometime(Goal goal, Expr.Call call, boolean bounded) {
    int now = goal.conclusion.place.point().time();
    int end = bounded ? Math.max(now, session.horizon().requireEnd(call.span())) : now + DEPTH;
    Goal latest = bounded ? narrow(later(goal, call.lastArgument(), end)) : null;
    if (latest != null
        && !(call.lastArgument() instanceof Expr.Binary binary
            && binary.operator() == Operator.IMPLIES)) {
      return latest;
    }
    for (int time = now; time <= end; time++) {
      Goal then = narrow(later(goal, call.lastArgument(), time));
      if (then != null) {
        return then;
      }
    }
    return bounded || choosy ? null : goal;
  }

  private @Nullable Goal later(Goal goal, Expr operand, int time) {
    Place place = goal.conclusion.place.at(time);
    Term term = reasoner.term(operand, place);
    session.errors().refuseUpTo(time);
    Node runs = session.circuit().and(goal.runs, session.runs().judgedOn(term, time));
    return session.someRun(runs)
        ? new Goal(
            new Part(operand, place),
            runs,
            Math.max(goal.last, session.horizon().lookahead(term, time)),
            goal.premises,
            goal.bound)
        : null;
  }

  private Argument argument(Goal goal, Argument.Standing standing) {
    Assignment run = session.witnesses().smallest(goal.runs, goal.last);
    Expr formula = goal.conclusion.formula;
    int time = goal.conclusion.place.point().time();
    Place place = goal.conclusion.place.onRun(run, time);
    List<Reason> because = reasoner.why(formula, place);
    List<Reason> reasons = new ArrayList<>();
    for (Part premise : goal.premises) {
      Expr stated = premise.formula instanceof Expr.Not not ? not.operand() : premise.formula;
      reasons.add(reasoner.fact(stated, premise.place.onRun(run, time)));
    }
    if (!reasons.isEmpty() && !because.isEmpty() && because.get(0) instanceof Reason.Ignorance) {
      reasons.add(new Reason.But());
    }
    reasons.addAll(because);
    int last = session.horizon().lookahead(reasoner.term(formula, place), time);
    return new Argument(
        new Argument.Example(standing, goal.bound, time),
        place.point().at(reasoner.lastTime(place, last)),
        reasons,
        reasoner.focus,
        null);
  }
}
