package roundtable.internal.syntax.ast;

import java.util.List;
import roundtable.internal.syntax.text.Span;

/** A name that a sweep varies, and its distinct values as text, with ranges written out. */
public record SweptName(Span span, String name, List<String> values) {}
