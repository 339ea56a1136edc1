package roundtable.internal.syntax.ast;

import java.util.List;
import roundtable.internal.syntax.text.Span;

/** A set of values as written: a type, an array's bounds, or what a binder ranges over. */
public sealed interface Domain {
  Span span();

  /** The expressions directly inside, in the order of the text. */
  List<Expr> children();

  /** The same form and span with other children, as many as it has now. */
  Domain withChildren(List<Expr> children);

  /** {@code bool}, a declared type or, for a binder, a family of agents. */
  record Named(Span span, String name) implements Domain {
    @Override
    public List<Expr> children() {
      return List.of();
    }

    @Override
    public Domain withChildren(List<Expr> children) {
      return this;
    }
  }

  record Range(Span span, Expr low, Expr high) implements Domain {
    @Override
    public List<Expr> children() {
      return List.of(low, high);
    }

    @Override
    public Domain withChildren(List<Expr> children) {
      return new Range(span, children.get(0), children.get(1));
    }
  }

  /** {@code {a, b}}. In a {@code type} declaration the elements are names, which it declares. */
  record Listed(Span span, List<Expr> elements) implements Domain {
    @Override
    public List<Expr> children() {
      return elements;
    }

    @Override
    public Domain withChildren(List<Expr> children) {
      return new Listed(span, children);
    }
  }
}
