package roundtable.internal.frontend;

import java.util.Map;
import java.util.function.Supplier;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/** Parses one level of binary operators. */
public final class Infix {
  private Infix() {}

  public static Expr leftwards(Scanner in, Map<String, Operator> level, Supplier<Expr> operand) {
    Span start = in.here();
    Expr left = operand.get();
    for (Operator next = level.get(in.peek(0)); next != null; next = level.get(in.peek(0))) {
      in.operator();
      Expr right = operand.get();
      left = new Expr.Binary(in.from(start), next, left, right);
    }
    return left;
  }

  /** Implications, which group to the right. */
  public static Expr implications(Scanner in, String arrow, Supplier<Expr> operand) {
    Span start = in.here();
    Expr left = operand.get();
    if (!in.at(arrow)) {
      return left;
    }
    in.operator();
    Expr right = implications(in, arrow, operand);
    return new Expr.Binary(in.from(start), Operator.IMPLIES, left, right);
  }
}
