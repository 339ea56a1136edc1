package roundtable.internal.syntax.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import roundtable.Fraction;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Consecutive tokens of a question. An index outside the slice gives the {@code END} token. */
record TokenSlice(Source source, List<Token> tokens) {
  private static final Token END = new Token(Token.Kind.END, "", 0, 0, true);

  static TokenSlice of(String name, String text) {
    Source source = new Source(name, text);
    List<Token> tokens = Lexer.lenientTokens(source);
    return new TokenSlice(source, tokens.subList(0, tokens.size() - 1));
  }

  int size() {
    return tokens.size();
  }

  boolean isEmpty() {
    return tokens.isEmpty();
  }

  Token get(int i) {
    return i >= 0 && i < size() ? tokens.get(i) : END;
  }

  boolean is(int i, String... spellings) {
    return List.of(spellings).contains(get(i).text());
  }

  boolean is(int i, Token.Kind kind) {
    return get(i).kind() == kind;
  }

  TokenSlice slice(int from, int to) {
    return new TokenSlice(source, tokens.subList(from, to));
  }

  TokenSlice from(int from) {
    return slice(from, size());
  }

  Span span() {
    return new Span(source, get(0).start(), get(size() - 1).end());
  }

  /** The text as it was written. */
  String text() {
    return span().text();
  }

  /** The tokens' plain spellings, with a space only where two words would run together. */
  String compact() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size(); i++) {
      boolean words = i > 0 && !is(i - 1, Token.Kind.SYMBOL) && !is(i, Token.Kind.SYMBOL);
      text.append(words && !touches(i) ? " " : "").append(get(i).text());
    }
    return text.toString();
  }

  /** Whether this token follows the one before it with no space or comment between. */
  boolean touches(int i) {
    return i > 0 && i < size() && get(i - 1).end() >= get(i).start();
  }

  /** Whether a clause may start here: first, or after a space or a comma. */
  boolean isSetApart(int i) {
    return !touches(i) || is(i - 1, ",");
  }

  /** The index after the tokens that follow this one without a space. */
  int endOfWord(int i) {
    int end = i + 1;
    while (touches(end)) {
      end++;
    }
    return end;
  }

  /** The index after this token or, if it opens a bracket that is closed, after the closing one. */
  int skip(int i) {
    for (int at = i, depth = 0; at < size(); at++) {
      depth += is(at, "(", "[", "{") ? 1 : is(at, ")", "]", "}") ? -1 : 0;
      if (depth <= 0) {
        return at + 1;
      }
    }
    return i + 1;
  }

  /** The first index from this one on, outside brackets, that passes the test; or else the size. */
  int find(int from, IntPredicate test) {
    int i = from;
    while (i < size() && !test.test(i)) {
      i = skip(i);
    }
    return Math.min(i, size());
  }

  /** The parts between the commas that are outside brackets, empty ones included. */
  List<TokenSlice> items() {
    List<TokenSlice> items = new ArrayList<>();
    for (int start = 0, end; start <= size(); start = end + 1) {
      end = find(start, i -> is(i, ","));
      items.add(slice(start, end));
    }
    return items;
  }

  /** Whether an operand ends before this index. A word there cannot be a user's own name. */
  boolean followsOperand(int i) {
    // A word such as "or" is an operator after an operand, and a user's name anywhere else.
    int last = i - 1;
    while (get(last).isName() && ExpressionParser.joins(get(last))) {
      last--;
    }
    boolean operand =
        is(last, ")", "]", "}") || !(last < 0 || is(last, Token.Kind.SYMBOL) || is(last, "not"));
    return operand == ((i - last) % 2 == 1);
  }

  /** Whether {@code name=} starts here. */
  boolean startsSetting(int i) {
    return get(i).isName() && is(i + 1, "=") && isSetApart(i);
  }

  /** The value, if the slice is a number such as 3, -0.75 or 3/4. */
  Optional<Fraction> number() {
    int at = is(0, "-") ? 1 : 0;
    if (!is(at, Token.Kind.NUMBER)) {
      return Optional.empty();
    }
    BigDecimal above = new BigDecimal(slice(0, at + 1).compact());
    BigInteger below = size() == at + 1 ? BigInteger.ONE : BigInteger.ZERO;
    if (size() == at + 3 && is(at + 1, "/") && isWhole(at + 2)) {
      below = new BigInteger(get(at + 2).text());
    }
    return below.signum() == 0
        ? Optional.empty()
        : Optional.of(
            Fraction.of(above.unscaledValue(), BigInteger.TEN.pow(above.scale()).multiply(below)));
  }

  boolean isWhole(int i) {
    return is(i, Token.Kind.NUMBER) && !get(i).text().contains(".");
  }
}
