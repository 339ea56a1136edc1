package roundtable.internal.syntax.text;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A fault in what the user wrote. The message has the place, the line, a caret and a hint. */
public class InputError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Span span;
  private final String problem;
  private final transient Supplier<Optional<String>> hint;

  public InputError(@Nullable Span span, String problem) {
    this(span, problem, null);
  }

  /** Problem and hint are sentences: a capital or a name first, a full stop last. */
  public InputError(@Nullable Span span, String problem, @Nullable String hint) {
    this(() -> Optional.ofNullable(hint), span, problem);
  }

  private InputError(Supplier<Optional<String>> hint, @Nullable Span span, String problem) {
    this.span = span;
    this.problem = problem;
    this.hint = hint;
  }

  /** For a hint that takes work to find. Synthesis tries many terms, and drops their errors. */
  public static InputError withLateHint(
      Span span, String problem, Supplier<Optional<String>> hint) {
    return new InputError(hint, span, problem);
  }

  public @Nullable Span span() {
    return span;
  }

  public String problem() {
    return problem;
  }

  public @Nullable String hint() {
    return hint.get().orElse(null);
  }

  @Override
  public String getMessage() {
    String message = span == null ? problem : span + ": " + problem + "\n" + Excerpt.of(span);
    return hint.get().map(text -> message + "\n" + text).orElse(message);
  }
}
