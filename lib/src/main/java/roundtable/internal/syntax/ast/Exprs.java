package roundtable.internal.syntax.ast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * The factory for expressions that are generated and not parsed. Where no span is given, the result
 * takes that of its first operand, so that an error in it still points into the user's file.
 */
public final class Exprs {
  /** The span of an expression that stands for no text. */
  public static final Span NOWHERE = new Span(new Source("generated", ""), 0, 0);

  private Exprs() {}

  public static Expr truth(Span span, boolean value) {
    return new Expr.Truth(span, value);
  }

  public static boolean isTruth(Expr expr, boolean value) {
    return expr instanceof Expr.Truth truth && truth.value() == value;
  }

  /** A negative number is a negated numeral, as the parser would give it. */
  public static Expr number(Span span, long value) {
    Expr size = new Expr.Numeral(span, Fraction.of(Math.abs(value), 1));
    return value < 0 ? new Expr.Negate(span, size) : size;
  }

  /** The value of a numeral or a negated one, rounded down before it is negated. */
  public static long integerValue(Expr literal) {
    return literal instanceof Expr.Negate negate
        ? -integerValue(negate.operand())
        : ((Expr.Numeral) literal).value().floor().longValueExact();
  }

  public static Domain range(Span span, long low, long high) {
    return new Domain.Range(span, number(span, low), number(span, high));
  }

  /** A built-in without arguments, such as {@code time}. */
  public static Expr name(Span span, Builtin builtin) {
    return new Expr.Name(span, builtin.toString());
  }

  public static Expr call(Span span, Builtin builtin, Expr... arguments) {
    return call(span, builtin, List.of(arguments));
  }

  public static Expr call(Span span, Builtin builtin, List<Expr> arguments) {
    return new Expr.Call(span, name(span, builtin), List.copyOf(arguments), null);
  }

  /** Simplifies nothing. */
  public static Expr binary(Operator operator, Expr left, Expr right) {
    return new Expr.Binary(left.span(), operator, left, right);
  }

  public static Expr equal(Expr left, long right) {
    return binary(Operator.EQUAL, left, number(left.span(), right));
  }

  /** Folds a constant and a double negation. */
  public static Expr not(Expr operand) {
    return operand instanceof Expr.Truth truth
        ? truth(operand.span(), !truth.value())
        : operand instanceof Expr.Not not ? not.operand() : new Expr.Not(operand.span(), operand);
  }

  /** Folds a constant operand. */
  public static Expr and(Expr left, Expr right) {
    return folded(Operator.AND, true, left, right);
  }

  /** Folds a constant operand. */
  public static Expr or(Expr left, Expr right) {
    return folded(Operator.OR, false, left, right);
  }

  private static Expr folded(Operator operator, boolean neutral, Expr left, Expr right) {
    if (isTruth(left, neutral) || isTruth(right, !neutral)) {
      return right;
    }
    return isTruth(right, neutral) || isTruth(left, !neutral)
        ? left
        : binary(operator, left, right);
  }

  public static Expr anyOf(Span span, List<Expr> conditions) {
    return conditions.stream().reduce(truth(span, false), Exprs::or);
  }

  /**
   * Like {@link #binary}, but {@code &&} and {@code ||} fold constants, and a chain on the right
   * joins the one on the left, so that it prints without parentheses.
   */
  public static Expr chain(Operator operator, Expr left, Expr right) {
    if (operator != Operator.AND && operator != Operator.OR) {
      return binary(operator, left, right);
    }
    boolean neutral = operator == Operator.AND;
    List<Expr> rest = left instanceof Expr.Truth ? List.of(right) : operands(operator, right);
    return rest.stream().reduce(left, (a, b) -> folded(operator, neutral, a, b));
  }

  /** Folds a constant condition. */
  public static Expr conditional(Expr condition, Expr then, Expr otherwise) {
    return condition instanceof Expr.Truth truth
        ? (truth.value() ? then : otherwise)
        : new Expr.Conditional(condition.span(), condition, then, otherwise);
  }

  /** Like {@link Expr#mapChildren}, but it keeps a call's callee and folds as {@link #not} does. */
  public static Expr mapOperands(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Call call) {
      List<Expr> arguments = call.arguments().stream().map(change).toList();
      return new Expr.Call(call.span(), call.callee(), arguments, call.condition());
    }
    return expr instanceof Expr.Not not
        ? not(change.apply(not.operand()))
        : expr.mapChildren(change);
  }

  /** The operands of a chain of one operator, from left to right. */
  public static List<Expr> operands(Operator operator, Expr chain) {
    List<Expr> operands = new ArrayList<>();
    Deque<Expr> work = new ArrayDeque<>(List.of(chain));
    while (!work.isEmpty()) {
      Expr next = work.pop();
      if (next instanceof Expr.Binary binary && binary.operator() == operator) {
        work.push(binary.right());
        work.push(binary.left());
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  /** The expression without its indices: {@code C[i].x} for {@code C[i].x[1][2]}. */
  public static Expr unindexed(Expr expr) {
    Expr base = expr;
    while (base instanceof Expr.Index index) {
      base = index.array();
    }
    return base;
  }

  /** The name of the variable that an expression such as {@code C[i].x[1][2]} is part of. */
  public static @Nullable String variableName(Expr expr) {
    Expr base = unindexed(expr);
    return base instanceof Expr.Member member
        ? member.name()
        : base instanceof Expr.Name name ? name.name() : null;
  }

  static List<Expr> concat(List<Expr> first, List<Expr> second, @Nullable Expr last) {
    List<Expr> all = new ArrayList<>(first);
    all.addAll(second);
    if (last != null) {
      all.add(last);
    }
    return List.copyOf(all);
  }
}
