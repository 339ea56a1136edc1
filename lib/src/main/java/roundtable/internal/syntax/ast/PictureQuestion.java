package roundtable.internal.syntax.ast;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/**
 * {@code [at T:] [AGENTS] [about e1, e2] [shade φ] [at T] [where ψ]}: what a picture is to show.
 */
public record PictureQuestion(
    @Nullable Span who,
    @Nullable Span subject,
    @Nullable Span shaded,
    @Nullable Span time,
    @Nullable Span where) {
  /** The agents, or the empty text. */
  public String agent() {
    return who == null ? "" : who.text();
  }

  /** The expressions after {@code about}, or the empty text. */
  public String about() {
    return subject == null ? "" : subject.text();
  }

  /** The time and the condition, as a trace takes them. */
  public String run() {
    return ((time == null ? "" : "at " + time.text())
            + (where == null ? "" : " where " + where.text()))
        .strip();
  }
}
