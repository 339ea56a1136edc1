package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import roundtable.internal.syntax.text.Span;

/**
 * What one agent, or the environment, does in one tick, as simultaneous writes.
 *
 * @param draws its {@code DRAW} terms, each with the condition under which it is drawn
 * @param choices those of its draws that are an {@code any}, each with what it is assigned to
 */
public record Action(
    Map<Cell, Write> writes,
    List<ErrorCondition> errors,
    Map<Term, Term> draws,
    Map<Term, String> choices,
    List<Obligation> obligations,
    List<Program.Show> shows) {

  /** The cell's next value. Where {@code written} is false, that is the value it had. */
  public record Write(Term written, Term value, Span span) {}
}
