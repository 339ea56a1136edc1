package roundtable.internal.frontend.smcdel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/** A formula of SMCDEL as written. Its atoms and agents are known to be declared. */
sealed interface SmcdelFormula {
  Span span();

  record Truth(Span span, boolean value) implements SmcdelFormula {}

  record Atom(Span span, long number) implements SmcdelFormula {}

  record Not(Span span, SmcdelFormula operand) implements SmcdelFormula {}

  /** Operands that are joined from the left, each after the first by its operator. */
  record Chain(Span span, List<SmcdelFormula> operands, List<Operator> operators)
      implements SmcdelFormula {}

  record OneOf(Span span, List<SmcdelFormula> operands) implements SmcdelFormula {}

  /**
   * {@code Forall} or {@code Exists}.
   *
   * @param modal whether knowledge or an announcement occurs in the body
   */
  record Quantified(Span span, boolean all, List<Long> atoms, SmcdelFormula body, boolean modal)
      implements SmcdelFormula {}

  /** The knowledge of one agent, or the distributed or common knowledge of several. */
  record Knows(Span span, boolean common, List<String> agents, boolean whether, SmcdelFormula fact)
      implements SmcdelFormula {}

  record Announced(Span span, List<Update> updates, SmcdelFormula body) implements SmcdelFormula {}

  /**
   * One announcement.
   *
   * @param whether true for {@code ?!}, which tells whether the formula holds
   * @param audience null if it is public
   */
  record Update(
      Span span,
      boolean box,
      boolean whether,
      @Nullable List<String> audience,
      SmcdelFormula said) {}
}
