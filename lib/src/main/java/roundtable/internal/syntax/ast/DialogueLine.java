package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** A line of a dialogue as written. */
public sealed interface DialogueLine {
  Span span();

  /** {@code speaker says formula} or, without a speaker, {@code announce formula}. */
  record Announce(Span span, @Nullable Expr speaker, Expr formula) implements DialogueLine {}

  /** {@code reveal values to audience}. Without an audience, they are revealed to all. */
  record Reveal(Span span, List<Expr> values, @Nullable Expr audience) implements DialogueLine {}

  record For(Span span, Binders binders, List<DialogueLine> body) implements DialogueLine {}
}
