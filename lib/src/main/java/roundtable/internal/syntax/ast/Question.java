package roundtable.internal.syntax.ast;

import org.jspecify.annotations.Nullable;

/** {@code (binders) at time: body where condition}. Every part is optional. */
public record Question(
    Binders binders, @Nullable Expr time, @Nullable Expr body, @Nullable Expr where) {}
