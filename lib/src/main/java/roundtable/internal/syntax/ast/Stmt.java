package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** A statement as written. Where there is a {@code meaning}, it follows {@code implements}. */
public sealed interface Stmt {
  Span span();

  record Assign(Span span, Expr target, Expr value, @Nullable Expr meaning) implements Stmt {}

  record Skip(Span span) implements Stmt {}

  record Step(Span span, List<Stmt> body) implements Stmt {}

  /** {@code else if} is an {@code otherwise} of one {@code If}. */
  record If(
      Span span, Expr condition, @Nullable Expr meaning, List<Stmt> then, List<Stmt> otherwise)
      implements Stmt {}

  record While(Span span, Expr condition, @Nullable Expr meaning, List<Stmt> body)
      implements Stmt {}

  record For(Span span, Binders binders, List<Stmt> body) implements Stmt {}

  record Label(Span span, String name) implements Stmt {}

  record Show(Span span, String name, Expr value) implements Stmt {}
}
