package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** What an agent observes, as written. */
public sealed interface Sees {
  Span span();

  /** One item of a {@code sees} list: {@code e} or {@code name = e}. */
  record Item(Span span, @Nullable String name, Expr value) implements Sees {}

  /** {@code for j in ... { sees ... }}. */
  record For(Span span, Binders binders, List<Sees> body) implements Sees {}
}
