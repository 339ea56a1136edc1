package roundtable.internal.syntax.ast;

import roundtable.internal.syntax.text.Span;

/** A part of a magic's text without its keyword, and the text that is left without that part. */
public record Clause(Span span, String rest) {}
