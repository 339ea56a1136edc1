package roundtable.internal.syntax.ast;

import java.util.List;
import roundtable.internal.syntax.text.Span;

/** A set of values as written: a type, an array's bounds, or what a binder ranges over. */
public sealed interface Domain {
  Span span();

  /** {@code bool}, a declared type or, for a binder, a family of agents. */
  record Named(Span span, String name) implements Domain {}

  record Range(Span span, Expr low, Expr high) implements Domain {}

  /** {@code {a, b}}. In a {@code type} declaration the elements are names, which it declares. */
  record Listed(Span span, List<Expr> elements) implements Domain {}
}
