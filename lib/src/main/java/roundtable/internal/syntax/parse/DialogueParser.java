package roundtable.internal.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Spelling;

/** The lines of a dialogue. */
record DialogueParser(Tokens in, ExpressionParser expressions, StatementParser statements) {
  private static final String FORMS =
      "A line is announce φ, Ann says φ, reveal e, reveal e to {Ann, Bob}, or a for round lines.";

  List<DialogueLine> block() {
    List<DialogueLine> lines = new ArrayList<>();
    statements.braces(() -> lines.add(line()));
    return List.copyOf(lines);
  }

  private DialogueLine line() {
    Token first = in.peek();
    if (atSpeaker()) {
      Expr speaker = expressions.postfix();
      in.next();
      Expr formula = expressions.expression();
      return new DialogueLine.Announce(in.from(first), speaker, formula);
    } else if (in.accept("announce")) {
      Expr formula = expressions.expression();
      return new DialogueLine.Announce(in.from(first), null, formula);
    } else if (in.accept("reveal")) {
      List<Expr> values = expressions.list();
      Expr audience = !atSpeaker() && in.accept("to") ? expressions.expression() : null;
      return new DialogueLine.Reveal(in.from(first), values, audience);
    } else if (in.at("for")) {
      Binders binders = statements.loopHeading();
      List<DialogueLine> body = block();
      return new DialogueLine.For(in.from(first), binders, body);
    }
    throw in.unexpected(
        "a line of the dialogue",
        Spelling.hint(first.text(), List.of("announce", "reveal"), FORMS));
  }

  /** Whether an agent and {@code says} stand here. Any of the keywords may be a user's name. */
  private boolean atSpeaker() {
    int ahead = 1;
    while (in.peek(ahead).is("[") || in.peek(ahead).is("(")) {
      ahead = in.after(ahead);
    }
    if (!in.peek().isName() || !in.peek(ahead).is("says")) {
      return false;
    } else if (!in.at("announce") && !in.at("reveal") && !in.at("to")) {
      return !in.at("for") || !in.peek(ahead + 1).is("in");
    }
    // In "announce says[1]" and "reveal says to Ann", says is a variable.
    Token after = in.peek(ahead + 1);
    return (after.startsExpression() || in.atDiamond(ahead + 1))
        && !after.startsLine()
        && after.start() > in.peek(ahead).end()
        && (after.is("<") || !ExpressionParser.joins(after))
        && !after.is("to");
  }
}
