package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Query;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Elaborates the body of a query: {@code values}, {@code leak}, or {@code Pr} without an agent. */
public record QueryElaborator(Elaborator elaborator) {
  /** Whether an expression has the form of a query, rather than that of a formula. */
  public boolean isQuery(Expr expr, Scope scope) {
    Builtin builtin = elaborator.builtin(expr, scope);
    return builtin != null
        && expr instanceof Expr.Call call
        && (builtin.kind() == Builtin.Kind.QUERY
            || (builtin == Builtin.PR && call.arguments().size() == 1));
  }

  public Query query(Expr expr, Scope scope) {
    if (!isQuery(expr, scope)) {
      if (elaborator.builtin(expr, scope) == Builtin.PR
          && elaborator.value(expr, scope) instanceof Value.Belief belief) {
        throw Coercions.uncompared(belief, expr.span());
      }
      throw new InputError(
          expr.span(),
          "A query is values(…), Pr(φ), Pr(φ given ψ) or leak(agent, e).",
          "For a formula, write spec.");
    }
    Expr.Call call = (Expr.Call) expr;
    Builtin builtin = Objects.requireNonNull(elaborator.builtin(call, scope));
    BuiltinElaborator.requireArity(builtin, call);
    if (builtin == Builtin.PR) {
      return new Query.Probability(
          elaborator.bool(call.arguments().get(0), scope), condition(call, scope));
    } else if (builtin == Builtin.LEAK) {
      BuiltinElaborator.refuseCondition(call);
      Expr who = call.arguments().get(0);
      List<Agent> agents = elaborator.group(who, scope);
      if (agents.size() != 1) {
        throw new InputError(who.span(), "leak takes one agent.");
      }
      return new Query.Leak(
          agents.get(0), columns(call.arguments().get(1), scope, new ArrayList<>()));
    }
    List<String> headings = new ArrayList<>();
    List<Term> columns = new ArrayList<>();
    call.arguments().forEach(column -> columns.addAll(columns(column, scope, headings)));
    return new Query.Values(headings, columns, condition(call, scope));
  }

  /** The expression's term, or one for each element if it is an array. Each adds its heading. */
  private List<Term> columns(Expr expr, Scope scope, List<String> headings) {
    Value value = elaborator.value(expr, scope);
    Span span = expr.span();
    headings.addAll(elaborator.arrays().names(value, span.text().replaceAll("\\s+", " "), span));
    return elaborator.arrays().terms(value, span);
  }

  private Term condition(Expr.Call call, Scope scope) {
    Expr condition = call.condition();
    return condition == null ? elaborator.terms.truth(true) : elaborator.bool(condition, scope);
  }
}
