package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.Span;

/** Makes pieces of a tree. Each takes its span from its first part, in the user's file. */
public final class Build {
  private Build() {}

  public static Expr truth(Span span, boolean value) {
    return new Expr.Truth(span, value);
  }

  public static boolean is(Expr expr, boolean value) {
    return expr instanceof Expr.Truth truth && truth.value() == value;
  }

  public static Expr number(Span span, long value) {
    Expr size = new Expr.Numeral(span, Fraction.of(Math.abs(value), 1));
    return value < 0 ? new Expr.Negate(span, size) : size;
  }

  public static Domain range(Span span, long low, long high) {
    return new Domain.Range(span, number(span, low), number(span, high));
  }

  public static Expr call(Span span, String name, Expr... arguments) {
    return new Expr.Call(span, new Expr.Name(span, name), List.of(arguments), null);
  }

  /** The name that an expression calls; empty for anything but a call. */
  public static String callee(Expr expr) {
    return expr instanceof Expr.Call call && call.callee() instanceof Expr.Name name
        ? name.name()
        : "";
  }

  public static Expr binary(Operator operator, Expr left, Expr right) {
    return new Expr.Binary(left.span(), operator, left, right);
  }

  public static Expr equal(Expr left, long right) {
    return binary(Operator.EQUAL, left, number(left.span(), right));
  }

  public static Expr not(Expr operand) {
    return operand instanceof Expr.Truth truth
        ? truth(operand.span(), !truth.value())
        : operand instanceof Expr.Not not ? not.operand() : new Expr.Not(operand.span(), operand);
  }

  public static Expr and(Expr left, Expr right) {
    return is(left, true) || is(right, false)
        ? right
        : is(right, true) || is(left, false) ? left : binary(Operator.AND, left, right);
  }

  public static Expr or(Expr left, Expr right) {
    return is(left, false) || is(right, true)
        ? right
        : is(right, false) || is(left, true) ? left : binary(Operator.OR, left, right);
  }

  public static Expr anyOf(Span span, List<Expr> conditions) {
    return conditions.stream().reduce(truth(span, false), Build::or);
  }

  public static Expr pick(Expr condition, Expr then, Expr otherwise) {
    return condition instanceof Expr.Truth truth
        ? (truth.value() ? then : otherwise)
        : new Expr.Conditional(condition.span(), condition, then, otherwise);
  }

  /** The nearest value of the range. */
  public static Expr clamp(Expr expr, ValueType.Range range) {
    Span span = expr.span();
    Expr raised = call(span, "max", expr, number(span, range.low()));
    return call(span, "min", raised, number(span, range.high()));
  }

  /** The operands of a chain of one operator, from left to right. */
  public static List<Expr> operands(Operator operator, Expr chain) {
    List<Expr> operands = new ArrayList<>();
    collect(operator, chain, operands);
    return operands;
  }

  private static void collect(Operator operator, Expr expr, List<Expr> operands) {
    if (expr instanceof Expr.Binary binary && binary.operator() == operator) {
      collect(operator, binary.left(), operands);
      collect(operator, binary.right(), operands);
    } else {
      operands.add(expr);
    }
  }

  public static Stmt assign(Expr target, Expr value) {
    return new Stmt.Assign(value.span(), target, value, null);
  }

  public static List<Stmt> when(Expr condition, List<Stmt> then, List<Stmt> otherwise) {
    return condition instanceof Expr.Truth truth
        ? (truth.value() ? then : otherwise)
        : List.of(new Stmt.If(condition.span(), condition, null, then, otherwise));
  }

  /** The same operator on changed operands. */
  public static Expr map(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Not not) {
      return not(change.apply(not.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return new Expr.Binary(
          expr.span(),
          binary.operator(),
          change.apply(binary.left()),
          change.apply(binary.right()));
    } else if (expr instanceof Expr.Call call) {
      return new Expr.Call(
          expr.span(), call.callee(), call.arguments().stream().map(change).toList(), null);
    }
    return expr;
  }
}
