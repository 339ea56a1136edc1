package roundtable.internal.frontend;

import java.util.Map;
import java.util.function.Supplier;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/**
 * Parses the prefix and infix operators of other tools' languages. A level maps symbols to
 * operators.
 */
public final class OperatorParser {
  public static final Map<String, Operator> SUMS = Map.of("+", Operator.PLUS, "-", Operator.MINUS);

  private OperatorParser() {}

  /** The level of comparisons. Languages differ only in how they spell equality and inequality. */
  public static Map<String, Operator> comparisons(String equal, String notEqual) {
    return Map.of(
        equal,
        Operator.EQUAL,
        notEqual,
        Operator.NOT_EQUAL,
        "!=",
        Operator.NOT_EQUAL,
        "<",
        Operator.LESS,
        "<=",
        Operator.AT_MOST,
        ">",
        Operator.GREATER,
        ">=",
        Operator.AT_LEAST);
  }

  /** One level, whose operators group to the left. */
  public static Expr leftwards(
      ImportScanner in, Map<String, Operator> level, Supplier<Expr> operand) {
    Span start = in.here();
    Expr left = operand.get();
    for (Operator next = level.get(in.peek(0)); next != null; next = level.get(in.peek(0))) {
      in.operator();
      Expr right = operand.get();
      left = new Expr.Binary(in.from(start), next, left, right);
    }
    return left;
  }

  public static Expr leftwards(
      ImportScanner in,
      Map<String, Operator> loose,
      Map<String, Operator> tight,
      Supplier<Expr> operand) {
    return leftwards(in, loose, () -> leftwards(in, tight, operand));
  }

  /** Implications, which group to the right. */
  public static Expr implications(ImportScanner in, String arrow, Supplier<Expr> operand) {
    Span start = in.here();
    Expr left = operand.get();
    if (!in.at(arrow)) {
      return left;
    }
    in.operator();
    Expr right = implications(in, arrow, operand);
    return new Expr.Binary(in.from(start), Operator.IMPLIES, left, right);
  }

  /** Takes the next token as a negation. */
  public static Expr negation(ImportScanner in, Supplier<Expr> operand) {
    Span start = in.here();
    in.next();
    Expr negated = operand.get();
    return new Expr.Not(in.from(start), negated);
  }
}
