package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import roundtable.internal.explain.picture.NamedValue;
import roundtable.internal.explain.picture.Worlds;
import roundtable.internal.explain.picture.Worlds.Layer;
import roundtable.internal.explain.picture.Worlds.WorldClass;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;

/** Draws an agent's classes as boxes of worlds, with a panel for each time. */
public record WorldsDrawing(Worlds.Partition partition) {
  private static final double WIDTH = 820;
  private static final double GAP = 8;
  private static final double CHIP = Svg.LINE + 6;
  private static final int LETTERS = 48;

  /** Wider than a space in a label, or two worlds would read as one. */
  private static final double APART = 12;

  private List<String> legend() {
    List<String> lines = new ArrayList<>();
    lines.add(partition.agent() + " cannot tell the worlds of a class apart.");
    List<NamedValue> columns =
        partition.columns().stream().map(name -> new NamedValue(name, "")).toList();
    if (!columns.isEmpty()) {
      List<String> names = NamedValue.joined(columns).stream().map(NamedValue::name).toList();
      lines.add("A world is labelled with " + String.join(", ", names) + ".");
    }
    if (partition.layers().stream()
        .flatMap(panel -> panel.classes().stream())
        .anyMatch(box -> box.parent() > 0)) {
      lines.add("After \"from\" is the class that it was part of a tick earlier.");
    }
    if (partition.layers().stream()
        .flatMap(panel -> panel.classes().stream())
        .anyMatch(box -> box.actual() >= 0)) {
      lines.add("* marks the chosen run.");
    }
    return lines;
  }

  private static String title(Layer layer) {
    int classes = layer.classes().size();
    int worlds = layer.classes().stream().mapToInt(box -> box.worlds().size()).sum();
    return (layer.time() == null ? "At any time" : "Time " + layer.time())
        + (": " + worlds + (worlds == 1 ? " world in " : " worlds in "))
        + (classes + (classes == 1 ? " class" : " classes"));
  }

  private static String title(WorldClass box) {
    return "Class " + box.number() + (box.parent() == 0 ? "" : ", from " + box.parent());
  }

  private static List<String> seen(WorldClass box) {
    List<String> lines = new ArrayList<>();
    for (var at : box.seen().entrySet()) {
      String when = box.dated() ? " at " + at.getKey() : "";
      NamedValue.lines(at.getValue()).forEach(line -> lines.add(line + when));
    }
    return lines;
  }

  /** Returns a label for each world, with a star on that of the marked run. */
  private static List<String> labels(WorldClass box) {
    return IntStream.range(0, box.worlds().size())
        .mapToObj(i -> (i == box.actual() ? "*" : "") + label(box.worlds().get(i)))
        .toList();
  }

  /** The bits of an array stand together, as in "2 011". */
  static String label(List<NamedValue> world) {
    List<String> parts =
        NamedValue.joined(world).stream()
            .map(NamedValue::value)
            .map(value -> value.replace(" ", value.matches("\\d( \\d)*+") ? "" : ","))
            .toList();
    return parts.isEmpty() ? "·" : String.join(" ", parts);
  }

  public Block.Picture picture() {
    Svg svg = new Svg();
    double y = 0;
    for (String line : legend()) {
      svg.text(new Spot(0, y), Svg.shorten(line, 104), Anchor.START, Ink.PLAIN);
      y += Svg.LINE;
    }
    List<Block> words = new ArrayList<>();
    words.add(new Block.Paragraph(Phrase.of(String.join(" ", legend()))));
    for (Layer panel : partition.layers()) {
      y = draw(svg, panel, y + 12);
      List<List<String>> rows = new ArrayList<>();
      for (WorldClass box : panel.classes()) {
        rows.add(
            List.of(title(box), String.join(", ", seen(box)), String.join(" | ", labels(box))));
      }
      words.add(new Block.Paragraph(Phrase.of(title(panel) + ".")));
      words.add(Block.Table.ofText(List.of("class", "sees", "worlds"), rows));
    }
    return new Block.Picture(
        svg.toString(),
        "The possible worlds, in a box for each class that "
            + partition.agent()
            + " can tell apart.",
        words);
  }

  /** Returns where the panel ends. Its boxes are equally wide, and fill one row after another. */
  private static double draw(Svg svg, Layer panel, double top) {
    svg.text(new Spot(0, top), title(panel), Anchor.START, Ink.BLUE);
    double chip = 0;
    double heading = 0;
    int most = 0;
    for (WorldClass box : panel.classes()) {
      chip = Math.max(chip, Svg.width(cut(labels(box))) + 10 + APART);
      heading = Math.max(heading, Svg.width(heading(box)));
      most = Math.max(most, box.worlds().size());
    }
    double share = WIDTH / Math.min(4, panel.classes().size()) - 3 * GAP;
    int across = Math.min(most, Math.max(1, (int) (Math.max(heading, share) / chip)));
    double width = Math.max(heading, across * chip - APART) + 2 * GAP;
    int inRow = Math.max(1, (int) ((WIDTH + GAP) / (width + GAP)));
    double y = top + 14;
    for (int first = 0; first < panel.classes().size(); first += inRow) {
      List<WorldClass> row =
          panel.classes().subList(first, Math.min(panel.classes().size(), first + inRow));
      double height = 0;
      for (WorldClass box : row) {
        int lines = (box.worlds().size() + across - 1) / across;
        height = Math.max(height, heading(box).size() * Svg.LINE + lines * CHIP + 12);
      }
      for (int i = 0; i < row.size(); i++) {
        Spot corner = new Spot(i * (width + GAP), y);
        svg.box(corner, width, height, Ink.WASH, row.get(i).actual() < 0 ? Ink.FAINT : Ink.ORANGE);
        fill(svg, row.get(i), corner.plus(GAP, 4 + Svg.LINE / 2), across, chip);
      }
      y += height + GAP;
    }
    return y + GAP;
  }

  private static void fill(Svg svg, WorldClass box, Spot start, int across, double chip) {
    Spot at = start;
    for (String line : heading(box)) {
      svg.text(at, line, Anchor.START, Ink.PLAIN);
      at = at.plus(0, Svg.LINE);
    }
    List<String> labels = cut(labels(box));
    for (int i = 0; i < labels.size(); i++) {
      int row = i / across;
      Spot centre = at.plus((i % across + 0.5) * chip - APART / 2, row * CHIP + 4);
      svg.pill(centre, List.of(labels.get(i)), i == box.actual() ? Ink.ORANGE : Ink.SLATE);
    }
  }

  private static List<String> heading(WorldClass box) {
    List<String> lines = new ArrayList<>(List.of(title(box)));
    lines.addAll(cut(seen(box)));
    return lines;
  }

  private static List<String> cut(List<String> lines) {
    return lines.stream().map(line -> Svg.shorten(line, LETTERS)).toList();
  }
}
