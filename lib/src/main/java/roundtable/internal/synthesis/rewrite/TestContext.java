package roundtable.internal.synthesis.rewrite;

import java.util.function.UnaryOperator;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.Snippets;

/**
 * Where in an expression a test stands: under which quantifiers, and which conditions.
 *
 * @param guard what holds whenever it is evaluated, as the author wrote it
 * @param enclose puts a statement in loops and branches that run it just where the test is
 *     evaluated
 */
public record TestContext(Placement placement, Expr guard, UnaryOperator<String> enclose) {
  public static TestContext of(Placement placement) {
    return new TestContext(placement, Snippets.truth(true), UnaryOperator.identity());
  }

  /** Adds a condition with this value. {@code rewritten} equals it, but has no knowledge in it. */
  TestContext given(Expr condition, Expr rewritten, boolean value) {
    // A compound observation can be read only as it is written, so it is never negated.
    String head = "if " + Printer.expression(rewritten) + (value ? " { " : " {} else { ");
    return new TestContext(
        placement,
        Exprs.chain(Operator.AND, guard, value ? condition : opposite(condition)),
        statement -> enclose.apply(head + statement + " }"));
  }

  TestContext inside(Binders binders) {
    String head = "for " + Printer.binders(binders) + " { ";
    return new TestContext(
        placement.inside(binders), guard, statement -> enclose.apply(head + statement + " }"));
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
