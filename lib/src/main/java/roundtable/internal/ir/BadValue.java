package roundtable.internal.ir;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** An error that depends on the values of constants, not only on names and types. */
public class BadValue extends InputError {
  private static final long serialVersionUID = 1;

  public BadValue(@Nullable Span span, String problem, @Nullable String hint) {
    super(span, problem, hint);
  }
}
