package roundtable.internal.syntax.parse;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.SyntaxLimits;

/** The parser's place in a list of tokens, and the errors that arise from it. */
final class Tokens {
  private final Source source;
  private final List<Token> tokens;
  private final BitSet headings = new BitSet();

  /** For a token that opens a bracket, the index of the one that closes it; otherwise 0. */
  private final int[] closings;

  private int position;
  private int depth;

  Tokens(Source source) {
    this.source = source;
    this.tokens = Lexer.tokens(source);
    this.closings = new int[tokens.size()];
    findHeadings();
  }

  /** Marks each bracket that directly holds a colon which answers no question mark. */
  private void findHeadings() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      switch (tokens.get(i).text()) {
        case "(", "[", "{", "?" -> open.push(i);
        case ")", "]", "}" -> {
          while (!open.isEmpty() && tokens.get(open.peek()).is("?")) {
            open.pop();
          }
          if (!open.isEmpty()) {
            closings[open.pop()] = i;
          }
        }
        case ":" -> {
          if (!open.isEmpty() && tokens.get(open.peek()).is("?")) {
            open.pop();
          } else if (!open.isEmpty()) {
            headings.set(open.peek());
          }
        }
        default -> {}
      }
    }
  }

  /** How far ahead the token after this one is or, if it opens a bracket, after the closing one. */
  int after(int ahead) {
    int index = position + ahead;
    return index < closings.length && closings[index] > 0
        ? closings[index] + 1 - position
        : ahead + 1;
  }

  /** Whether the bracket so far ahead holds a token outside any inner bracket, between operands. */
  boolean holdsDirectly(int ahead, String spelling) {
    for (int at = ahead + 1; at < after(ahead) - 1; at = after(at)) {
      Token before = peek(at - 1);
      boolean operand =
          before.kind() == Token.Kind.SYMBOL
              ? ")]}".contains(before.text())
              : !before.is("not") && !ExpressionParser.joins(before);
      if (peek(at).is(spelling) && operand) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether an expression starts with the token after the word here. A bracket is that word's index
   * instead if it touches the word, or if an assignment follows.
   */
  boolean operandFollows() {
    if (!peek(1).is("[")) {
      return peek(1).startsExpression() || atDiamond(1);
    }
    int ahead = 1;
    while (peek(ahead).is("[") || peek(ahead).is(".")) {
      ahead = peek(ahead).is(".") ? ahead + 2 : after(ahead);
    }
    return peek().end() < peek(1).start() && !peek(ahead).is(":=");
  }

  /** Whether {@code <!} or {@code <?} stands so far ahead. No comparison goes on like that. */
  boolean atDiamond(int ahead) {
    return peek(ahead).is("<") && (peek(ahead + 1).is("!") || peek(ahead + 1).is("?"));
  }

  /** Whether the token so far ahead is the bracket of {@code (binders: body)}. */
  boolean opensHeading(int ahead) {
    return headings.get(position + ahead);
  }

  List<Token> all() {
    return tokens;
  }

  int position() {
    return position;
  }

  void rewind(int earlier) {
    position = earlier;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  boolean at(String spelling) {
    return peek().is(spelling);
  }

  boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  /** Whether a word stands here that joins two expressions, and so is not a user's name. */
  boolean atInfix(String word) {
    return at(word) && operandFollows();
  }

  boolean accept(String spelling) {
    boolean found = at(spelling);
    if (found) {
      next();
    }
    return found;
  }

  Token expect(String spelling, @Nullable String hint) {
    if (!at(spelling)) {
      throw expected("'" + spelling + "'", hint);
    }
    return next();
  }

  void close(Token opening, String closing) {
    if (!accept(closing)) {
      Span span = span(opening);
      throw expected(
          "'" + closing + "'",
          "The '"
              + opening.text()
              + "' at line "
              + span.line()
              + ", column "
              + span.column()
              + " is still open.");
    }
  }

  /** Reads a name that the text declares. */
  Token newName(String what) {
    if (!peek().isName()) {
      throw expected("a name for the " + what, null);
    }
    if (Parser.RESERVED.contains(peek().text())) {
      throw new InputError(
          span(peek()), "'" + peek().text() + "' cannot be used as a name.", "Choose another one.");
    }
    return next();
  }

  void skipSemicolons() {
    while (at(";")) {
      next();
    }
  }

  /** Goes one level deeper. The limit is what keeps the parser within an ordinary stack. */
  void descend() {
    if (++depth > SyntaxLimits.NESTING) {
      throw new InputError(
          span(peek()),
          "This is nested deeper than the limit of " + SyntaxLimits.NESTING + " levels.",
          "Give some of its parts a name with def.");
    }
  }

  void ascend() {
    depth--;
  }

  Span span(Token token) {
    return new Span(source, token.start(), token.end());
  }

  /** From a token up to the last one read. */
  Span from(Token first) {
    return new Span(source, first.start(), tokens.get(position - 1).end());
  }

  /** What is missing at the end of a line is reported there, not at the start of the next. */
  InputError expected(String what, @Nullable String hint) {
    Token found = peek();
    if (found.startsLine() && position > 0) {
      Token last = tokens.get(position - 1);
      return new InputError(
          new Span(source, last.end(), last.end()),
          "Expected " + what + " after '" + span(last).text() + "'.",
          hint);
    }
    return unexpected(what, hint);
  }

  InputError unexpected(String what, @Nullable String hint) {
    String found = atEnd() ? "nothing" : "'" + span(peek()).text() + "'";
    return new InputError(span(peek()), "Expected " + what + ", but found " + found + ".", hint);
  }
}
