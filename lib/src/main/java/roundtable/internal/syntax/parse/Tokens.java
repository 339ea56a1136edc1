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
  private int position;
  private int depth;

  Tokens(Source source) {
    this.source = source;
    this.tokens = Lexer.tokens(source);
    findHeadings();
  }

  /** Marks each parenthesis that directly holds a colon which answers no question mark. */
  private void findHeadings() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      switch (tokens.get(i).text()) {
        case "(", "?" -> open.push(i);
        case ")" -> open.poll();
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

  /** Whether the token so far ahead is the parenthesis of {@code (binders: body)}. */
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
    return at(word) && peek(1).startsExpression();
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
