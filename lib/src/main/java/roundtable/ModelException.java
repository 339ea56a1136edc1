package roundtable;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * The text of a model or a formula is wrong, or a run reaches an error of the model. The message
 * has the place, the line with a caret, a likely fix and, where there is one, the run.
 */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Span span;
  private final transient @Nullable Explanation run;

  ModelException(String message) {
    super(message);
    this.span = null;
    this.run = null;
  }

  ModelException(InputError error, @Nullable Explanation run) {
    super(error.getMessage());
    this.span = error.span();
    this.run = run;
  }

  /** Returns the line, counted from 1, unless the error has no place in a text. */
  public OptionalInt line() {
    return span == null ? OptionalInt.empty() : OptionalInt.of(span.line());
  }

  /** Returns the column, in code points from 1, unless the error has no place in a text. */
  public OptionalInt column() {
    return span == null ? OptionalInt.empty() : OptionalInt.of(span.column());
  }

  /** Returns the run that reaches an error of the model. */
  public Optional<Run> run() {
    return Optional.ofNullable(run).map(explanation -> explanation.runs().get(0));
  }
}
