package roundtable.internal.syntax.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern over the tokens of one line. Its items have spaces between them, and a letter names
 * what an item captures.
 *
 * <table>
 *   <caption>Items</caption>
 *   <tr><td>{@code #x}<td>a name or a number
 *   <tr><td>{@code $x}<td>an operand, with its indices and arguments
 *   <tr><td>{@code +x}<td>operands joined by arithmetic
 *   <tr><td>{@code ~x}<td>everything up to the next connective
 *   <tr><td>{@code &x}<td>the same, if it starts with a word or a negation
 *   <tr><td>{@code *x}<td>as little as lets the rest match or, at the end, all of the phrase
 *   <tr><td>{@code /regex/xy}<td>one token; the letters capture the regex's groups
 *   <tr><td>{@code START}, {@code END}<td>the start of a statement, and the end of the line
 *   <tr><td>{@code @item}<td>the item, which must be just the place of the error
 *   <tr><td>{@code @@item}<td>the item, which must start or end where the error does
 * </table>
 *
 * Any other item is a token as it is spelt.
 */
final class PhrasePattern {
  /** The tokens from one index up to another. */
  record Range(int from, int to) {}

  /** Where a pattern matched, with the tokens and the parts of tokens that it captured. */
  record Match(Range whole, Map<Character, Range> phrases, Map<Character, String> words) {}

  private static final Set<String> KEYWORDS =
      Set.of("if", "else", "while", "for", "sees", "then", "where", "given", "implements");
  private static final Set<String> CONNECTIVES =
      Set.of("&&", "||", "->", "<->", "^", "and", "or", "xor", "&", "|", "\\", ",", "?", ":");

  private final List<String> items;

  PhrasePattern(String pattern) {
    this.items = List.of(pattern.split(" ", -1));
  }

  /** The match that starts at a token, or null. The culprit is the place of the error. */
  @Nullable Match match(TokenSlice line, int start, @Nullable Range culprit) {
    boolean suffix =
        line.is(start - 1, ".")
            || (line.is(start, "(", "[") && line.touches(start) && line.followsOperand(start));
    Attempt attempt = new Attempt(line, culprit);
    int end = suffix ? -1 : attempt.match(0, start);
    return end < 0 ? null : new Match(new Range(start, end), attempt.phrases, attempt.words);
  }

  /** The range without the parentheses that enclose all of it. */
  static Range bare(TokenSlice line, Range range) {
    return range.to - range.from > 2
            && line.is(range.from, "(")
            && line.skip(range.from) == range.to
        ? bare(line, new Range(range.from + 1, range.to - 1))
        : range;
  }

  private final class Attempt {
    final Map<Character, Range> phrases = new HashMap<>();
    final Map<Character, String> words = new HashMap<>();
    private final TokenSlice line;
    private final @Nullable Range culprit;

    Attempt(TokenSlice line, @Nullable Range culprit) {
      this.line = line;
      this.culprit = culprit;
    }

    /** The end of the items from this one on, or -1. */
    int match(int index, int at) {
      if (index == items.size()) {
        return at;
      }
      String marked = items.get(index);
      String item = marked.substring(marked.lastIndexOf('@') + 1);
      for (int end : ends(item, at, index == items.size() - 1)) {
        Range range = new Range(at, end);
        int rest = isPlaced(marked, range) ? match(index + 1, end) : -1;
        if (rest >= 0) {
          if (isCapture(item)) {
            phrases.put(item.charAt(1), range);
          }
          return rest;
        }
      }
      return -1;
    }

    private boolean isPlaced(String marked, Range range) {
      if (!marked.startsWith("@") || culprit == null) {
        return !marked.startsWith("@");
      }
      Range inner = bare(line, range);
      return marked.startsWith("@@")
          ? inner.from == culprit.from || inner.to == culprit.to
          : inner.equals(culprit);
    }

    /** Where the item can end, the likeliest place first. */
    private List<Integer> ends(String item, int at, boolean last) {
      if (item.equals("START")) {
        return when(at == 0 || line.is(at - 1, "{", "}", ";"), at);
      } else if (item.equals("END")) {
        return when(at == line.size(), at);
      } else if (!isCapture(item)) {
        return when(at < line.size() && isToken(item, line.get(at).text()), at + 1);
      }
      return switch (item.charAt(0)) {
        case '#' -> when(isWord(at), at + 1);
        case '$' -> operandEnds(at);
        case '+' -> sumEnds(at);
        case '~' ->
            phraseEnds(at, true).stream().sorted(Comparator.reverseOrder()).limit(1).toList();
        case '&' -> isWord(at) || line.is(at, "!", "not", "~") ? ends("~x", at, last) : List.of();
        default -> {
          List<Integer> ends = phraseEnds(at, false);
          yield last && !ends.isEmpty() ? ends.subList(ends.size() - 1, ends.size()) : ends;
        }
      };
    }

    private boolean isToken(String item, String text) {
      int close = item.lastIndexOf('/');
      if (close < 1) {
        return item.equals(text);
      }
      Matcher matcher = Pattern.compile(item.substring(1, close)).matcher(text);
      if (!matcher.matches()) {
        return false;
      }
      for (int group = 1; close + group < item.length(); group++) {
        words.put(item.charAt(close + group), matcher.group(group));
      }
      return true;
    }

    private boolean isWord(int at) {
      Token token = line.get(at);
      return token.kind() == Token.Kind.NUMBER
          || (token.isName()
              && !endsPhrase(at)
              && !token.is("not")
              && !ExpressionParser.joins(token));
    }

    private List<Integer> operandEnds(int at) {
      List<Integer> ends = new ArrayList<>();
      int end = isWord(at) || (line.is(at, "(", "[", "{") && !endsPhrase(at)) ? line.skip(at) : at;
      for (int last = at; end > last; ) {
        ends.add(0, end);
        last = end;
        if (line.is(end, "(", "[") && line.touches(end) && !endsPhrase(end)) {
          end = line.skip(end);
        } else if (line.is(end, ".", "@") && line.get(end + 1).isName() && line.touches(end + 1)) {
          end += 2;
        }
      }
      return ends;
    }

    private List<Integer> sumEnds(int at) {
      List<Integer> ends = new ArrayList<>();
      for (List<Integer> next = operandEnds(at); !next.isEmpty(); ) {
        int end = next.get(0);
        ends.add(0, end);
        next = line.is(end, "+", "-", "*", "/", "%", "div") ? operandEnds(end + 1) : List.of();
      }
      return ends;
    }

    private List<Integer> phraseEnds(int at, boolean clause) {
      List<Integer> ends = new ArrayList<>();
      if (clause
          && (line.is(at, ":=", ".", "..")
              || (ExpressionParser.joins(line.get(at)) && !line.is(at, "-", "<")))) {
        return ends;
      }
      for (int end = at;
          !endsPhrase(end) && !(clause && CONNECTIVES.contains(line.get(end).text())); ) {
        end = line.skip(end);
        ends.add(end);
      }
      return ends;
    }

    /** A block, a keyword, or a bracket that is not matched within the phrase. */
    private boolean endsPhrase(int at) {
      String text = line.get(at).text();
      return at >= line.size()
          || line.is(at, ")", "]", "}", ";")
          || (line.is(at, "(", "[", "{") && line.skip(at) == at + 1)
          || (line.is(at, "{") && !line.is(at - 1, "in", "∉", ",", "(", "="))
          || (line.is(at, ":") && at == line.size() - 1)
          || KEYWORDS.contains(text)
          || Parser.DECLARATIONS.contains(text);
    }
  }

  private static boolean isCapture(String item) {
    return item.length() == 2
        && "#$+~&*".indexOf(item.charAt(0)) >= 0
        && Character.isLetter(item.charAt(1));
  }

  private static List<Integer> when(boolean matches, int end) {
    return matches ? List.of(end) : List.of();
  }
}
