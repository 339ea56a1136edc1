package roundtable.internal.syntax.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/** Announcements in formulas. A chain of them is read in a loop, and becomes one expression. */
final class AnnouncementParser {
  private final Tokens in;
  private final ExpressionParser expressions;

  /** The positions of the tokens {@code >} that close a {@code <!}. */
  private final BitSet closings = new BitSet();

  AnnouncementParser(Tokens in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  /** Whether one starts here. With a comma directly inside, {@code [!p, q]} is an array. */
  boolean atStart() {
    return in.atDiamond(0)
        || (in.at("[")
            && (in.peek(1).is("?") || (in.peek(1).is("!") && !in.holdsDirectly(0, ","))));
  }

  /** Whether the token here is no operator, since it closes an announcement. */
  boolean atClosing() {
    return closings.get(in.position());
  }

  Expr chain() {
    Token first = in.peek();
    List<Announcement> chain = new ArrayList<>();
    do {
      expressions.countOperator();
      chain.add(announcement());
    } while (atStart());
    Announcement last = chain.get(chain.size() - 1);
    if (!in.peek().startsExpression() || expressions.startsNextItem()) {
      throw new InputError(
          last.span(),
          "A formula must follow this announcement.",
          "For example: [!p] K(Ann, p)."
              + (last.kind() == Announcement.Kind.BOX
                  ? " An array of one negation is written [(!p)]."
                  : ""));
    }
    Expr body = expressions.comparison();
    return new Expr.Announced(in.from(first), List.copyOf(chain), body);
  }

  private Announcement announcement() {
    boolean diamond = in.at("<");
    if (diamond) {
      markClosing();
    }
    Token opening = in.next();
    boolean shows = in.next().is("?");
    if (shows && diamond) {
      throw new InputError(
          in.from(opening), "A value can always be shown, so there is no <?e>.", "Write [?e].");
    }
    List<Expr> contents = shows ? expressions.list() : List.of(expressions.expression());
    if (in.at("to") && !shows) {
      throw new InputError(
          in.from(opening),
          "An announcement of a formula is public.",
          "To tell a group whether it holds, write [?φ to G].");
    }
    Expr audience = in.accept("to") ? expressions.expression() : null;
    in.close(opening, diamond ? ">" : "]");
    return new Announcement(
        in.from(opening),
        shows
            ? Announcement.Kind.SHOW
            : diamond ? Announcement.Kind.DIAMOND : Announcement.Kind.BOX,
        contents,
        audience);
  }

  /** It is the first {@code >} outside brackets that no inner announcement takes. */
  private void markClosing() {
    for (int ahead = 1, open = 1;
        in.peek(ahead).kind() != Token.Kind.END;
        ahead = in.after(ahead)) {
      open += in.atDiamond(ahead) ? 1 : in.peek(ahead).is(">") ? -1 : 0;
      if (open == 0) {
        closings.set(in.position() + ahead);
        return;
      }
    }
  }
}
