package roundtable.internal.syntax.text;

import org.jspecify.annotations.Nullable;

/** A fault in what the user wrote. The message has the place, the line, a caret and a hint. */
public class InputError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Span span;
  private final String problem;
  private final @Nullable String hint;

  public InputError(@Nullable Span span, String problem) {
    this(span, problem, null);
  }

  /** Problem and hint are sentences: a capital or a name first, a full stop last. */
  public InputError(@Nullable Span span, String problem, @Nullable String hint) {
    this.span = span;
    this.problem = problem;
    this.hint = hint;
  }

  public @Nullable Span span() {
    return span;
  }

  public String problem() {
    return problem;
  }

  public @Nullable String hint() {
    return hint;
  }

  @Override
  public String getMessage() {
    String message = span == null ? problem : span + ": " + problem + "\n" + Excerpt.of(span);
    return hint == null ? message : message + "\n" + hint;
  }
}
