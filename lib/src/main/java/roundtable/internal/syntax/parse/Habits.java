package roundtable.internal.syntax.parse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import roundtable.internal.syntax.parse.PhrasePattern.Match;
import roundtable.internal.syntax.parse.PhrasePattern.Range;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/**
 * Recognises a habit from a textbook or another language at the place of an error, and restates the
 * user's phrase in this language. The habits are the rows of {@link HabitTable}. Only hints come
 * from here, so a habit never changes what is accepted.
 */
public final class Habits {
  /** What went wrong at the place, which decides the rows that apply. */
  public enum Symptom {
    SYNTAX,
    UNKNOWN_NAME,
    NOT_A_FORMULA,
    NOT_A_NUMBER,
    GROUP_FOR_AGENT,
    AGENT_FOR_VALUE,
    NOT_A_DEF,
    NOT_AN_ARRAY
  }

  /** Characters on each side of the error that are looked at. It bounds the matching. */
  private static final int REACH = 160;

  private static final Pattern CAPTURE = Pattern.compile("\\$([a-z])");

  private final Source source;
  private final TokenSlice line;
  private final Range culprit;

  private Habits(Span span) {
    this.source = span.source();
    String text = source.text();
    int from = span.start();
    while (from > Math.max(0, span.start() - REACH) && !Source.isLineEnd(text.charAt(from - 1))) {
      from--;
    }
    int to = span.start();
    while (to < Math.min(text.length(), span.start() + REACH)
        && !Source.isLineEnd(text.charAt(to))) {
      to++;
    }
    this.line = TokenSlice.of("line", text.substring(from, to));
    int start = span.start() - from;
    int end = span.end() - from;
    // An error at the end of a line has no width, and belongs to the last token.
    int first = (int) line.tokens().stream().filter(token -> token.end() <= start).count();
    int last = (int) line.tokens().stream().filter(token -> token.start() < end).count();
    this.culprit = new Range(Math.max(0, Math.min(first, last - 1)), last);
  }

  /** The hint for an error at this place, if a habit explains it. */
  public static Optional<String> hint(Symptom symptom, Span span) {
    return new Habits(span).hint(symptom);
  }

  /** The same syntax error, with a habit's hint if there is one. */
  static InputError advised(InputError error) {
    Span span = error.span();
    return span == null
        ? error
        : hint(Symptom.SYNTAX, span)
            .map(hint -> new InputError(span, error.problem(), hint))
            .orElse(error);
  }

  private Optional<String> hint(Symptom symptom) {
    for (HabitTable.Row row : HabitTable.rows(symptom)) {
      int first = symptom == Symptom.UNKNOWN_NAME ? culprit.from() : 0;
      for (int start = first; start <= culprit.from() && start < line.size(); start++) {
        Match match = row.pattern().match(line, start, culprit);
        if (match != null && match.whole().to() > culprit.from()) {
          String phrase = line.slice(start, match.whole().to()).text();
          String fix = "Write " + filled(row.fix(), match) + " instead of " + phrase + ".";
          return Optional.of((fix + " " + filled(row.note(), match)).strip());
        }
      }
    }
    return Optional.empty();
  }

  private String filled(String template, Match match) {
    return CAPTURE
        .matcher(template)
        .replaceAll(
            capture -> {
              char letter = capture.group(1).charAt(0);
              Range range = match.phrases().get(letter);
              if (range == null) {
                return Matcher.quoteReplacement(String.valueOf(match.words().get(letter)));
              }
              boolean argument =
                  template.substring(0, capture.start()).matches(".*[(,:] ?")
                      && template.substring(capture.end()).matches("[,)].*");
              return Matcher.quoteReplacement(
                  restated(argument ? PhrasePattern.bare(line, range) : range));
            });
  }

  /** A part of the phrase, with the habits inside it mended too. */
  private String restated(Range range) {
    StringBuilder text = new StringBuilder();
    TokenSlice upToEnd = line.slice(0, range.to());
    for (int at = range.from(), next; at < range.to(); at = next) {
      text.append(at == range.from() || line.touches(at) ? "" : " ");
      String part = line.slice(at, at + 1).text();
      next = at + 1;
      for (HabitTable.Row row : HabitTable.rows(Symptom.UNKNOWN_NAME)) {
        Match match = row.pattern().match(upToEnd, at, null);
        if (match != null && !(HabitTable.isAboutAName(row) && isDeclared(line.get(at)))) {
          part = filled(row.fix(), match);
          next = match.whole().to();
          break;
        }
      }
      text.append(part);
    }
    return text.toString();
  }

  private boolean isDeclared(Token name) {
    return Pattern.compile(
            "\\b(def|var|fresh|param|agent|type)\\s+" + Pattern.quote(name.text()) + "\\b")
        .matcher(source.text())
        .find();
  }
}
