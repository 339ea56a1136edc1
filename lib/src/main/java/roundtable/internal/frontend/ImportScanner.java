package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;
import roundtable.internal.syntax.text.SyntaxLimits;

/**
 * The tokens of a file in another tool's language, and a parser's place among them. Comments start
 * with {@code --}. A character that starts no other token is a symbol.
 */
public final class ImportScanner {
  /** Files for other checkers are often generated, so they may be longer than our own. */
  public static final int TEXT_LENGTH = 4 * SyntaxLimits.TEXT_LENGTH;

  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  private record Token(Kind kind, String text, int start, int end) {}

  /**
   * What the scanner needs to know of a language.
   *
   * @param symbols those of several characters, longest first
   * @param keywords the words that a file cannot declare as names
   */
  public record Lexicon(
      String language, List<String> symbols, Set<String> keywords, boolean blockComments) {}

  private final Source source;
  private final Lexicon lexicon;
  private final List<Token> tokens = new ArrayList<>();
  private int position;
  private int depth;
  private int operators;

  public ImportScanner(Source source, Lexicon lexicon) {
    this.source = source;
    this.lexicon = lexicon;
    String text = source.text();
    if (text.length() > TEXT_LENGTH) {
      throw new InputError(
          null, source.name() + " is longer than the limit of " + TEXT_LENGTH + " characters.");
    }
    int at = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c)) {
        at += Character.charCount(c);
      } else if (text.startsWith("--", at)) {
        at = lineEnd(at);
      } else if (lexicon.blockComments() && text.startsWith("{-", at) && !isDigit(at + 2)) {
        at = commentEnd(at);
      } else {
        Budget.poll();
        Token token = token(at, c);
        tokens.add(token);
        at = token.end();
      }
    }
    int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end();
    tokens.add(new Token(Kind.END, "", end, end));
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT;
  }

  private boolean isDigit(int at) {
    String text = source.text();
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private int lineEnd(int from) {
    String text = source.text();
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private int commentEnd(int start) {
    int close = source.text().indexOf("-}", start + 2);
    if (close < 0) {
      throw new InputError(new Span(source, start, start + 2), "This comment is never closed.");
    }
    return close + 2;
  }

  private Token token(int start, int first) {
    String text = source.text();
    int end = start + Character.charCount(first);
    Kind kind = Kind.SYMBOL;
    if (Character.isLetter(first)) {
      kind = Kind.NAME;
      while (end < text.length()
          && (Character.isLetterOrDigit(text.codePointAt(end)) || text.charAt(end) == '_')) {
        end += Character.charCount(text.codePointAt(end));
      }
    } else if (isDigit(start)) {
      kind = Kind.NUMBER;
      while (isDigit(end)) {
        end++;
      }
    } else if (first == '"') {
      kind = Kind.STRING;
      while (end < text.length() && "\"\n\r".indexOf(text.charAt(end)) < 0) {
        end++;
      }
      if (!text.startsWith("\"", end++)) {
        throw new InputError(new Span(source, start, start + 1), "This quote is never closed.");
      }
    } else {
      for (String symbol : lexicon.symbols()) {
        if (text.startsWith(symbol, start)) {
          return new Token(kind, symbol, start, start + symbol.length());
        }
      }
    }
    if (end - start > SyntaxLimits.TOKEN_LENGTH) {
      throw new InputError(
          new Span(source, start, start + 1),
          "This is longer than the limit of " + SyntaxLimits.TOKEN_LENGTH + " characters.");
    }
    return new Token(kind, text.substring(start, end), start, end);
  }

  private Token token(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  public String peek(int ahead) {
    return token(ahead).text();
  }

  public Kind kind(int ahead) {
    return token(ahead).kind();
  }

  public boolean at(String spelling) {
    return peek(0).equals(spelling);
  }

  public boolean atEnd() {
    return kind(0) == Kind.END;
  }

  /** The span of the next token. */
  public Span here() {
    return new Span(source, token(0).start(), token(0).end());
  }

  /** From a span up to the last token read. */
  public Span from(Span first) {
    return new Span(source, first.start(), Math.max(first.end(), token(-1).end()));
  }

  public String next() {
    String text = peek(0);
    position = Math.min(position + 1, tokens.size() - 1);
    return text;
  }

  public boolean accept(String spelling) {
    boolean found = at(spelling);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String... spellings) {
    for (String spelling : spellings) {
      if (!accept(spelling)) {
        throw expected(
            "'" + spelling + "'",
            Spelling.closest(peek(0), List.of(spelling))
                .map(word -> "Did you mean " + word + "?")
                .orElse(null));
      }
    }
  }

  public Expr.Name name(String what) {
    if (kind(0) != Kind.NAME) {
      throw expected(what, null);
    }
    return new Expr.Name(here(), next());
  }

  public boolean isKeyword(int ahead) {
    return lexicon.keywords().contains(peek(ahead));
  }

  /** A name that is not a keyword. */
  public Expr.Name newName(String what) {
    if (isKeyword(0)) {
      throw expected(what, peek(0) + " is a keyword of " + lexicon.language() + ".");
    }
    return name(what);
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the file", null);
    }
  }

  /** A call of a built-in, whose span runs from a start up to the last token read. */
  public Expr call(Span start, Builtin builtin, Expr... arguments) {
    return Exprs.call(from(start), builtin, arguments);
  }

  /** The text between quotes. */
  public Expr.Name quoted(String what) {
    if (kind(0) != Kind.STRING) {
      throw expected(what, null);
    }
    Span span = here();
    String text = next();
    return new Expr.Name(span, text.substring(1, text.length() - 1));
  }

  public boolean atInteger() {
    return kind(0) == Kind.NUMBER || at("-");
  }

  public Expr numeral() {
    Span start = here();
    long value = integer();
    return Exprs.number(from(start), value);
  }

  public ValueType.Range range() {
    Span start = here();
    long low = integer();
    expect("..");
    long high = integer();
    if (low > high) {
      throw new InputError(from(start), "The range " + low + ".." + high + " has no values.");
    }
    return new ValueType.Range(low, high);
  }

  public long integer() {
    boolean negative = accept("-");
    if (kind(0) != Kind.NUMBER) {
      throw expected("a number", null);
    }
    Span span = here();
    try {
      return Integer.parseInt((negative ? "-" : "") + next());
    } catch (NumberFormatException tooLarge) {
      throw new InputError(span, "This number does not fit in 32 bits.");
    }
  }

  /** Items between commas, none or more, and then the closing symbol. */
  public <T> List<T> listUntil(String closing, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    if (!at(closing)) {
      do {
        items.add(item.get());
      } while (accept(","));
    }
    expect(closing);
    return items;
  }

  /** Parses one level deeper. */
  public <T> T nested(Supplier<T> part) {
    if (++depth > SyntaxLimits.NESTING) {
      throw new InputError(
          here(), "This is nested deeper than the limit of " + SyntaxLimits.NESTING + " levels.");
    }
    try {
      return part.get();
    } finally {
      depth--;
    }
  }

  /** Parses a whole expression, whose operators are counted from here. */
  public <T> T whole(Supplier<T> expression) {
    operators = 0;
    return expression.get();
  }

  /** Takes the next token as an operator. */
  public String operator() {
    if (++operators > SyntaxLimits.CHAIN_LENGTH) {
      throw new InputError(
          here(), "This has more than the limit of " + SyntaxLimits.CHAIN_LENGTH + " operators.");
    }
    return next();
  }

  /** A missing {@code ;} is reported where it belongs, not at the start of the next line. */
  public InputError expected(String what, @Nullable String hint) {
    if (position > 0 && what.equals("';'") && lineEnd(token(-1).end()) < token(0).start()) {
      int end = token(-1).end();
      return new InputError(new Span(source, end, end), "Expected ';' after '" + peek(-1) + "'.");
    }
    String found = atEnd() ? "nothing" : "'" + peek(0) + "'";
    return new InputError(here(), "Expected " + what + ", but found " + found + ".", hint);
  }
}
