package roundtable.builder;

import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.print.Printer;

/** Agents whose knowledge is taken together. {@link FamilyBuilder#all} is one too. */
public final class Group {
  final Expr expr;

  Group(Expr expr) {
    this.expr = expr;
  }

  /** {@code {first, ...}}. */
  public static Group of(Agent first, Agent... more) {
    Stream<Agent> members = Stream.concat(Stream.of(first), Stream.of(more));
    return new Group(new Expr.Group(Exprs.NOWHERE, members.map(agent -> agent.expr).toList()));
  }

  /**
   * {@code {binder: member}}. For everyone's and common knowledge, its condition may read the
   * state.
   */
  public static <T extends Term<T>> Group over(Binder<T> binder, Function<T, Agent> member) {
    return new Group(
        binder
            .bind(
                value -> member.apply(value).expr,
                (binders, body) -> new Expr.GroupOver(Exprs.NOWHERE, binders, body))
            .expr());
  }

  /** The group in the modelling language. */
  @Override
  public String toString() {
    return Printer.expression(expr);
  }
}
