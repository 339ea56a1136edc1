package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import roundtable.internal.check.Abilities;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Expr;

/** Finds the strategy or the answer behind a formula of ATL, and the state behind a false O. */
record StrategyReasons(Reasoner reasoner) {
  private static final int ROWS = 24;

  boolean whyCoalition(Expr.Call call, Place place, List<Reason> reasons) {
    Term.Modal formula = (Term.Modal) reasoner.term(call, place);
    Expr.Call aim = (Expr.Call) call.lastArgument();
    reasons.add(
        new Reason.Ability(
            formula.group,
            Objects.requireNonNull(aim.calledBuiltin()),
            reasoner.mention(aim.arguments().get(0), place),
            reasoner.mention(aim.lastArgument(), place),
            Abilities.table(reasoner.session, formula, place.point(), ROWS),
            place.when()));
    return true;
  }

  /** Returns false if the obligation holds, of which there is no more to say. */
  boolean whyObligation(Expr.Call call, Place place, List<Reason> reasons) {
    Term formula = reasoner.term(call, place);
    if (reasoner.holds(formula, place.point())) {
      return false;
    }
    Term breach = reasoner.session.instance().terms().not(formula.argument(0));
    // To a group of nobody, all states look alike.
    Point found = reasoner.session.witnesses().twin(List.of(), place.point(), breach);
    List<Reason> there = new ArrayList<>();
    reasoner.focus.add(breach, found);
    reasoner.why(call.lastArgument(), place.on(found), true, there);
    reasons.add(new Reason.Breach(place.print(call.arguments().get(0)), found, there));
    return true;
  }
}
