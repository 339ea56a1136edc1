package roundtable.internal.syntax.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.text.Span;

/**
 * An expression as written. Built-in names ({@code K}, {@code any}, {@code time}, ...) are plain
 * names and calls here, because a user's own name hides them.
 */
public sealed interface Expr {
  /** Includes the parentheses of the operands, but not those round the expression itself. */
  Span span();

  /** An integer or a decimal literal. */
  record Numeral(Span span, Fraction value) implements Expr {}

  record Truth(Span span, boolean value) implements Expr {}

  record Name(Span span, String name) implements Expr {}

  record Index(Span span, Expr array, Expr index) implements Expr {}

  /** {@code C[i].x}. */
  record Member(Span span, Expr agent, String name) implements Expr {}

  /** {@code C[i]@label}. */
  record AtLabel(Span span, Expr agent, String label) implements Expr {}

  /** The condition follows {@code where} in {@code values} and {@code given} in {@code Pr}. */
  record Call(Span span, Expr callee, List<Expr> arguments, @Nullable Expr condition)
      implements Expr {}

  record Not(Span span, Expr operand) implements Expr {}

  record Negate(Span span, Expr operand) implements Expr {}

  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {}

  record Conditional(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** {@code e in 2..4}, {@code e in {a, b}} or {@code e in Type}. */
  record In(Span span, Expr element, Domain domain) implements Expr {}

  /** {@code {a, b}}: a group of agents. */
  record Group(Span span, List<Expr> members) implements Expr {}

  record Quantified(Span span, Quantifier quantifier, Binders binders, Expr body) implements Expr {}

  /** {@code ???}, only directly before {@code implements}. */
  record Hole(Span span) implements Expr {}
}
