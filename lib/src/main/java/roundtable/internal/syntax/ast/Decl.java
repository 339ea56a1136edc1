package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** A declaration as written. Its span runs from its keyword to its last token. */
public sealed interface Decl {
  Span span();

  record Param(Span span, String name, Expr value) implements Decl {}

  record Type(Span span, String name, Domain domain) implements Decl {}

  /** {@code var} or {@code fresh}. */
  record Var(
      Span span,
      String name,
      boolean fresh,
      List<Domain> dimensions,
      Domain type,
      @Nullable Expr initial)
      implements Decl {}

  record Init(Span span, Expr condition) implements Decl {}

  /** There is a condition for each binding. */
  record Fair(Span span, Binders binders, Expr condition) implements Decl {
    public Fair(Span span, Expr condition) {
      this(span, Binders.NONE, condition);
    }
  }

  record Def(Span span, String name, List<String> parameters, Expr body) implements Decl {}

  /** A single agent has no binders; a family has one for each index. */
  record Agent(
      Span span,
      String name,
      Binders family,
      List<Sees> sees,
      List<Var> variables,
      List<Def> definitions,
      List<Stmt> program)
      implements Decl {}

  record Environment(Span span, List<Stmt> program) implements Decl {}

  record Dialogue(Span span, List<DialogueLine> lines) implements Decl {}

  record Horizon(Span span, Expr end) implements Decl {}

  record Show(Span span, String name, Expr value) implements Decl {}

  /** {@code spec} or {@code query}. */
  record Check(
      Span span, String name, boolean query, Binders binders, @Nullable Expr time, Expr body)
      implements Decl {}
}
