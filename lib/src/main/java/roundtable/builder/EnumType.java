package roundtable.builder;

import java.util.List;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.print.Printer;

/** A type whose values are names. {@link ModelBuilder#enumeration} declares one. */
public final class EnumType extends Type<Symbol> {
  private final List<String> values;

  EnumType(String name, List<String> values) {
    super("", new Domain.Named(Exprs.NOWHERE, name), Symbol::new);
    this.values = values;
  }

  /**
   * The value with this name.
   *
   * @throws IllegalArgumentException if the type has no such value
   */
  public Symbol value(String name) {
    if (!values.contains(name)) {
      throw new IllegalArgumentException(
          Printer.domain(domain())
              + " has no value '"
              + name
              + "', only "
              + String.join(", ", values)
              + ".");
    }
    return new Symbol(Code.name(name));
  }
}
