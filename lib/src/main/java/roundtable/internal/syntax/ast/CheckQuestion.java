package roundtable.internal.syntax.ast;

import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/**
 * {@code [spec] NAME [where ψ]}: a check, or one binding of it, that is to be explained.
 *
 * @param certain whether it has the word {@code spec}, and so cannot be a formula
 */
public record CheckQuestion(Selector selector, boolean certain, @Nullable Span where) {}
