package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.elaborate.BuiltinElaborator;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/** A question with a value for an answer. */
public sealed interface Query {
  /** Every term that answering it evaluates, each under the guard that it has there. */
  List<Term> evaluated(Terms terms);

  record Values(List<String> headings, List<Term> columns, Term where) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return guarded(where, columns, terms);
    }
  }

  record Probability(Term event, Term given) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return guarded(given, List.of(event), terms);
    }
  }

  record Leak(Agent agent, List<Term> secret) implements Query {
    @Override
    public List<Term> evaluated(Terms terms) {
      return secret;
    }
  }

  private static List<Term> guarded(Term guard, List<Term> values, Terms terms) {
    List<Term> all = new ArrayList<>(List.of(guard));
    values.forEach(v -> all.add(terms.ite(guard, v, terms.constant(v.sort(), v.low()))));
    return all;
  }

  /** Whether an expression has the form of a query, rather than that of a formula. */
  static boolean isQuery(Expr expr, Scope scope, Elaborator elaborator) {
    String name = elaborator.builtin(expr, scope);
    return expr instanceof Expr.Call call
        && ("values".equals(name)
            || "leak".equals(name)
            || ("Pr".equals(name) && call.arguments().size() == 1));
  }

  static Query of(Expr expr, Scope scope, Elaborator elaborator) {
    if (!isQuery(expr, scope, elaborator)) {
      throw new InputError(
          expr.span(),
          "A query is values(…), Pr(φ), Pr(φ given ψ) or leak(agent, e).",
          "For a formula, write spec.");
    }
    Expr.Call call = (Expr.Call) expr;
    String name = String.valueOf(elaborator.builtin(call, scope));
    if (name.equals("Pr")) {
      return new Probability(
          elaborator.bool(call.arguments().get(0), scope),
          condition(call.condition(), scope, elaborator));
    }
    if (name.equals("leak")) {
      BuiltinElaborator.arity(call, 2, 2, "leak(agent, e)");
      BuiltinElaborator.refuseCondition(call);
      Expr who = call.arguments().get(0);
      List<Agent> agents = elaborator.group(who, scope);
      if (agents.size() != 1) {
        throw new InputError(who.span(), "leak takes one agent.");
      }
      return new Leak(
          agents.get(0), parts(call.arguments().get(1), scope, elaborator, new ArrayList<>()));
    }
    BuiltinElaborator.arity(call, 1, Integer.MAX_VALUE, "values(e1, e2, … where φ)");
    List<String> headings = new ArrayList<>();
    List<Term> columns = new ArrayList<>();
    call.arguments().forEach(column -> columns.addAll(parts(column, scope, elaborator, headings)));
    return new Values(headings, columns, condition(call.condition(), scope, elaborator));
  }

  /** The expression's term, or one for each element if it is an array. */
  private static List<Term> parts(
      Expr expr, Scope scope, Elaborator elaborator, List<String> headings) {
    if (elaborator.value(expr, scope) instanceof Value.Array array) {
      array.cells().forEach(cell -> headings.add(cell.toString()));
      return array.cells().stream().map(elaborator.terms::cell).toList();
    }
    headings.add(expr.span().text().replaceAll("\\s+", " "));
    return List.of(elaborator.coercions.narrow(elaborator.term(expr, scope), expr.span()));
  }

  private static Term condition(@Nullable Expr condition, Scope scope, Elaborator elaborator) {
    return condition == null ? elaborator.terms.truth(true) : elaborator.bool(condition, scope);
  }
}
