package roundtable.internal.synthesis.learn;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.synthesis.base.Snippets;

/**
 * One test in a predicate: a boolean candidate term, or a comparison of a candidate term with a
 * value or with another.
 *
 * @param operator null for a boolean candidate, and for membership
 * @param right null unless it is compared with a candidate
 * @param value the constant that it is compared with, or the set that it is in, as text
 * @param rows the examples on which it is true
 */
record Atom(
    CandidateTerm left,
    @Nullable Operator operator,
    @Nullable CandidateTerm right,
    String value,
    int cost,
    RowSet rows) {

  Atom with(String other) {
    return new Atom(left, operator, right, other, cost, rows);
  }

  /** Returns the test or its negation, without the guard of its left term. */
  Expr expr(boolean positive) {
    if (operator == null) {
      Expr plain =
          value.isEmpty()
              ? left.expr()
              : new Expr.In(
                  Exprs.NOWHERE, left.expr(), ((Expr.In) Snippets.parse("0 in " + value)).domain());
      return positive ? plain : Exprs.not(plain);
    } else if (left.expr() instanceof Expr.Quantified count
        && count.quantifier() == Quantifier.COUNT
        && left.kind() != CandidateTerm.Kind.BASIC
        && operator == Operator.EQUAL
        && value.equals("0")) {
      Expr any =
          new Expr.Quantified(count.span(), Quantifier.EXISTS, count.binders(), count.body());
      return positive ? Exprs.not(any) : any;
    }
    Operator opposite =
        switch (operator) {
          case EQUAL -> Operator.NOT_EQUAL;
          case AT_LEAST -> Operator.LESS;
          default -> Operator.AT_MOST;
        };
    return Exprs.chain(
        positive ? operator : opposite,
        left.expr(),
        right == null ? Snippets.parse(value) : right.expr());
  }
}
