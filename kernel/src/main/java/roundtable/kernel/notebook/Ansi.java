package roundtable.kernel.notebook;

import static roundtable.internal.report.document.HtmlMarkup.escape;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Terminal output as HTML. Colours and emphasis become styles, and other escape codes go. */
final class Ansi {
  private static final Pattern CODE =
      Pattern.compile(
          "\\e(?:\\[([\\d;:]*+)m|\\[[0-?]*+[ -/]*+[@-~]?|][^\\a\\e\\n]*+(?:\\a|\\e\\\\)?|[ -/]*+[0-~]?)");

  /** The eight colours and their bright forms, in shades that suit a light and a dark page. */
  private static final List<String> PALETTE =
      List.of(
          "#666", "#d33", "#292", "#b80", "#37e", "#b4c", "#199", "#999", "#777", "#f55", "#3b3",
          "#ca0", "#59f", "#d6e", "#2bb", "#aaa");

  private static final String COLOUR = "color";
  private static final String BACKGROUND = "background";

  private final Map<String, String> style = new TreeMap<>();
  private final StringBuilder html = new StringBuilder();

  private Ansi() {}

  static String toHtml(String text) {
    Ansi ansi = new Ansi();
    int start = 0;
    for (Matcher code = CODE.matcher(text); code.find(); start = code.end()) {
      ansi.append(text.substring(start, code.start()));
      if (code.group(1) != null) {
        ansi.select(code.group(1));
      }
    }
    ansi.append(text.substring(start));
    return ansi.html.toString();
  }

  private void append(String text) {
    if (style.isEmpty() || text.isEmpty()) {
      html.append(escape(text));
      return;
    }
    html.append("<span style=\"");
    style.forEach((property, value) -> html.append(property).append(':').append(value).append(';'));
    html.append("\">").append(escape(text)).append("</span>");
  }

  private void select(String parameters) {
    Deque<Integer> codes = new ArrayDeque<>();
    for (String number : parameters.replace("::", ":").split("[;:]", -1)) {
      codes.add(number.length() > 3 ? 255 : Math.min(255, Integer.parseInt("0" + number)));
    }
    while (!codes.isEmpty()) {
      int code = codes.remove();
      switch (code) {
        case 0 -> style.clear();
        case 1 -> style.put("font-weight", "bold");
        case 3 -> style.put("font-style", "italic");
        case 4 -> style.put("text-decoration", "underline");
        case 22 -> style.remove("font-weight");
        case 23 -> style.remove("font-style");
        case 24 -> style.remove("text-decoration");
        case 38 -> style.put(COLOUR, extended(codes));
        case 39 -> style.remove(COLOUR);
        case 48 -> style.put(BACKGROUND, extended(codes));
        case 49 -> style.remove(BACKGROUND);
        default -> basic(code / 10, code % 10);
      }
    }
  }

  /** The codes 30 to 37 and 40 to 47, and their bright forms from 90 and 100. */
  private void basic(int tens, int colour) {
    if (colour < 8 && List.of(3, 4, 9, 10).contains(tens)) {
      style.put(tens % 3 == 0 ? COLOUR : BACKGROUND, PALETTE.get(tens < 9 ? colour : colour + 8));
    }
  }

  /** Red, green and blue; or one of 256: the palette, a cube of 6 × 6 × 6, and 24 greys. */
  private static String extended(Deque<Integer> codes) {
    if (next(codes) == 2) {
      return rgb(next(codes), next(codes), next(codes));
    }
    int index = next(codes);
    if (index < PALETTE.size()) {
      return PALETTE.get(index);
    }
    int cube = index - PALETTE.size();
    int grey = 8 + 10 * (cube - 216);
    return cube < 216
        ? rgb(level(cube / 36), level(cube / 6 % 6), level(cube % 6))
        : rgb(grey, grey, grey);
  }

  private static int next(Deque<Integer> codes) {
    return Objects.requireNonNullElse(codes.poll(), 0);
  }

  private static int level(int step) {
    return step == 0 ? 0 : 55 + 40 * step;
  }

  private static String rgb(int red, int green, int blue) {
    return String.format(Locale.ROOT, "#%02x%02x%02x", red, green, blue);
  }
}
