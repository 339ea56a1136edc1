package roundtable.internal.synthesis.learn;

import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;

/**
 * An expression that a predicate may test or compare.
 *
 * @param guard what must hold before a boolean can be evaluated; without it, it counts as false
 * @param units what it is measured in
 */
record CandidateTerm(Expr expr, @Nullable Expr guard, int cost, Kind kind, Set<String> units) {
  enum Kind {
    /** A binder or a param: the same on every run. */
    FIXED,
    /** A variable or an observation. Together these tell apart all that can be told apart. */
    BASIC,
    COMPUTED
  }

  /** Returns the expression in conjunction with its guard. */
  Expr whole() {
    return guard == null ? expr : Exprs.chain(Operator.AND, guard, expr);
  }

  boolean isRelatedTo(CandidateTerm other) {
    return !Collections.disjoint(units, other.units);
  }
}
