package roundtable.internal.synthesis.base;

import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;

/**
 * The proof that an agent's variables cannot express a formula: two points agree on all of them,
 * and the formula is true at {@code yes} and false at {@code no}.
 */
public record Obstacle(Expr meaning, Inexpressible.Witness yes, Inexpressible.Witness no) {
  public String formula() {
    return Printer.expression(meaning);
  }
}
