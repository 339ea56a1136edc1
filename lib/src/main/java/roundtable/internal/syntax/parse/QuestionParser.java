package roundtable.internal.syntax.parse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.CheckQuestion;
import roundtable.internal.syntax.ast.ExpectedOutcome;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.ast.Selector;
import roundtable.internal.syntax.ast.SweptName;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * Reads what is asked of a model, for the API and the magics alike. Formulas inside a question are
 * left to {@link Parser}, and the clauses that only magics have to {@code MagicParser}. A keyword
 * is one only where a user's name cannot stand. Every fault is an {@link InputError}.
 */
public final class QuestionParser {
  private static final String AXES = "Write, for example: n=3..6, speculative=true,false";
  private static final int MOST_VALUES = 10_000;

  private QuestionParser() {}

  /** Reads {@code [at T:] AGENT [about e1, e2] [at T] [where ψ]}. Errors show the example. */
  public static PictureQuestion picture(String text, String example) {
    PictureQuestion question = clauses(text, example, false);
    if (question.who() == null) {
      throw new InputError(null, "Say which agent is meant.", "Write, for example: " + example);
    }
    return question;
  }

  /** As {@link #picture}, but the agents are optional, and there may be a {@code shade φ}. */
  public static PictureQuestion worlds(String text) {
    return clauses(text, "C about payer shade K(C[1], payer != 0) at 1", true);
  }

  private static PictureQuestion clauses(String text, String example, boolean shades) {
    String hint = "Write, for example: " + example;
    Map<String, Span> parts = new HashMap<>();
    TokenSlice rest = TokenSlice.of("question", text);
    for (String keyword = ""; ; ) {
      TokenSlice in = rest;
      boolean first = keyword.isEmpty() && parts.isEmpty();
      boolean time = keyword.equals("at");
      boolean condition = keyword.equals("where");
      boolean leads = keyword.isEmpty() && !parts.containsKey("");
      int end =
          in.find(
              0,
              i ->
                  in.is(i, "shade")
                      ? shades
                          && (in.followsOperand(i) || (i == 0 && leads && startsFormula(in, 1)))
                      : !condition
                          && (in.is(i, "about", "at", "where")
                              ? (i == 0 && first) || in.followsOperand(i)
                              : time && in.is(i, ":")));
      Span part = in.slice(0, end).span();
      if (end == 0 && !keyword.isEmpty()) {
        throw new InputError(null, "Something must follow " + keyword + ".", hint);
      } else if (end > 0 && parts.put(keyword, part) != null) {
        throw new InputError(null, "Cannot place " + part.text() + ".", hint);
      } else if (end == in.size()) {
        break;
      }
      keyword = in.is(end, ":") ? "" : in.get(end).text();
      rest = in.from(end + 1);
    }
    return new PictureQuestion(
        parts.get(""), parts.get("about"), parts.get("shade"), parts.get("at"), parts.get("where"));
  }

  /**
   * Reads {@code [spec] NAME [where ψ]}, where the name may be a title or a binding. Null if the
   * text is empty.
   */
  public static @Nullable CheckQuestion check(String text, Collection<String> known) {
    TokenSlice in = TokenSlice.of("question", text);
    int where = in.find(1, i -> in.is(i, "where") && in.followsOperand(i));
    if (in.isEmpty() || where == in.size() - 1) {
      return null;
    } else if (known.contains(text.strip())) {
      return new CheckQuestion(selector(text, known), false, null);
    }
    Span condition = where == in.size() ? null : in.from(where + 1).span();
    if (where > 1 && in.is(0, "spec") && !in.touches(1)) {
      Selector named = selector(in.slice(1, where).text(), known);
      if (known.contains(named.name()) || where == 2) {
        return new CheckQuestion(named, true, condition);
      }
    }
    return new CheckQuestion(selector(in.slice(0, where).text(), known), false, condition);
  }

  /** Reads {@code [(binders):] e by AGENTS}, as a question whose condition is the agents. */
  public static Question computable(String text) {
    TokenSlice in = TokenSlice.of("question", text);
    int by = in.find(1, i -> in.is(i, "by") && in.followsOperand(i));
    Question question =
        by >= in.size() - 1
            ? null
            : Parser.question(new Source("formula", text.substring(0, in.get(by).start())));
    if (question == null
        || question.body() == null
        || question.time() != null
        || question.where() != null) {
      throw new InputError(
          null, "Say what is to be computed, and by whom.", "Write, for example: answer by Ann");
    }
    return new Question(
        question.binders(),
        null,
        question.body(),
        Parser.expression(new Source("the agent", in.from(by + 1).text())));
  }

  /** Whether the word before this index is a keyword, and not an agent of that name. */
  private static boolean startsFormula(TokenSlice in, int i) {
    return i < in.size() && !in.touches(i) && !in.is(i, "about", "at", "where", "shade", ",");
  }

  /**
   * Reads {@code name}, {@code name(1, n)} or a title, bare or in quotes. A title may be any text,
   * so the known names are tried first. Other text comes back whole as the name, for the caller to
   * refuse.
   */
  public static Selector selector(String text, Collection<String> known) {
    TokenSlice in = TokenSlice.of("check", text);
    if (known.contains(text.strip()) || in.isEmpty()) {
      return new Selector(new Span(in.source(), 0, text.length()), text.strip(), List.of());
    } else if (in.size() == 1 && in.is(0, Token.Kind.QUOTED)) {
      return new Selector(in.span(), in.text().substring(1, in.text().length() - 1), List.of());
    }
    int open = in.find(0, i -> in.is(i, "("));
    boolean bound =
        open > 0
            && open <= in.endOfWord(0)
            && in.is(in.size() - 1, ")")
            && in.skip(open) == in.size();
    if (known.contains(in.text()) || !bound) {
      return new Selector(in.span(), in.size() == 1 ? in.compact() : in.text(), List.of());
    }
    TokenSlice arguments = in.slice(open + 1, in.size() - 1);
    return new Selector(
        in.span(),
        in.slice(0, open).compact(),
        arguments.isEmpty()
            ? List.of()
            : arguments.items().stream().map(TokenSlice::compact).toList());
  }

  /**
   * Whether a text asks for the result with this name. Spaces, comments and quotes make no
   * difference, and a param in a binding stands for its value.
   */
  public static boolean selects(String text, String result, Map<String, String> params) {
    Selector selector = selector(text, List.of(result));
    List<String> binding =
        selector.arguments().stream().map(value -> params.getOrDefault(value, value)).toList();
    String bound =
        selector.name() + (binding.isEmpty() ? "" : "(" + String.join(",", binding) + ")");
    String wanted = TokenSlice.of("result", result).compact();
    return Stream.of(text, bound)
        .anyMatch(name -> TokenSlice.of("check", name).compact().equals(wanted));
  }

  /** Reads outcomes such as {@code holds, 15/16, 0.81, {(0, true)}}. */
  public static List<ExpectedOutcome> outcomes(String text) {
    List<ExpectedOutcome> outcomes = new ArrayList<>();
    for (TokenSlice item : TokenSlice.of("expectation", text).items()) {
      int digits = item.is(0, "-") ? 1 : 0;
      Optional<Fraction> number = item.number();
      long braces = item.tokens().stream().filter(token -> token.is("{") || token.is("}")).count();
      if (item.size() == 1 && item.is(0, "holds", "fails", "unsupported")) {
        outcomes.add(new ExpectedOutcome.Word(item.span(), item.compact()));
      } else if (number.isPresent() && item.isWhole(digits)) {
        outcomes.add(new ExpectedOutcome.Exact(item.span(), number.get()));
      } else if (number.isPresent() && item.size() == digits + 1) {
        outcomes.add(new ExpectedOutcome.Rounded(item.span(), new BigDecimal(item.compact())));
      } else if (braces == 2 && item.is(0, "{") && item.is(item.size() - 1, "}")) {
        outcomes.add(
            new ExpectedOutcome.Tuples(item.span(), tuples(item.slice(1, item.size() - 1))));
      } else {
        throw new InputError(
            null,
            "Cannot expect \""
                + (item.isEmpty() || braces > 0 ? text.strip() : item.text())
                + "\". Write holds, fails, unsupported, or a value such as 15/16, 0.81 or {1, 2}.");
      }
    }
    return outcomes;
  }

  /** The commas between tuples are optional, and so are the parentheses round a single value. */
  private static Set<String> tuples(TokenSlice in) {
    Set<String> tuples = new HashSet<>();
    for (int start = 0, end; start < in.size(); start = end) {
      end = start + 1;
      if (in.is(start, "(")) {
        int close = in.find(end, i -> in.is(i, "(", ")"));
        if (in.is(close, ")")) {
          tuples.add(in.slice(end, close).compact());
          end = close + 1;
        }
      } else if (!in.is(start, ",", ")")) {
        while (end < in.size()
            && !in.is(end, ",", "(", ")")
            && (in.touches(end) || in.is(end - 1, "-"))) {
          end++;
        }
        tuples.add(in.slice(start, end).compact());
      }
    }
    return Set.copyOf(tuples);
  }

  /** Reads the axes of a sweep, such as {@code n=3..6, heads=1/2,3/4, loss=0..1 step 1/4}. */
  public static List<SweptName> axes(String text) {
    TokenSlice in = TokenSlice.of("sweep", text);
    int first = in.find(0, in::startsSetting);
    if (first > 0 || in.isEmpty()) {
      int end = first == in.size() ? text.length() : in.get(first).start();
      throw new InputError(
          text.isBlank() ? null : new Span(in.source(), 0, end),
          "A sweep needs a name and its values.",
          AXES);
    }
    List<SweptName> axes = new ArrayList<>();
    for (int start = 0, end; start < in.size(); start = end) {
      end = in.find(start + 2, in::startsSetting);
      String name = in.get(start).text();
      Span span = in.slice(start, start + 1).span();
      List<String> values =
          in.slice(start + 2, end).items().stream()
              .filter(item -> !item.isEmpty())
              .flatMap(item -> values(item).stream())
              .distinct()
              .toList();
      if (values.isEmpty()) {
        throw new InputError(span, name + " has no values.", AXES);
      } else if (axes.stream().anyMatch(axis -> axis.name().equals(name))) {
        throw new InputError(span, name + " is swept twice.");
      }
      axes.add(new SweptName(span, name, values));
    }
    return List.copyOf(axes);
  }

  /** One expression, or the members of {@code low..high [step s]}. */
  private static List<String> values(TokenSlice item) {
    int dots = item.find(0, i -> item.is(i, ".."));
    if (dots == item.size()) {
      Parser.expression(new Source("a value of the sweep", item.text()));
      return List.of(item.text());
    }
    int word = item.find(dots, i -> item.is(i, "step"));
    Fraction low = bound(item.slice(0, dots), item);
    Fraction high = bound(item.slice(dots + 1, word), item);
    Fraction step = word == item.size() ? Fraction.ONE : bound(item.from(word + 1), item);
    if (step.signum() <= 0) {
      throw new InputError(item.span(), "The step must be positive.");
    } else if (low.compareTo(high) > 0) {
      throw new InputError(item.span(), "This range is empty.", "Write the smaller number first.");
    } else if (word == item.size() && !(low.isInteger() && high.isInteger())) {
      throw new InputError(
          item.span(), "A range of fractions needs a step.", "Write, for example: 1/2..1 step 1/8");
    }
    List<String> values = new ArrayList<>();
    for (Fraction value = low; value.compareTo(high) <= 0; value = value.plus(step)) {
      if (values.size() == MOST_VALUES) {
        throw new InputError(item.span(), "This range has more than 10,000 values.");
      }
      values.add(value.toString());
    }
    return values;
  }

  private static Fraction bound(TokenSlice bound, TokenSlice range) {
    return bound
        .number()
        .orElseThrow(
            () ->
                new InputError(
                    range.span(), "The ends and the step of a range must be plain numbers.", AXES));
  }

  /** The value of text such as 3, -0.75 or 3/4. */
  public static Optional<Fraction> number(String text) {
    return TokenSlice.of("number", text).number();
  }

  /** The value of a horizon: a whole number of at most nine digits. */
  public static OptionalInt ticks(String text) {
    TokenSlice in = TokenSlice.of("horizon", text);
    return in.size() == 1 && in.isWhole(0) && in.compact().length() <= 9
        ? OptionalInt.of(Integer.parseInt(in.compact()))
        : OptionalInt.empty();
  }
}
