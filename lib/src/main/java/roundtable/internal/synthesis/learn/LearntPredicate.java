package roundtable.internal.synthesis.learn;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * A predicate that the solver has shown to be right in every use.
 *
 * @param formula what it was printed from, unless it had to be pieced together agent by agent
 */
public record LearntPredicate(Expr expr, @Nullable CandidateFormula formula) {
  public LearntPredicate(CandidateFormula formula) {
    this(formula.expr(), formula);
  }

  public String text() {
    return Printer.expression(expr);
  }

  /** Returns it in a form that can stand as an operand of this operator. */
  public Expr operand(Operator operator) {
    return formula == null ? expr : formula.operand(operator, Set.of());
  }

  public LearntPredicate not() {
    return formula == null
        ? new LearntPredicate(Exprs.not(expr), null)
        : new LearntPredicate(formula.not());
  }
}
