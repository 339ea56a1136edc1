package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/**
 * One announcement before a formula, as written.
 *
 * @param contents the formula that is announced, or the values that are shown
 * @param audience who is shown them; null for all agents
 */
public record Announcement(Span span, Kind kind, List<Expr> contents, @Nullable Expr audience) {
  public enum Kind {
    /** {@code [!φ]}, which holds where φ is false. */
    BOX,
    /** {@code <!φ>}, which fails where φ is false. */
    DIAMOND,
    /** {@code [?e]} or {@code [?e to G]}. */
    SHOW
  }

  List<Expr> children() {
    return Exprs.concat(contents, List.of(), audience);
  }

  Announcement withChildren(List<Expr> children) {
    return new Announcement(
        span,
        kind,
        children.subList(0, contents.size()),
        audience == null ? null : children.get(contents.size()));
  }
}
