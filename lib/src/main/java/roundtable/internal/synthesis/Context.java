package roundtable.internal.synthesis;

import java.util.function.UnaryOperator;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * Where in an expression a test stands: under which quantifiers, and which conditions.
 *
 * @param guard what holds whenever it is evaluated, as the author wrote it
 * @param enclose puts a statement in loops and branches that run it just where the test is
 *     evaluated
 */
record Context(Setting setting, Expr guard, UnaryOperator<String> enclose) {
  static Context of(Setting setting) {
    return new Context(setting, Exprs.truth(true), UnaryOperator.identity());
  }

  /** The rewritten condition is the same as the other, with no knowledge in it. */
  Context given(Expr condition, Expr rewritten, boolean value) {
    // A compound observation can be read only as it is written, so it is never negated.
    String head = "if " + Printer.expression(rewritten) + (value ? " { " : " {} else { ");
    return new Context(
        setting,
        Exprs.binary(Operator.AND, guard, value ? condition : opposite(condition)),
        statement -> enclose.apply(head + statement + " }"));
  }

  Context inside(Binders binders) {
    String head = "for " + Printer.binders(binders) + " { ";
    return new Context(
        setting.inside(binders), guard, statement -> enclose.apply(head + statement + " }"));
  }

  private static Expr opposite(Expr condition) {
    if (condition instanceof Expr.Binary test && test.operator() == Operator.EQUAL) {
      return Exprs.binary(Operator.NOT_EQUAL, test.left(), test.right());
    } else if (condition instanceof Expr.Binary test && test.operator() == Operator.NOT_EQUAL) {
      return Exprs.binary(Operator.EQUAL, test.left(), test.right());
    }
    return Exprs.not(condition);
  }
}
