package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** {@code i in 1..n, x in bool where c}. A domain may use the binders before it. */
public record Binders(List<Binder> binders, @Nullable Expr where) {
  public static final Binders NONE = new Binders(List.of(), null);

  /** The span is that of the name. */
  public record Binder(Span span, String name, Domain domain) {}
}
