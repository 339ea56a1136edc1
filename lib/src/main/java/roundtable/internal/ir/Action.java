package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import roundtable.internal.syntax.text.Span;

/**
 * What one agent, or the environment, does in one tick, as simultaneous writes.
 *
 * @param draws its {@code DRAW} terms, each with the condition under which it is drawn
 */
public record Action(
    Map<Cell, Write> writes,
    List<ErrorCondition> errors,
    Map<Term, Term> draws,
    List<Obligation> obligations,
    List<Program.Show> shows) {

  /** The cell's next value. Where {@code written} is false, that is the value it had. */
  public record Write(Term written, Term value, Span span) {}
}
