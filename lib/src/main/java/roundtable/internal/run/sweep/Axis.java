package roundtable.internal.run.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import roundtable.Fraction;
import roundtable.internal.report.text.Numerals;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Something that a sweep varies, and its values as text. */
public record Axis(String name, List<String> values) {
  public static final int MAX_SETTINGS = 10_000;

  private static final String FORM = "Write, for example: n=3..6, speculative=true,false";
  private static final Pattern HEAD =
      Pattern.compile("(?<![^\\s,])([\\p{L}_][\\p{L}\\p{N}_]*+)\\s*+=(?![=>])");
  private static final Pattern RANGE =
      Pattern.compile("(.*?)\\s*(?:\\.\\.|…)\\s*(.*?)(?:\\s+step\\s+(.*))?", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("(-?\\d{1,30}(?:\\.\\d{1,30})?)(?:\\s*/\\s*(0*[1-9]\\d{0,29}))?");

  /** Reads text like {@code n=3..6, heads=1/2,3/4, loss=0..1 step 1/4}. */
  public static List<Axis> parse(String text) {
    Source source = new Source("sweep", text);
    List<MatchResult> heads = HEAD.matcher(text).results().toList();
    if (heads.isEmpty() || !text.substring(0, heads.get(0).start()).isBlank()) {
      throw new InputError(
          text.isBlank()
              ? null
              : new Span(source, 0, heads.isEmpty() ? text.length() : heads.get(0).start()),
          "A sweep needs a name and its values.",
          FORM);
    }
    List<Axis> axes = new ArrayList<>();
    for (int i = 0; i < heads.size(); i++) {
      MatchResult head = heads.get(i);
      Span name = new Span(source, head.start(1), head.end(1));
      Set<String> values = new LinkedHashSet<>();
      int end = i + 1 < heads.size() ? heads.get(i + 1).start() : text.length();
      items(source, head.end(), end).forEach(item -> values.addAll(values(item)));
      if (values.isEmpty()) {
        throw new InputError(name, name.text() + " has no values.", FORM);
      } else if (axes.stream().anyMatch(axis -> axis.name.equals(name.text()))) {
        throw new InputError(name, name.text() + " is swept twice.");
      }
      axes.add(new Axis(name.text(), List.copyOf(values)));
    }
    return List.copyOf(axes);
  }

  /** The parts between the commas that are outside parentheses. */
  private static List<Span> items(Source source, int from, int to) {
    List<Span> items = new ArrayList<>();
    for (int at = from, start = from, depth = 0; at <= to; at++) {
      char letter = at < to ? source.text().charAt(at) : ',';
      depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
      if (at == to || (letter == ',' && depth == 0)) {
        items.add(new Span(source, start, at));
        start = at + 1;
      }
    }
    return items.stream().filter(item -> !item.text().isBlank()).toList();
  }

  private static List<String> values(Span item) {
    String text = item.text().strip();
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      Parser.expression(new Source("a value of the sweep", text));
      return List.of(text);
    }
    Fraction low = bound(range.group(1), item);
    Fraction high = bound(range.group(2), item);
    Fraction step = range.group(3) == null ? Fraction.ONE : bound(range.group(3), item);
    if (step.signum() <= 0) {
      throw new InputError(item, "The step must be positive.");
    } else if (low.compareTo(high) > 0) {
      throw new InputError(item, "This range is empty.", "Write the smaller number first.");
    } else if (range.group(3) == null && !(low.isInteger() && high.isInteger())) {
      throw new InputError(
          item, "A range of fractions needs a step.", "Write, for example: 1/2..1 step 1/8");
    }
    List<String> values = new ArrayList<>();
    for (Fraction value = low; value.compareTo(high) <= 0; value = value.plus(step)) {
      if (values.size() == MAX_SETTINGS) {
        throw new InputError(item, "This range has more than 10,000 values.");
      }
      values.add(value.toString());
    }
    return values;
  }

  private static Fraction bound(String text, Span range) {
    return number(text)
        .orElseThrow(
            () ->
                new InputError(
                    range, "The ends and the step of a range must be plain numbers.", FORM));
  }

  /** The value of text like 3, 0.75 or 3/4. */
  static Optional<Fraction> number(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return Optional.empty();
    }
    Fraction value = Numerals.exact(new BigDecimal(number.group(1)));
    return Optional.of(
        number.group(2) == null
            ? value
            : value.dividedBy(Numerals.exact(new BigDecimal(number.group(2)))));
  }

  /** Every combination of values, the last axis changing fastest. */
  public static List<List<String>> combinations(List<Axis> axes) {
    List<List<String>> all = List.of(List.of());
    for (Axis axis : axes) {
      if ((long) all.size() * axis.values.size() > MAX_SETTINGS) {
        throw new InputError(
            null, "The sweep has more than 10,000 settings.", "Split it, or use fewer values.");
      }
      List<List<String>> longer = new ArrayList<>();
      for (List<String> start : all) {
        axis.values.forEach(
            value -> longer.add(Stream.concat(start.stream(), Stream.of(value)).toList()));
      }
      all = longer;
    }
    return all;
  }
}
