package roundtable.internal.report.picture;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import roundtable.internal.report.document.HtmlMarkup;

/**
 * A drawing that grows to fit what is put on it. It lies on paper of its own, as {@link Ink}
 * explains. Text is monospaced, so that its width is known without a font.
 */
final class Svg {
  static final double FONT = 13;
  static final double LINE = 17;

  /** Which part of a text lies at its point. */
  enum Anchor {
    START("start", 0),
    MIDDLE("middle", 0.5),
    END("end", 1);

    private final String word;
    private final double share;

    Anchor(String word, double share) {
      this.word = word;
      this.share = share;
    }
  }

  record Spot(double x, double y) {
    static Spot polar(double radius, double angle) {
      return new Spot(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
    }

    Spot plus(double right, double down) {
      return new Spot(x + right, y + down);
    }

    Spot towards(Spot other, double share) {
      return plus((other.x - x) * share, (other.y - y) * share);
    }

    double distanceTo(Spot other) {
      return StrictMath.hypot(other.x - x, other.y - y);
    }

    double distanceToLine(Spot from, Spot to) {
      double right = to.x - from.x;
      double down = to.y - from.y;
      return Math.abs(right * (y - from.y) - down * (x - from.x)) / StrictMath.hypot(right, down);
    }

    @Override
    public String toString() {
      return number(x) + " " + number(y);
    }
  }

  private static final double MARGIN = 8;

  private final StringBuilder body = new StringBuilder();
  private double left;
  private double top;
  private double right;
  private double bottom;

  /** East Asian letters and emoji take two columns. */
  static double width(String text) {
    return text.codePoints().map(letter -> letter >= 0x2E80 ? 2 : 1).sum() * FONT * 0.605;
  }

  static double width(List<String> lines) {
    return lines.stream().mapToDouble(Svg::width).max().orElse(0);
  }

  static String shorten(String text, int letters) {
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).stripTrailingZeros().toPlainString();
  }

  /** Makes the drawing reach this far. */
  void cover(Spot spot) {
    left = Math.min(left, spot.x);
    right = Math.max(right, spot.x);
    top = Math.min(top, spot.y);
    bottom = Math.max(bottom, spot.y);
  }

  double bottom() {
    return bottom;
  }

  /** Puts another drawing on this one, with its upper left corner at the spot. */
  void add(Svg other, Spot corner) {
    cover(corner);
    cover(corner.plus(other.size().x, other.size().y));
    open("g", "transform", "translate(" + corner.plus(-other.left, -other.top) + ")");
    body.append(">\n").append(other.body).append("</g>\n");
  }

  /** The width and the height. */
  Spot size() {
    return new Spot(right - left, bottom - top);
  }

  /**
   * Breaks a text at spaces into lines of at most this width. What has no room becomes an ellipsis.
   */
  static List<String> wrap(String text, double width, int mostLines) {
    List<String> lines = new ArrayList<>();
    for (String whole : text.split(" ", -1)) {
      String word = shorten(whole, (int) (width / width(" ")));
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    if (lines.size() > mostLines) {
      lines.subList(mostLines - 1, lines.size()).clear();
      lines.add("…");
    }
    return lines;
  }

  private void open(String tag, Object... attributes) {
    body.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1] instanceof Double size ? number(size) : attributes[i + 1];
      if (!value.equals("") && !(value.equals(Ink.NONE) && attributes[i].equals("stroke"))) {
        body.append(' ').append(attributes[i]).append("=\"").append(value).append('"');
      }
    }
  }

  private void element(String tag, Object... attributes) {
    open(tag, attributes);
    body.append("/>\n");
  }

  /** A line of text, centred vertically on the spot. */
  void text(Spot at, String text, Anchor anchor, Ink colour) {
    turned(at, text, anchor, colour, 0);
  }

  /** Text that is turned clockwise about its spot, by an angle in radians. */
  void turned(Spot at, String text, Anchor anchor, Ink colour, double angle) {
    for (double end : new double[] {-anchor.share, 1 - anchor.share}) {
      Spot reach = Spot.polar(end * width(text), angle);
      cover(at.plus(reach.x, reach.y - LINE / 2));
      cover(at.plus(reach.x, reach.y + LINE / 2));
    }
    String turn = angle == 0 ? "" : "rotate(" + number(Math.toDegrees(angle)) + " " + at + ")";
    open(
        "text",
        "x",
        at.x,
        "y",
        at.y + 4.5,
        "text-anchor",
        anchor.word,
        "fill",
        colour,
        "transform",
        turn);
    // XML has no way to write these characters.
    String legal = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    body.append('>').append(HtmlMarkup.escape(legal)).append("</text>\n");
  }

  /** Lines of text, centred vertically on the spot. */
  void lines(Spot at, List<String> lines, Anchor anchor, Ink colour) {
    for (int i = 0; i < lines.size(); i++) {
      text(at.plus(0, (i - (lines.size() - 1) / 2.0) * LINE), lines.get(i), anchor, colour);
    }
  }

  /** Text in the paper's colour on a rounded fill, centred on the spot. */
  void pill(Spot at, List<String> lines, Ink fill) {
    double width = width(lines) + 10;
    double height = lines.size() * LINE + 2;
    box(at.plus(-width / 2, -height / 2), width, height, fill, Ink.NONE);
    lines(at, lines, Anchor.MIDDLE, Ink.PAPER);
  }

  void box(Spot corner, double width, double height, Ink fill, Ink stroke) {
    cover(corner);
    cover(corner.plus(width, height));
    double round = Math.min(6, Math.min(width, height) / 4);
    element(
        "rect", "x", corner.x, "y", corner.y, "width", width, "height", height, "rx", round, "fill",
        fill, "stroke", stroke);
  }

  /** A box with round ends, about its centre. The dashes are as for a line. */
  void capsule(Spot centre, Spot size, Ink fill, Ink stroke, double width, String dashes) {
    Spot corner = centre.plus(-size.x / 2, -size.y / 2);
    cover(corner);
    cover(corner.plus(size.x, size.y));
    element(
        "rect",
        "x",
        corner.x,
        "y",
        corner.y,
        "width",
        size.x,
        "height",
        size.y,
        "rx",
        Math.min(size.y / 2, 16),
        "fill",
        fill,
        "stroke",
        stroke,
        "stroke-width",
        width,
        "stroke-dasharray",
        dashes);
  }

  void disc(Spot centre, double radius, Ink fill, Ink stroke) {
    cover(centre.plus(-radius, -radius));
    cover(centre.plus(radius, radius));
    element("circle", "cx", centre.x, "cy", centre.y, "r", radius, "fill", fill, "stroke", stroke);
  }

  /** The dashes are as in {@code stroke-dasharray}; empty for a solid line. */
  void line(Spot from, Spot to, Ink colour, double width, String dashes) {
    cover(from);
    cover(to);
    path("M" + from + "L" + to, colour, width, dashes);
  }

  /** A parabola through three spots. */
  void curve(Spot from, Spot middle, Spot to, Ink colour, double width, String dashes) {
    cover(middle);
    path(
        "M" + from + "Q" + from.towards(to, 0.5).towards(middle, 2) + " " + to,
        colour,
        width,
        dashes);
  }

  private void path(String path, Ink colour, double width, String dashes) {
    element(
        "path",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        width,
        "stroke-dasharray",
        dashes);
  }

  @Override
  public String toString() {
    String width = number(Math.ceil(right - left + 2 * MARGIN));
    String height = number(Math.ceil(bottom - top + 2 * MARGIN));
    Spot corner = new Spot(Math.floor(left - MARGIN), Math.floor(top - MARGIN));
    String drawing =
        "<rect x=\""
            + number(corner.x)
            + "\" y=\""
            + number(corner.y)
            + "\" width=\"100%\" height=\"100%\" rx=\"6\" fill=\""
            + Ink.PAPER
            + "\"/>\n"
            + body;
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height)
        + ("\" viewBox=\"" + corner + " " + width + " " + height + "\" font-size=\"" + number(FONT))
        + "\" font-family=\"'DejaVu Sans Mono',Menlo,Consolas,monospace\" font-weight=\"600\">\n"
        + ("<style>" + Ink.darkStyle(drawing) + "</style>\n")
        + drawing
        + "</svg>\n";
  }
}
