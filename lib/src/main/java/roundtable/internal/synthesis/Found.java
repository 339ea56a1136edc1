package roundtable.internal.synthesis;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * A predicate that the solver has shown to be right in every case.
 *
 * @param formula what it was printed from, unless it had to be pieced together agent by agent
 */
record Found(Expr expr, @Nullable Formula formula) {
  String text() {
    return Printer.expression(expr);
  }

  /** As an operand of this operator. */
  Expr operand(Operator operator) {
    return formula == null ? expr : formula.operand(operator, Set.of());
  }

  Found not() {
    return formula == null
        ? new Found(Exprs.not(expr), null)
        : new Found(formula.not().expr(), formula.not());
  }
}
