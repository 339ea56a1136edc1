package roundtable.internal.syntax.parse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.SyntaxLimits;
import roundtable.internal.syntax.text.Typography;

/** Splits a text into tokens. It knows no keywords: the parser tells them by their place. */
public final class Lexer {
  private static final String STROKE = "\u0338";

  /** Longest first. The odd ones are what long arrows and ≠ become when copied out of a PDF. */
  private static final List<String> SYMBOLS =
      List.of(
          "<->",
          "<=>",
          "???",
          "=->",
          "-->",
          "⇐->",
          "←->",
          ":=",
          "<<",
          ">>",
          "==",
          "!=",
          "<=",
          ">=",
          "->",
          "=>",
          "&&",
          "||",
          "..",
          "=" + STROKE,
          STROKE + "=",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          ":",
          ".",
          "@",
          "?",
          "!",
          "^",
          "=",
          "<",
          ">",
          "+",
          "-",
          "*",
          "/",
          "%");

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "<=>",
          "<->",
          "⇐->",
          "<->",
          "←->",
          "<->",
          "=>",
          "->",
          "=->",
          "->",
          "-->",
          "->",
          "=" + STROKE,
          "!=",
          STROKE + "=",
          "!=");

  private final Source source;
  private final Typography plain;
  private final String text;
  private final boolean lenient;
  private final List<Token> tokens = new ArrayList<>();
  private int position;
  private boolean startsLine = true;

  private Lexer(Source source, boolean lenient) {
    this.lenient = lenient;
    this.source = source;
    this.plain = new Typography(source.text());
    this.text = plain.text();
  }

  /** The last token is always of the kind {@code END}. */
  public static List<Token> tokens(Source source) {
    if (source.text().length() > SyntaxLimits.TEXT_LENGTH) {
      throw Source.tooLong(source.name());
    }
    return new Lexer(source, false).scan();
  }

  /**
   * The tokens of a question, which may hold titles and other text outside the language. Nothing is
   * refused here, so that the parser of each part can report the fault in its own words.
   */
  static List<Token> lenientTokens(Source source) {
    return new Lexer(source, true).scan();
  }

  private List<Token> scan() {
    while (skipBlanks()) {
      int start = position;
      int c = text.codePointAt(start);
      try {
        if (c == '_' || Character.isLetter(c)) {
          name(start);
        } else if (isDigit(start)) {
          number(start);
        } else if (!(lenient && quoted(start))) {
          symbol(start, c);
        }
      } catch (InputError e) {
        if (!lenient) {
          throw e;
        }
        position = Math.max(position, start + Character.charCount(c));
        add(Token.Kind.UNKNOWN, text.substring(start, position), start);
      }
    }
    int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end();
    tokens.add(new Token(Token.Kind.END, "", end, end, true));
    return tokens;
  }

  /** Returns whether a token follows. */
  private boolean skipBlanks() {
    while (position < text.length()) {
      char c = text.charAt(position);
      if (Source.isLineEnd(c)) {
        startsLine = true;
        position++;
      } else if (Character.isWhitespace(c) || c == 0x1A) { // DOS editors end a file with Ctrl-Z.
        position++;
      } else if (text.startsWith("//", position)) {
        while (position < text.length() && !Source.isLineEnd(text.charAt(position))) {
          position++;
        }
      } else if (text.startsWith("/*", position)) {
        int close = text.indexOf("*/", position + 2);
        if (close < 0 && lenient) {
          return true;
        } else if (close < 0) {
          throw error(position, position + 2, "This comment is never closed.", "End it with */.");
        }
        position = close + 2;
      } else {
        return true;
      }
    }
    return false;
  }

  /** Reads text in quotes on one line, if that starts here. */
  private boolean quoted(int start) {
    int style = "\"'“‘".indexOf(text.charAt(start));
    for (int i = start + 1;
        style >= 0 && i < text.length() && !Source.isLineEnd(text.charAt(i));
        i++) {
      if (text.charAt(i) == "\"'”’".charAt(style)) {
        position = i + 1;
        add(Token.Kind.QUOTED, text.substring(start, position), start);
        return true;
      }
    }
    return false;
  }

  private void name(int start) {
    while (continuesName()) {
      position += Character.charCount(text.codePointAt(position));
    }
    String name = spelling(start);
    add(
        Token.Kind.NAME,
        Typography.isAscii(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFC),
        start);
  }

  private boolean continuesName() {
    if (position == text.length() || text.startsWith(STROKE, position)) {
      return false;
    }
    int c = text.codePointAt(position);
    int type = Character.getType(c);
    return c == '_'
        || Character.isLetterOrDigit(c)
        || (c >= '₀' && c <= '₉')
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private void number(int start) {
    skipDigits();
    if (text.startsWith(".", position) && isDigit(position + 1)) {
      position++;
      skipDigits();
    }
    if (continuesName()) {
      throw error(
          start,
          position + 1,
          "A letter follows this number directly.",
          "A name starts with a letter, and a product is written with *.");
    }
    add(Token.Kind.NUMBER, spelling(start), start);
  }

  private void skipDigits() {
    while (isDigit(position)) {
      position++;
    }
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private String spelling(int start) {
    if (position - start > SyntaxLimits.TOKEN_LENGTH) {
      throw error(
          start,
          position,
          "A name or number may have at most " + SyntaxLimits.TOKEN_LENGTH + " characters.",
          null);
    }
    return text.substring(start, position);
  }

  private void symbol(int start, int c) {
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, start)) {
        position += symbol.length();
        add(Token.Kind.SYMBOL, SYNONYMS.getOrDefault(symbol, symbol), start);
        return;
      }
    }
    String code = String.format(Locale.ROOT, "U+%04X", c);
    boolean visible = !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
    String shown = visible ? "'" + Character.toString(c) + "'" : code;
    throw error(
        start,
        start + 1,
        "The character "
            + shown
            + (visible && c >= 0x80 ? " (" + code + ")" : "")
            + " has no meaning here.",
        advice(c));
  }

  private static @Nullable String advice(int c) {
    return switch (c) {
      case '&' -> "Write && for \"and\".";
      case '|' -> "Write || for \"or\", and Pr(φ given ψ) for a conditional probability.";
      case '~', '∼' -> "Write ! for \"not\".";
      case '\\' -> "Write && for \"and\" and || for \"or\".";
      case '#' -> "A comment starts with //.";
      case '"', '\'', '‘', '’', '“', '”', '′' ->
          "There are no strings, and a name has only letters, digits and _.";
      case '∀' -> "Write forall(i in 1..n: φ).";
      case '∃' -> "Write exists(i in 1..n: φ).";
      case '∑' -> "Write sum(i in 1..n: e).";
      case '∉' -> "Write !(e in {a, b}).";
      case '÷' -> "Write div to divide and round down, or / for an exact fraction.";
      case '≡' -> "Write <-> between formulas, or == between values.";
      case '←', '⇐' -> "Write := to assign, or turn the implication round and write ->.";
      case '²', '³' -> "Write a power as a product, such as n * n.";
      case '□' -> "Write G(φ) for \"always\".";
      case '◇', '◊', '♦' -> "Write F(φ) for \"eventually\".";
      case 0x1B -> "It starts a terminal's colour code. Copy the text without colours.";
      case 0, 0xFFFD -> "The text was damaged by a wrong encoding. Save the original as UTF-8.";
      default ->
          Character.getType(c) == Character.PRIVATE_USE || Character.isISOControl(c)
              ? "A symbol was probably lost in copying from a PDF. Type it again."
              : null;
    };
  }

  private void add(Token.Kind kind, String spelling, int start) {
    tokens.add(new Token(kind, spelling, plain.start(start), plain.end(position), startsLine));
    startsLine = false;
  }

  private InputError error(int start, int end, String problem, @Nullable String hint) {
    return new InputError(new Span(source, plain.start(start), plain.end(end)), problem, hint);
  }
}
