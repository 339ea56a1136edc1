package roundtable.builder;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.syntax.ast.Operator;

/** The text of an expression, and how tightly it holds together. */
record Code(String text, int precedence, Role role) {
  /** A guess with {@code implements}, which can be no part of a larger expression. */
  static final int GUESS = -1;

  static final int LOOSEST = 0;
  static final int SUM = Operator.PLUS.precedence();
  static final int PREFIX = Operator.TIMES.precedence() + 1;
  static final int ATOM = PREFIX + 1;

  /** What else the expression can be used as. */
  enum Role {
    VALUE,
    SHARED_VARIABLE,
    OWN_VARIABLE,
    /** An agent's def or named observation. */
    OWN_NAME
  }

  Code(String text, int precedence) {
    this(text, precedence, Role.VALUE);
  }

  static Code atom(String text) {
    return new Code(text, ATOM);
  }

  static Code call(String function, String... arguments) {
    return atom(function + "(" + String.join(", ", arguments) + ")");
  }

  static String list(Term<?> first, Term<?>[] more) {
    List<String> texts = new ArrayList<>(List.of(first.text()));
    for (Term<?> term : more) {
      texts.add(term.text());
    }
    return String.join(", ", texts);
  }

  /** The text for a place that needs at least the given precedence. */
  String within(int needed) {
    if (precedence == GUESS) {
      throw new IllegalArgumentException(
          "'" + text + "' can only be a whole condition or the whole right side of an assignment.");
    }
    return precedence < needed ? "(" + text + ")" : text;
  }

  Code join(Operator operator, Code right) {
    int level = operator.precedence();
    int lean = operator == Operator.IMPLIES ? 1 : 0;
    return new Code(
        within(level + lean) + " " + operator.symbol() + " " + right.within(level + 1 - lean),
        level);
  }
}
