package roundtable.internal.syntax.ast;

import java.util.List;
import roundtable.internal.syntax.text.Span;

/**
 * A check picked by name or title, as in {@code spec3(1, n)}.
 *
 * @param arguments the values of its binders, without spaces; none picks every binding
 */
public record Selector(Span span, String name, List<String> arguments) {}
