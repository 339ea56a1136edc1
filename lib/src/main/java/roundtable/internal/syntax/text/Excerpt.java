package roundtable.internal.syntax.text;

import java.util.Set;

/** The line that an error is on, with carets under the place. */
final class Excerpt {
  private static final int BEFORE = 70;
  private static final int WIDTH = 110;
  private static final String INDENT = "  ";
  private static final Set<Character.UnicodeScript> WIDE =
      Set.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.HANGUL);

  private Excerpt() {}

  static String of(Span span) {
    String text = span.source().text();
    int lineStart = span.lineStart();
    int lineEnd = span.start();
    while (lineEnd < text.length() && !Source.isLineEnd(text.charAt(lineEnd))) {
      lineEnd++;
    }
    int from =
        lineEnd - lineStart <= WIDTH
            ? lineStart
            : codePointStart(text, Math.max(lineStart, span.start() - BEFORE));
    int to = codePointStart(text, Math.min(lineEnd, from + WIDTH));
    int markEnd = Math.max(span.start(), Math.min(span.end(), to));

    String before =
        (from > lineStart ? "..." : "") + shown(text, from, span.start()).stripLeading();
    String marked = shown(text, span.start(), markEnd);
    String after = shown(text, markEnd, to) + (to < lineEnd ? "..." : "");
    return (INDENT + before + marked + after).stripTrailing()
        + "\n"
        + INDENT
        + " ".repeat(width(before))
        + "^".repeat(Math.max(1, width(marked)));
  }

  /** Moves an offset that would split a surrogate pair. */
  private static int codePointStart(String text, int offset) {
    return offset > 0
            && offset < text.length()
            && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset))
        ? offset - 1
        : offset;
  }

  /**
   * The text made safe to show: tabs become spaces, so that carets line up, and control characters
   * are replaced.
   */
  private static String shown(String text, int from, int to) {
    StringBuilder shown = new StringBuilder();
    for (int c : text.substring(from, to).codePoints().toArray()) {
      if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        shown.append(' ');
      } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
        shown.append('\uFFFD');
      } else if (Character.getType(c) != Character.FORMAT) {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  private static int width(String text) {
    return text.codePoints().map(Excerpt::columns).sum();
  }

  private static int columns(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return (c >= 0xFF01 && c <= 0xFF60) || WIDE.contains(Character.UnicodeScript.of(c)) ? 2 : 1;
  }
}
