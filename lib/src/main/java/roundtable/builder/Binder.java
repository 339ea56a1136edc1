package roundtable.builder;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.print.Printer;

/**
 * A name that ranges over a type, for a quantifier, a loop or a check. {@link Formulas#each} makes
 * one.
 *
 * @param <T> the class of the term that stands for the name
 */
public final class Binder<T extends Term<T>> {
  private final String name;
  private final Type<T> type;
  private final @Nullable Function<T, Bool> condition;

  Binder(String name, Type<T> type, @Nullable Function<T, Bool> condition) {
    this.name = name;
    this.type = type;
    this.condition = condition;
  }

  /**
   * Keeps only the values that meet a condition. In a loop, an array or a check it must be
   * constant.
   */
  public Binder<T> where(Function<T, Bool> wanted) {
    Function<T, Bool> earlier = condition;
    return new Binder<>(
        name,
        type,
        earlier == null ? wanted : value -> earlier.apply(value).and(wanted.apply(value)));
  }

  /** One use of the binder, under a placeholder until the text in its scope is known. */
  final class Use {
    private final String placeholder = Names.placeholder();
    final T term = type.term.apply(Code.name(placeholder));
    final Domain domain = type.domain();
    final String range = placeholder + " in " + Printer.domain(domain);
    final @Nullable Bool where = condition == null ? null : condition.apply(term);

    String heading() {
      return where == null ? range : range + " where " + where.text();
    }

    String named(String part, String scope) {
      return part.replace(placeholder, Names.unusedIn(scope, name));
    }
  }

  Use use() {
    return new Use();
  }

  Code quantify(Quantifier quantifier, Function<T, ? extends Term<?>> body) {
    return bind(
        value -> body.apply(value).expr(),
        (binders, inner) -> new Expr.Quantified(Exprs.NOWHERE, quantifier, binders, inner));
  }

  /** Builds a form from this binder and a body, under a name that hides none which they use. */
  Code bind(Function<T, Expr> body, BiFunction<Binders, Expr, Expr> form) {
    Use use = use();
    Expr where = use.where == null ? null : use.where.expr();
    Expr inner = body.apply(use.term);
    return named(
        name,
        use.placeholder,
        variable ->
            form.apply(
                new Binders(
                    List.of(new Binders.Binder(Exprs.NOWHERE, variable, use.domain)), where),
                inner));
  }

  /** The form for a name like the wanted one, with that name in place of the placeholder. */
  static Code named(String wanted, String placeholder, Function<String, Expr> form) {
    String chosen = Names.unusedIn(Printer.expression(form.apply(placeholder)), wanted);
    Expr standIn = Code.name(placeholder).expr();
    Expr variable = Code.name(chosen).expr();
    return new Code(
        form.apply(chosen).transform((part, bound) -> standIn.equals(part) ? variable : part));
  }

  T term(Code code) {
    return type.term.apply(code);
  }
}
