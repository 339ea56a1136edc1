package roundtable.internal.syntax.ast;

import java.math.BigDecimal;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.syntax.text.Span;

/** What a user expects of one result. */
public sealed interface ExpectedOutcome {
  Span span();

  /** {@code holds}, {@code fails} or {@code unsupported}. */
  record Word(Span span, String verdict) implements ExpectedOutcome {}

  /** An integer or a fraction. */
  record Exact(Span span, Fraction value) implements ExpectedOutcome {}

  /** A decimal, whose scale says how the result is to be rounded. */
  record Rounded(Span span, BigDecimal value) implements ExpectedOutcome {}

  /** The tuples of a {@code values} query, each without spaces or parentheses: {@code 0,true}. */
  record Tuples(Span span, Set<String> tuples) implements ExpectedOutcome {}
}
