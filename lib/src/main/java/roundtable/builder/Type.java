package roundtable.builder;

import java.util.function.Function;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.print.Printer;

/**
 * The values that a variable can have, or that an index or a binder ranges over.
 *
 * @param <T> the class of the terms of this type
 */
public sealed class Type<T extends Term<T>> permits EnumType {
  /** {@code bool}. */
  public static final Type<Bool> BOOL =
      new Type<>("", new Domain.Named(Exprs.NOWHERE, "bool"), Bool::new);

  private final String dimensions;
  private final Domain element;
  final Function<Code, T> term;

  Type(String dimensions, Domain element, Function<Code, T> term) {
    this.dimensions = dimensions;
    this.element = element;
    this.term = term;
  }

  /** {@code low..high}, both included. */
  public static Type<Num> range(Num low, Num high) {
    return new Type<>("", new Domain.Range(Exprs.NOWHERE, low.expr(), high.expr()), Num::new);
  }

  /** {@code low..high}, both included. */
  public static Type<Num> range(long low, Num high) {
    return range(Formulas.number(low), high);
  }

  /** {@code low..high}, both included. */
  public static Type<Num> range(long low, long high) {
    return range(low, Formulas.number(high));
  }

  /** An array with one element for each index. The elements may be arrays too. */
  public static <T extends Term<T>> Type<Array<T>> array(Type<Num> indices, Type<T> elements) {
    return new Type<>(
        "[" + Printer.domain(indices.domain()) + "]" + elements.dimensions,
        elements.element,
        code -> new Array<>(code, elements.term));
  }

  /** {@code any}: draws any value of the type, for an assignment. */
  public T any() {
    return term.apply(Code.name(Builtin.ANY));
  }

  Domain domain() {
    if (!dimensions.isEmpty()) {
      throw new IllegalArgumentException("An array is not a set of values to range over.");
    }
    return element;
  }

  String declaration(String name) {
    return name + dimensions + ": " + Printer.domain(element);
  }
}
