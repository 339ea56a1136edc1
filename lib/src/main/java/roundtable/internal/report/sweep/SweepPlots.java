package roundtable.internal.report.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.picture.Chart;
import roundtable.internal.report.sweep.SweepGrid.Line;
import roundtable.internal.syntax.parse.QuestionParser;

/** Plots the numeric answers of a grid: as lines over a numeric axis, or else as bars. */
public final class SweepPlots {
  private static final int MAX_PLOTS = 12;

  /** The answers of one name along the plotted axis, with the other axes fixed. */
  private record Curve(Line line, String others, boolean bits, Map<Integer, SweepCell> entries) {}

  private final SweepGrid grid;
  private final int index;
  private final Axis axis;

  private SweepPlots(SweepGrid grid) {
    this.grid = grid;
    List<Axis> axes = grid.axes();
    this.index =
        IntStream.range(0, axes.size())
            .boxed()
            .max(
                Comparator.comparing((Integer i) -> isNumeric(axes.get(i)))
                    .thenComparing(i -> axes.get(i).values().size()))
            .orElseThrow();
    this.axis = axes.get(index);
  }

  public static List<Block.Picture> of(SweepGrid grid) {
    return new SweepPlots(grid).pictures();
  }

  private static boolean isNumeric(Axis axis) {
    return axis.values().size() > 1
        && axis.values().stream().map(QuestionParser::number).allMatch(Optional::isPresent);
  }

  private List<Block.Picture> pictures() {
    List<Curve> curves = new ArrayList<>();
    List<List<String>> settings = grid.settingsAcross(index);
    grid.lines()
        .forEach(line -> settings.forEach(setting -> curve(line, setting).ifPresent(curves::add)));
    Map<Object, List<Curve>> groups = new LinkedHashMap<>();
    for (Curve curve : curves) {
      // Names share a plot only where nothing else tells the curves apart.
      Object group = settings.size() == 1 ? curve.bits : curve.line;
      groups.computeIfAbsent(group, any -> new ArrayList<>()).add(curve);
    }
    List<Block.Picture> pictures = new ArrayList<>();
    for (List<Curve> group : groups.values()) {
      for (int i = 0; i < group.size() && pictures.size() < MAX_PLOTS; i += Chart.MAX_SERIES) {
        pictures.add(picture(group.subList(i, Math.min(group.size(), i + Chart.MAX_SERIES))));
      }
    }
    return axis.values().size() > 1 ? pictures : List.of();
  }

  private Optional<Curve> curve(Line line, List<String> setting) {
    Map<Integer, SweepCell> entries = new HashMap<>();
    for (int i = 0; i < axis.values().size(); i++) {
      int position = i;
      grid.at(SweepGrid.with(setting, index, axis.values().get(i)), line)
          .filter(entry -> entry.number().isPresent())
          .ifPresent(entry -> entries.put(position, entry));
    }
    List<String> others = new ArrayList<>();
    for (int i = 0; i < setting.size(); i++) {
      if (i != index && grid.axes().get(i).values().size() > 1) {
        others.add(grid.axes().get(i).name() + " = " + setting.get(i));
      }
    }
    return entries.values().stream()
        .findAny()
        .map(entry -> new Curve(line, String.join(", ", others), entry.isBits(), entries));
  }

  private Block.Picture picture(List<Curve> curves) {
    Curve first = curves.get(0);
    boolean oneName = curves.stream().allMatch(curve -> curve.line.equals(first.line));
    String unit = first.bits ? "bits" : "probability";
    String title = oneName ? first.line.name() + " (" + unit + ")" : unit;
    List<Chart.Series> series = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of(axis.name()));
    for (Curve curve : curves) {
      Map<Integer, Fraction> values = new HashMap<>();
      curve.entries.forEach((i, entry) -> values.put(i, entry.number().orElseThrow()));
      String name = oneName ? curve.others : curve.line.name();
      series.add(new Chart.Series(name, values));
      header.add(name.isEmpty() ? unit : name);
    }
    List<List<Phrase>> rows = new ArrayList<>();
    for (String value : axis.values()) {
      List<Phrase> row = new ArrayList<>(List.of(Phrase.of(value)));
      for (Curve curve : curves) {
        SweepCell entry = curve.entries.get(rows.size());
        row.add(entry == null ? Phrase.of("") : SweepBlocks.brief(entry));
      }
      rows.add(row);
    }
    Chart chart = new Chart(title, axis.name(), axis.values(), series);
    String description = "A plot of " + title + " against " + axis.name() + ".";
    return new Block.Picture(
        isNumeric(axis)
            ? chart.lines(
                axis.values().stream()
                    .map(value -> QuestionParser.number(value).orElseThrow().toDouble())
                    .toList())
            : chart.bars(!first.bits),
        description,
        List.of(new Block.Paragraph(Phrase.of(description)), Block.Table.plain(header, rows)));
  }
}
