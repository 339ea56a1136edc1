package roundtable.internal.syntax.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;

/**
 * The primary expressions that brackets mark out: arrays, groups, {@code let} and draws over
 * values.
 */
final class BracketParser {
  private final Tokens in;
  private final ExpressionParser expressions;

  BracketParser(Tokens in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  /** Whether the bracket here holds {@code binders: body}. */
  boolean atComprehension() {
    return in.peek(1).isName() && in.peek(2).is("in") && in.opensHeading(0);
  }

  /** {@code [binders: e]} or {@code {binders: a}}. */
  Expr comprehension() {
    Token opening = in.next();
    boolean array = opening.is("[");
    Binders binders = expressions.binders();
    in.expect(":", "For example: " + (array ? "[i in 1..n: x[i]]." : "{i in 1..n: C[i]}."));
    Expr body = expressions.expression();
    in.close(opening, array ? "]" : "}");
    return array
        ? new Expr.ArrayOver(in.from(opening), binders, body)
        : new Expr.GroupOver(in.from(opening), binders, body);
  }

  Expr array() {
    if (atComprehension()) {
      return comprehension();
    }
    Token opening = in.next();
    if (in.at("]")) {
      throw in.unexpected("at least one element", null);
    }
    List<Expr> elements = expressions.list();
    in.close(opening, "]");
    return new Expr.ArrayOf(in.from(opening), elements);
  }

  /** Without the colon, this is a call of the user's own {@code let}. */
  boolean atLet() {
    return in.at("let") && in.peek(1).is("(") && in.peek(3).is("=") && in.opensHeading(1);
  }

  /** Several names are short for one {@code let} inside another. */
  Expr let() {
    Token word = in.next();
    Token opening = in.next();
    Deque<Map.Entry<String, Expr>> fixed = new ArrayDeque<>();
    String form = "For example: let(k = x: KW(A, y[k])).";
    do {
      in.descend();
      String name = in.newName("value").text();
      in.expect("=", form);
      fixed.push(Map.entry(name, expressions.expression()));
    } while (in.accept(","));
    in.expect(":", form);
    Expr result = expressions.expression();
    in.close(opening, ")");
    for (Map.Entry<String, Expr> each : fixed) {
      in.ascend();
      result = new Expr.Let(in.from(word), each.getKey(), each.getValue(), result);
    }
    return result;
  }

  /** Whether {@code any(x in} stands here, which holds binders or else truth values. */
  boolean atAnyIn() {
    return in.at("any") && in.peek(1).is("(") && in.peek(2).isName() && in.peek(3).is("in");
  }

  /** Whether {@code any(binders where φ)} or {@code any(low..high)} stands here. */
  boolean atDraw() {
    return atAnyIn()
        ? in.holdsDirectly(1, "where")
        : in.at("any")
            && in.peek(1).is("(")
            && in.holdsDirectly(1, "..")
            && !in.holdsDirectly(1, "in");
  }

  Expr draw() {
    boolean binds = atAnyIn();
    Token word = in.next();
    Token opening = in.next();
    if (binds) {
      Binders binders = expressions.binders();
      in.close(opening, ")");
      return new Expr.AnyOver(in.from(word), binders);
    }
    Domain range = expressions.domain();
    in.close(opening, ")");
    return new Expr.AnyIn(in.from(word), range);
  }
}
