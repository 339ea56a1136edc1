package roundtable.builder;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/** A spec or a query, to be given a name by {@link ModelBuilder#check}. */
public final class Check {
  private final String keyword;
  private final String binders;
  private final String where;
  private final String rest;

  private Check(String keyword, String binders, String where, String rest) {
    this.keyword = keyword;
    this.binders = binders;
    this.where = where;
    this.rest = rest;
  }

  private static Check of(String keyword, Num time, Expr body) {
    String at = Printer.leftOperand(Operator.PLUS, time.expr());
    return new Check(keyword, "", "", " at " + at + ": " + Printer.expression(body));
  }

  private static Check query(
      Num time, Builtin builtin, List<Expr> arguments, @Nullable Expr condition) {
    return of(
        "query",
        time,
        new Expr.Call(Exprs.NOWHERE, Code.name(builtin).expr(), arguments, condition));
  }

  /** The spec that a formula holds at a time, on every run. */
  public static Check at(Num time, Bool formula) {
    return of("spec", time, formula.expr());
  }

  /** The query for the distinct tuples of values, over the runs on which {@code where} holds. */
  public static Check valuesAt(Num time, Bool where, Term<?> first, Term<?>... more) {
    return query(time, Builtin.VALUES, Term.exprs(first, more), where.expr());
  }

  /** The query for the probability of a formula, given another. */
  public static Check probabilityAt(Num time, Bool formula, Bool given) {
    return query(time, Builtin.PR, List.of(formula.expr()), given.expr());
  }

  /** The query for the number of bits that an agent has learnt about a secret. */
  public static Check leakAt(Num time, Agent agent, Term<?> secret) {
    return query(time, Builtin.LEAK, List.of(agent.expr, secret.expr()), null);
  }

  /** A check for each value of the binder. Nest it for several binders. */
  public static <T extends Term<T>> Check forEach(Binder<T> binder, Function<T, Check> check) {
    Binder<T>.Use use = binder.use();
    Check inner = check.apply(use.term);
    String binders = join(use.range, ", ", inner.binders);
    String own = use.where == null ? "" : Printer.leftOperand(Operator.AND, use.where.expr());
    String where = join(own, " && ", inner.where);
    String scope = binders + " " + where + " " + inner.rest;
    return new Check(
        inner.keyword,
        use.named(binders, scope),
        use.named(where, scope),
        use.named(inner.rest, scope));
  }

  private static String join(String first, String separator, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + separator + second;
  }

  String declaration(String name) {
    String heading = binders.isEmpty() ? "" : "(" + join(binders, " where ", where) + ")";
    return keyword + " " + name + heading + rest;
  }
}
