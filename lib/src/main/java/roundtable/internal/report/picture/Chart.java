package roundtable.internal.report.picture;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;
import roundtable.internal.report.text.Numerals;

/**
 * Some series of numbers over the same labels, drawn as bars or as lines.
 *
 * @param across what the labels are values of
 */
public record Chart(String title, String across, List<String> labels, List<Series> series) {
  public static final int MAX_SERIES = 6;

  /** The values go by the index of their label. Some may be missing. */
  public record Series(String name, Map<Integer, Fraction> values) {}

  private static final List<String> DASHES = List.of("", "7 4", "2 3", "10 3 2 3", "4 4", "14 4");
  private static final double WIDTH = 440;
  private static final double HEIGHT = 210;
  private static final double BAR = 15;
  private static final double BAR_LENGTH = WIDTH * 0.8;

  /** Round numbers that take in 0 and every value. */
  private List<BigDecimal> ticks() {
    var range =
        series.stream()
            .flatMap(one -> one.values().values().stream())
            .mapToDouble(Fraction::toDouble)
            .summaryStatistics();
    double low = Math.min(0, range.getMin());
    double high = Math.max(0, range.getMax());
    high = high - low < 1e-300 ? 1 : high;
    int power = (int) Math.floor(StrictMath.log10((high - low) / 5));
    BigDecimal step = BigDecimal.ONE;
    for (int digit : new int[] {10, 5, 2, 1}) {
      BigDecimal candidate = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
      step = digit == 10 || (high - low) / candidate.doubleValue() <= 6 ? candidate : step;
    }
    List<BigDecimal> ticks = new ArrayList<>();
    long last = (long) Math.ceil(high / step.doubleValue() - 1e-9);
    for (long i = (long) Math.floor(low / step.doubleValue() + 1e-9); i <= last; i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(i)));
    }
    return ticks;
  }

  private static DoubleUnaryOperator scale(double low, double high, double length) {
    return value -> high == low ? length / 2 : (value - low) / (high - low) * length;
  }

  private static DoubleUnaryOperator scale(List<BigDecimal> ticks, double length) {
    return scale(ticks.get(0).doubleValue(), ticks.get(ticks.size() - 1).doubleValue(), length);
  }

  /** A row of bars for each label, with its value at its end: as a fraction, if exact. */
  public String bars(boolean exact) {
    return bars(exact, scale(ticks(), BAR_LENGTH));
  }

  /** Bars on a scale from 0 to 1 whatever the values, so that two pictures can be compared. */
  String probabilityBars() {
    return bars(true, scale(0, 1, BAR_LENGTH));
  }

  private String bars(boolean exact, DoubleUnaryOperator x) {
    Svg svg = new Svg();
    List<String> names = labels.stream().map(label -> Svg.shorten(label, 32)).toList();
    String heading = Svg.shorten(across, 32);
    double start = Math.max(Svg.width(names), Svg.width(heading)) + 12;
    double zero = start + x.applyAsDouble(0);
    svg.text(new Spot(0, 0), Svg.shorten(title, 90), Anchor.START, Ink.PLAIN);
    double y = 8;
    for (int s = 0; s < series.size(); s++) {
      y += Svg.LINE + 1;
      if (!series.get(s).name().isEmpty()) {
        svg.box(new Spot(zero, y - 6), 12, 12, Ink.SERIES.get(s), Ink.NONE);
        svg.text(
            new Spot(zero + 18, y),
            Svg.shorten(series.get(s).name(), 80),
            Anchor.START,
            Ink.SERIES.get(s));
      }
    }
    // On a line of its own, lest it read as part of the legend.
    y += series.stream().allMatch(one -> one.name().isEmpty()) ? 0 : Svg.LINE;
    svg.text(new Spot(start - 12, y), heading, Anchor.END, Ink.PLAIN);
    y += 14;
    double top = y;
    for (int i = 0; i < names.size(); i++, y += 9) {
      svg.text(
          new Spot(start - 12, y + series.size() * BAR / 2), names.get(i), Anchor.END, Ink.PLAIN);
      for (int s = 0; s < series.size(); s++, y += BAR) {
        Fraction value = series.get(s).values().get(i);
        if (value != null) {
          double end = start + x.applyAsDouble(value.toDouble());
          Ink colour = Ink.SERIES.get(s);
          svg.box(
              new Spot(Math.min(zero, end), y + 1),
              Math.abs(end - zero),
              BAR - 2,
              colour,
              Ink.NONE);
          Spot label = new Spot(Math.max(zero, end) + 6, y + BAR / 2);
          svg.text(
              label,
              exact ? Numerals.brief(value) : Numerals.decimal(value, 4),
              Anchor.START,
              colour);
        }
      }
    }
    svg.line(new Spot(zero, top - 3), new Spot(zero, y - 6), Ink.PLAIN, 1, "");
    return svg.toString();
  }

  /** A line for each series, with each label at its position. A missing value leaves a gap. */
  public String lines(List<Double> positions) {
    Svg svg = new Svg();
    List<Integer> order =
        IntStream.range(0, labels.size())
            .boxed()
            .sorted(Comparator.comparing(positions::get))
            .toList();
    DoubleUnaryOperator x =
        scale(positions.get(order.get(0)), positions.get(order.get(order.size() - 1)), WIDTH);
    List<BigDecimal> ticks = ticks();
    DoubleUnaryOperator up = scale(ticks, HEIGHT);
    svg.text(new Spot(-14, -26), Svg.shorten(title, 80), Anchor.START, Ink.PLAIN);
    for (BigDecimal tick : ticks) {
      double y = HEIGHT - up.applyAsDouble(tick.doubleValue());
      svg.line(
          new Spot(-14, y),
          new Spot(WIDTH + 14, y),
          tick.signum() == 0 ? Ink.PLAIN : Ink.FAINT,
          1,
          "");
      svg.text(new Spot(-20, y), Numerals.decimal(Numerals.exact(tick), 4), Anchor.END, Ink.PLAIN);
    }
    double free = Double.NEGATIVE_INFINITY;
    double half = Svg.width(labels) / 2 + 4;
    for (int i : order) {
      Spot at = new Spot(x.applyAsDouble(positions.get(i)), HEIGHT);

      if (at.x() - half >= free) {
        svg.line(at, at.plus(0, 5), Ink.PLAIN, 1, "");
        svg.text(at.plus(0, 16), labels.get(i), Anchor.MIDDLE, Ink.PLAIN);
        free = at.x() + half;
      }
    }
    svg.text(new Spot(WIDTH / 2, HEIGHT + 36), across, Anchor.MIDDLE, Ink.PLAIN);
    for (int s = 0; s < series.size(); s++) {
      Spot last = null;
      for (int i : order) {
        Fraction value = series.get(s).values().get(i);
        Spot next =
            value == null
                ? null
                : new Spot(
                    x.applyAsDouble(positions.get(i)), HEIGHT - up.applyAsDouble(value.toDouble()));
        if (next != null) {
          mark(svg, last == null ? next : last, next, s);
        }
        last = next;
      }
      if (!series.get(s).name().isEmpty()) {
        Spot key = new Spot(-14, HEIGHT + 58 + s * (Svg.LINE + 2));
        mark(svg, key, key.plus(34, 0), s);
        svg.text(
            key.plus(48, 0),
            Svg.shorten(series.get(s).name(), 80),
            Anchor.START,
            Ink.SERIES.get(s));
      }
    }
    return svg.toString();
  }

  /** Each series has a ring of its own size, so that equal values do not hide one another. */
  private static void mark(Svg svg, Spot from, Spot to, int index) {
    Ink colour = Ink.SERIES.get(index);
    svg.line(from, to, colour, 2, DASHES.get(index));
    svg.disc(to, 3.5 + 1.2 * index, index == 0 ? colour : Ink.NONE, colour);
  }
}
