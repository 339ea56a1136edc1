package roundtable.internal.ir;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** A formula has no meaning under the chosen semantics. The other checks still run. */
public final class Unsupported extends BadValue {
  private static final long serialVersionUID = 1;

  public Unsupported(@Nullable Span span, String problem, @Nullable String hint) {
    super(span, problem, hint);
  }

  /** The problem and the hint on one line. */
  public String reason() {
    return problem() + (hint() == null ? "" : " " + hint());
  }
}
