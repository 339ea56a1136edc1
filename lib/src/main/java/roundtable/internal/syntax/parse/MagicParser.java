package roundtable.internal.syntax.parse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.ast.MagicRequest;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * Reads the clauses that a magic adds to a question. No formula has two names in a row, so a word
 * such as {@code with} is a keyword before a name, and is otherwise free as a user's own name. A
 * clause that has been read is replaced by spaces, so that errors in the rest keep their lines.
 */
public final class MagicParser {
  private static final String[] INFIX = {"and", "or", "xor", "in", "div", "where", "given"};
  private static final String[] ARITHMETIC = {"+", "-", "*", "/", "%"};
  private static final String[] CLAUSES = {"with", "under", "expect"};

  private TokenSlice in;

  private MagicParser(String text) {
    char[] plain = blank(text).toCharArray();
    for (Token token : TokenSlice.of("magic", text).tokens()) {
      text.getChars(token.start(), token.end(), plain, token.start());
    }
    in = TokenSlice.of("magic", new String(plain));
  }

  /** The first word is the model if it is one of these names, and does not start a formula. */
  public static MagicRequest request(String text, Set<String> models) {
    MagicParser parser = new MagicParser(text);
    String model = parser.model(models);
    String semantics = parser.semantics();
    Map<String, String> settings = parser.settings();
    TokenSlice rest = parser.in;
    String all = rest.source().text();
    Token last = rest.get(rest.size() - 1);
    int end = last.is(",") ? last.start() : last.end();
    int start = 0;
    while (start < end && all.charAt(start) == ' ') {
      start++;
    }
    return new MagicRequest(model, all.substring(start, end), settings, semantics);
  }

  /**
   * Puts a title that starts the text in quotes, so that no part of it is read as a clause or a
   * comment. A title that is a formula stays bare.
   */
  public static String quoteTitle(String text, Collection<String> titles) {
    String line = text.strip();
    return titles.stream()
        .filter(
            title ->
                line.startsWith(title)
                    && (!isFormula(title) || title.contains("//") || title.contains("/*")))
        .filter(title -> line.equals(title) || startsClause(line.substring(title.length())))
        .max(Comparator.comparingInt(String::length))
        .map(title -> '"' + title + '"' + line.substring(title.length()))
        .orElse(text);
  }

  private static boolean startsClause(String text) {
    return text.startsWith(" ") && TokenSlice.of("magic", text).is(0, CLAUSES);
  }

  /** Whether the text starts {@code NAME where}. */
  public static boolean startsWithCondition(String text) {
    return TokenSlice.of("magic", text).is(1, "where");
  }

  private String model(Set<String> models) {
    boolean operand = in.is(1, Token.Kind.NUMBER) || (startsOperand(1) && !in.is(1, INFIX));
    boolean apart = !in.touches(1) && (in.is(1, "where") || operand);
    boolean named =
        in.get(0).isName() && (in.size() == 1 || apart) && models.contains(in.slice(0, 1).text());
    return named ? take(0, 0, 1).text() : "";
  }

  private String semantics() {
    int under =
        keyword(0, "under", i -> in.get(i).isName() && !in.is(i, INFIX) && !in.is(i, "with"));
    if (under < 0) {
      return "";
    }
    int end = under + 2;
    while (in.touches(end) && (in.get(end).isName() || in.is(end, "-"))) {
      end++;
    }
    return take(under, under + 1, end).text();
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    IntPredicate setting =
        i -> in.get(i).isName() && (in.is(i + 1, "=", "==") || i + 1 == in.size());
    for (int with = keyword(0, "with", setting); with >= 0; with = keyword(with, "with", setting)) {
      int end = with + 1;
      for (int name = end;
          in.get(name).isName() && in.is(name + 1, "=") && endOfValue(name + 2) > name + 2; ) {
        end = endOfValue(name + 2);
        String param = in.slice(name, name + 1).text();
        if (settings.put(param, in.slice(name + 2, end).text()) != null) {
          throw new InputError(null, param + " is set twice.");
        }
        name = first(end, i -> !in.is(i, ","));
      }
      int line = first(end, i -> in.get(i).startsLine()) - end;
      if (end == with + 1
          || (line > 1 && in.is(end, ","))
          || (line == 2 && in.get(end).isName() && in.is(end + 1, "="))) {
        throw new InputError(null, "Write each setting as name=value, as in: with n=4, slots=4");
      }
      take(with, with, end);
    }
    return settings;
  }

  /** A setting's value has spaces only in parentheses and round arithmetic operators. */
  private int endOfValue(int start) {
    int end = start;
    while (end < in.size()
        && !in.is(end, ",", ")")
        && (end == start
            || in.touches(end)
            || (!in.get(end).startsLine()
                && (in.is(end, ARITHMETIC) || in.is(end - 1, ARITHMETIC))))) {
      end = in.is(end, "(") ? in.skip(end) : end + 1;
    }
    return end;
  }

  /** Finds {@code expect OUTCOME, …}. {@link QuestionParser#outcomes} reads the outcomes. */
  public static Optional<Clause> expectation(String text) {
    MagicParser parser = new MagicParser(text);
    int expect = parser.keyword(0, "expect", parser::startsOutcomes);
    if (expect < 0) {
      return Optional.empty();
    }
    Span outcomes = parser.take(expect, expect + 1, parser.endOfOutcomes(expect + 1));
    if (parser.keyword(expect, "expect", parser::startsOutcomes) >= 0) {
      throw new InputError(null, "Write expect once, with commas between the outcomes.");
    }
    return Optional.of(new Clause(outcomes, parser.in.source().text()));
  }

  private boolean startsOutcomes(int i) {
    int end = endOfOutcomes(i);
    if (end == i || in.get(i).startsLine() || in.is(i, INFIX) || in.is(i, CLAUSES)) {
      return false;
    }
    // In "x == expect -1" and "expect -1 == x", a variable named expect has 1 taken from it.
    return !in.is(i, "-")
        || ((i == 1 || in.followsOperand(i - 1) || in.is(i - 2, ","))
            && (end == in.size() || in.is(end, CLAUSES)));
  }

  private int endOfOutcomes(int start) {
    int end = endOfOutcome(start);
    while (end > start
        && in.is(end, ",")
        && !in.get(end).startsLine()
        && endOfOutcome(end + 1) > end + 1) {
      end = endOfOutcome(end + 1);
    }
    return end;
  }

  private int endOfOutcome(int start) {
    if (in.is(start, "{")) {
      return in.skip(start);
    }
    int word = in.is(start, "-") && in.is(start + 1, Token.Kind.NUMBER) ? start + 1 : start;
    int end =
        first(
            word,
            i ->
                (i > word && !in.touches(i))
                    || (in.is(i, Token.Kind.SYMBOL) && !in.is(i, ".", "..")));
    return end > word && in.is(end, "/") && in.is(end + 1, Token.Kind.NUMBER) ? end + 2 : end;
  }

  /** Finds a final {@code as NAME}. The name is empty if the text ends with {@code as}. */
  public static Optional<Clause> alias(String text) {
    TokenSlice in = TokenSlice.of("magic", text);
    int as =
        IntStream.range(0, in.size())
            .filter(
                i ->
                    in.is(i, "as")
                        && !in.touches(i)
                        && !in.touches(i + 1)
                        && in.endOfWord(i + 1) >= in.size())
            .findFirst()
            .orElse(in.size());
    return as == in.size()
        ? Optional.empty()
        : Optional.of(new Clause(in.from(as + 1).span(), text.substring(0, in.get(as).start())));
  }

  /** Finds the axes of a sweep. They end at a space between two operands. */
  public static Clause axes(String text) {
    MagicParser parser = new MagicParser(text);
    TokenSlice in = parser.in;
    int head = in.find(0, in::startsSetting);
    int start = head == in.size() ? 0 : head;
    int end =
        in.find(
            in.skip(start),
            i ->
                !in.touches(i)
                    && parser.startsOperand(i)
                    && !in.startsSetting(i)
                    && (in.is(i - 1, ")") || !in.is(i - 1, Token.Kind.SYMBOL))
                    && !parser.joinsValue(i - 1)
                    && !parser.joinsValue(i));
    Span axes = in.slice(start, end).span();
    return new Clause(axes, (text.substring(0, axes.start()) + text.substring(axes.end())).strip());
  }

  private boolean joinsValue(int i) {
    return in.is(i, "step", "div") && !in.touches(i) && !in.touches(i + 1) && i + 1 < in.size();
  }

  /**
   * The question as selectors for {@link QuestionParser#selector}, perhaps mistyped ones. It is
   * empty if the question is a formula.
   *
   * @param checks the names and titles of the model's checks
   * @param others every name that means something in a formula
   */
  public static Optional<List<String>> selectors(
      String question, Collection<String> checks, Set<String> others) {
    TokenSlice in = TokenSlice.of("magic", question);
    if (checks.contains(question.strip())
        && !(others.containsAll(names(question)) && isFormula(question))) {
      return Optional.of(List.of(question.strip()));
    }
    List<String> selectors = new ArrayList<>();
    for (int start = 0, end; start < in.size(); start = end) {
      end = start + 1;
      String name = in.get(start).text();
      if (in.is(start, Token.Kind.QUOTED)) {
        selectors.add(QuestionParser.selector(in.slice(start, end).text(), checks).name());
      } else if (!checks.contains(name)
          && Habits.hint(Habits.Symptom.UNKNOWN_NAME, in.slice(start, end).span()).isPresent()) {
        return Optional.empty();
      } else if (in.get(start).isName() && (checks.contains(name) || !others.contains(name))) {
        if (in.is(end, "(")
            && (in.touches(end) || (checks.contains(name) && !others.contains(name)))) {
          end = in.find(end + 1, i -> in.is(i, "(", ")", ":")) + 1;
          if (!in.is(end - 1, ")")) {
            return Optional.empty();
          }
        }
        selectors.add(in.slice(start, end).text());
      } else if (!in.is(start, ",") || end == in.size()) {
        return Optional.empty();
      }
    }
    return Optional.of(selectors);
  }

  private static boolean isFormula(String text) {
    try {
      return Parser.question(new Source("formula", text)).body() != null;
    } catch (InputError e) {
      return false;
    }
  }

  /** The parts of a text that spaces or comments divide, as in the heading of {@code %%model}. */
  public static List<String> words(String text) {
    TokenSlice in = TokenSlice.of("magic", text);
    return IntStream.range(0, in.size())
        .filter(i -> !in.touches(i))
        .mapToObj(i -> in.slice(i, in.endOfWord(i)).text())
        .toList();
  }

  /** The items of {@code timeout = 10s, memory=1g}, each without spaces. */
  public static List<String> limits(String text) {
    TokenSlice in = TokenSlice.of("magic", text);
    List<String> limits = new ArrayList<>();
    for (TokenSlice item : in.items()) {
      for (int start = 0, end; start < item.size(); start = end) {
        end =
            item.find(start + 1, i -> !item.touches(i) && !item.is(i, "=") && !item.is(i - 1, "="));
        limits.add(item.slice(start, end).compact());
      }
    }
    return limits;
  }

  /** The names in a text that may be half typed. */
  public static List<String> names(String text) {
    return TokenSlice.of("magic", text).tokens().stream()
        .filter(Token::isName)
        .map(Token::text)
        .toList();
  }

  /** Whether a name typed after this text would belong to the clause with this keyword. */
  public static boolean awaitsName(String typed, String keyword) {
    TokenSlice in = TokenSlice.of("magic", typed);
    int last = in.size() - 1;
    return in.is(last, ",")
        ? keyword.equals("with") && names(typed).contains(keyword)
        : in.is(last, keyword) && in.isSetApart(last) && in.get(last).end() < typed.length();
  }

  private boolean startsOperand(int i) {
    return in.get(i).isName()
        || in.is(i, "(", "!", "<<")
        || (in.is(i, "<") && in.is(i + 1, "!"))
        || (in.is(i, "[", "{") && !in.touches(i))
        || in.is(i, Token.Kind.QUOTED);
  }

  /** Where this word first stands apart before a token that passes the test, or else -1. */
  private int keyword(int from, String word, IntPredicate next) {
    int found =
        first(
            from,
            i -> in.is(i, word) && in.isSetApart(i) && !in.touches(i + 1) && next.test(i + 1));
    return found == in.size() ? -1 : found;
  }

  private int first(int from, IntPredicate test) {
    return IntStream.range(from, in.size()).filter(test).findFirst().orElse(in.size());
  }

  /** Erases a clause, and returns the place that its content had. */
  private Span take(int start, int content, int end) {
    Span taken = in.slice(content, end).span();
    Span clause = in.slice(start, end).span();
    StringBuilder text = new StringBuilder(in.source().text());
    in =
        TokenSlice.of(
            "magic", text.replace(clause.start(), clause.end(), blank(clause.text())).toString());
    return taken;
  }

  private static String blank(String text) {
    char[] blank = text.toCharArray();
    for (int i = 0; i < blank.length; i++) {
      blank[i] = Source.isLineEnd(blank[i]) || blank[i] == '\t' ? blank[i] : ' ';
    }
    return new String(blank);
  }
}
