package roundtable.internal.explain;

import java.util.List;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;

/** Finds the path or the lasso behind a true E formula or a false A formula. */
record BranchingReasons(Reasoner reasoner) {
  /** Returns false for an A formula that holds, of which there is no more to say. */
  boolean why(
      Builtin operator, boolean existential, Expr.Call call, Place place, List<Reason> reasons) {
    Term term = reasoner.term(call, place);
    Point point = place.point();
    Expr first = call.arguments().get(0);
    Expr goal = call.arguments().get(call.arguments().size() - 1);
    if (reasoner.holds(term, point) != existential) {
      if (existential) {
        boolean fair = !reasoner.session.instance().fair().isEmpty();
        reasons.add(
            new Reason.NoPath(
                operator,
                reasoner.mention(first, place),
                reasoner.mention(goal, place),
                point.time(),
                fair));
      }
      return existential;
    }
    // An A formula is the negation of an E formula or, for AU, of a choice of two.
    Term witnessed = existential ? term : term.argument(0);
    if (witnessed.op() == Op.OR) {
      witnessed = witnessed.argument(reasoner.holds(witnessed.argument(0), point) ? 0 : 1);
    }
    Engine.Continuation path =
        reasoner.session.engine().continuation((Term.Modal) witnessed, point);
    reasons.add(new Reason.Continued(point, path.end()));
    if (path.loop() >= 0) {
      reasons.add(
          new Reason.Lasso(
              reasoner.mention(goal, place),
              existential,
              point.time(),
              path.end().time(),
              path.loop()));
      return true;
    }
    Place end = place.along(path.end());
    if (operator == Builtin.AU) {
      reasoner.why(first, end, false, reasons);
    }
    reasoner.why(goal, end, true, reasons);
    return true;
  }
}
