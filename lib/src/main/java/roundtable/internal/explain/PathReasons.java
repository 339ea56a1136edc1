package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.engine.Engine;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;

/** Finds the lasso behind a true E(φ) or a false A(φ), and follows φ along it. */
final class PathReasons {
  private final Reasoner reasoner;
  private final Terms terms;
  private final List<Reason> reasons;
  private final Map<TimedTerm, Term> resolved = new HashMap<>();

  /** The run at time {@code last} is back in its state of time {@code loop}. */
  private final int last;

  private final int loop;

  private PathReasons(Reasoner reasoner, Engine.Continuation lasso, List<Reason> reasons) {
    this.reasoner = reasoner;
    this.terms = reasoner.session.instance().terms();
    this.reasons = reasons;
    this.last = lasso.end().time();
    this.loop = lasso.loop();
  }

  /** Returns false for an A formula that holds, of which there is no more to say. */
  static boolean why(
      Reasoner reasoner, Builtin quantifier, Expr.Call call, Place place, List<Reason> reasons) {
    Expr path = call.lastArgument();
    if (!reasoner.term(path, place).uses(Feature.FUTURE)) {
      reasoner.why(path, place, true, reasons);
      return true;
    }
    boolean some = quantifier == Builtin.E;
    Term term = reasoner.term(call, place);
    if (reasoner.holds(term, place.point()) != some) {
      if (some) {
        String text = reasoner.mention(path, place);
        boolean fair = !reasoner.session.instance().fair().isEmpty();
        reasons.add(new Reason.NoPath(quantifier, text, text, place.point().time(), fair));
      }
      return some;
    }
    Engine.Continuation lasso =
        reasoner
            .session
            .engine()
            .continuation((Term.Modal) (some ? term : term.argument(0)), place.point());
    reasons.add(new Reason.Continued(place.point(), lasso.end()));
    int before = reasons.size();
    PathReasons along = new PathReasons(reasoner, lasso, reasons);
    Place start = place.along(lasso.end().at(place.point().time()));
    if (along.holds(path, start) != some) {
      throw new IllegalStateException("Internal error: a lasso that was found does not replay.");
    }
    along.why(path, start);
    if (reasons.stream().skip(before).noneMatch(Reason.Lasso.class::isInstance)) {
      reasons.add(new Reason.Loop(lasso.end().time(), lasso.loop()));
    }
    return true;
  }

  private int after(int time, int ticks) {
    int later = time + ticks;
    return later < last ? later : loop + (later - loop) % (last - loop);
  }

  /** The times whose states come from this one on, in the order of their first visits. */
  private List<Integer> from(int time) {
    List<Integer> times = new ArrayList<>();
    for (int ticks = 0; ticks < last - Math.min(time, loop); ticks++) {
      times.add(after(time, ticks));
    }
    return times;
  }

  private boolean holds(Expr expr, Place place) {
    return holds(reasoner.term(expr, place), place);
  }

  private boolean holds(Term term, Place place) {
    return reasoner.holds(resolve(term, place), place.point());
  }

  /** The term with each operator of time replaced by its value on the lasso. */
  private Term resolve(Term term, Place place) {
    int time = place.point().time();
    Term known = term.uses(Feature.FUTURE) ? resolved.get(new TimedTerm(term, time)) : term;
    if (known == null) {
      if (term instanceof Term.Next next) {
        known = terms.truth(holds(term.argument(0), place.at(after(time, next.ticks))));
      } else if (term.op() == Op.UNTIL) {
        known = terms.truth(until(term.argument(0), term.argument(1), place));
      } else {
        known = terms.rebuild(term, term.arguments().stream().map(a -> resolve(a, place)).toList());
      }
      resolved.put(new TimedTerm(term, time), known);
    }
    return known;
  }

  private boolean until(Term meanwhile, Term goal, Place place) {
    for (int time : from(place.point().time())) {
      if (holds(goal, place.at(time))) {
        return true;
      } else if (!holds(meanwhile, place.at(time))) {
        return false;
      }
    }
    return false;
  }

  private void why(Expr expr, Place place) {
    Builtin builtin = reasoner.elaborator.builtin(expr, place.scope());
    if (!reasoner.term(expr, place).uses(Feature.FUTURE)) {
      reasoner.why(expr, place, true, reasons);
    } else if (expr instanceof Expr.Not not) {
      why(not.operand(), place);
    } else if (expr instanceof Expr.Binary binary && binary.operator().isConnective()) {
      connective(binary, place);
    } else if (expr instanceof Expr.Call call && builtin == Builtin.X) {
      why(call.lastArgument(), place.at(after(place.point().time(), reasoner.ticks(call, place))));
    } else if (expr instanceof Expr.Call call
        && builtin != null
        && builtin.kind() == Builtin.Kind.FUTURE) {
      interval(builtin, call, place);
    } else if (!(expr instanceof Expr.Quantified quantified && byOneInstance(quantified, place))) {
      reasons.add(
          new Reason.Fact(
              reasoner.mention(expr, place), false, holds(expr, place), place.when(), List.of()));
    }
  }

  private void connective(Expr.Binary binary, Place place) {
    Operator operator = binary.operator();
    boolean guards =
        operator == Operator.AND || operator == Operator.OR || operator == Operator.IMPLIES;
    boolean leftDecides = guards && holds(binary.left(), place) == (operator == Operator.OR);
    if (leftDecides || !guards || holds(binary.right(), place) == (operator == Operator.AND)) {
      why(binary.left(), place);
    }
    if (!leftDecides) {
      if (operator == Operator.IMPLIES && !holds(binary.right(), place)) {
        reasons.add(new Reason.But());
      }
      why(binary.right(), place);
    }
  }

  /** Returns false unless one binding decides it. */
  private boolean byOneInstance(Expr.Quantified quantified, Place place) {
    boolean all = quantified.quantifier() == Quantifier.FORALL;
    if ((!all && quantified.quantifier() != Quantifier.EXISTS) || holds(quantified, place) == all) {
      return false;
    }
    Expr where = quantified.binders().where();
    reasoner
        .elaborator
        .domains()
        .visit(
            quantified.binders(),
            place.scope(),
            scope -> {
              Place inner = place.in(scope);
              boolean decides =
                  (where == null || holds(where, inner)) && holds(quantified.body(), inner) != all;
              if (decides) {
                why(quantified.body(), inner);
              }
              return !decides;
            });
    return true;
  }

  /** Finds the first time that decides it, or else says that none ever does. */
  private void interval(Builtin operator, Expr.Call call, Place place) {
    Expr first = call.arguments().get(0);
    Expr goal = call.lastArgument();
    int now = place.point().time();
    for (int time : from(now)) {
      Place then = place.at(time);
      boolean broken = operator == Builtin.U && !holds(goal, then) && !holds(first, then);
      if (broken) {
        why(first, then);
      }
      if (broken || holds(goal, then) != (operator == Builtin.G)) {
        why(goal, then);
        return;
      }
    }
    reasons.add(
        new Reason.Lasso(reasoner.mention(goal, place), operator == Builtin.G, now, last, loop));
    if (operator != Builtin.G && reasoner.term(goal, place).uses(Feature.FUTURE)) {
      why(goal, place.at(Math.max(now, loop)));
    }
  }
}
