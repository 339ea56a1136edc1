package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;

/**
 * Draws an agent's classes as boxes of worlds, with a panel for each time.
 *
 * @param columns what a world's label gives the values of
 */
record WorldsDrawing(String agent, List<String> columns, List<Panel> panels) {
  /**
   * @param parent the class that it was part of a tick earlier; 0 if there is none to speak of
   * @param actual the index of the marked run's world; negative if that is elsewhere
   */
  record Box(int number, int parent, List<String> seen, List<String> worlds, int actual) {
    String title() {
      return "#" + number + (parent == 0 ? "" : ", was #" + parent);
    }

    List<String> marked() {
      return IntStream.range(0, worlds.size())
          .mapToObj(i -> (i == actual ? "*" : "") + worlds.get(i))
          .toList();
    }
  }

  record Panel(String when, List<Box> boxes) {
    String title() {
      int worlds = boxes.stream().mapToInt(box -> box.worlds.size()).sum();
      return (when + ": " + worlds + (worlds == 1 ? " world in " : " worlds in "))
          + (boxes.size() + (boxes.size() == 1 ? " class" : " classes"));
    }
  }

  private static final double WIDTH = 820;
  private static final double GAP = 8;
  private static final double CHIP = Svg.LINE + 6;
  private static final int LETTERS = 48;

  /** Wider than a space in a label, or two worlds would read as one. */
  private static final double APART = 12;

  private List<String> legend() {
    List<String> lines = new ArrayList<>();
    lines.add(agent + " cannot tell the worlds of a class apart.");
    if (!columns.isEmpty()) {
      lines.add("A world is labelled with " + String.join(", ", columns) + ".");
    }
    if (panels.stream().flatMap(panel -> panel.boxes.stream()).anyMatch(box -> box.actual >= 0)) {
      lines.add("* marks the chosen run.");
    }
    return lines;
  }

  Block.Picture picture() {
    Svg svg = new Svg();
    double y = 0;
    for (String line : legend()) {
      svg.text(new Spot(0, y), Svg.shorten(line, 104), Anchor.START, Svg.INK);
      y += Svg.LINE;
    }
    List<Block> words = new ArrayList<>();
    words.add(new Block.Paragraph(Phrase.of(String.join(" ", legend()))));
    for (Panel panel : panels) {
      y = draw(svg, panel, y + 12);
      List<List<Phrase>> rows = new ArrayList<>();
      for (Box box : panel.boxes) {
        rows.add(
            List.of(
                Phrase.of(box.title()),
                Phrase.of(String.join(", ", box.seen)),
                Phrase.of(String.join(" | ", box.marked()))));
      }
      words.add(new Block.Paragraph(Phrase.of(panel.title() + ".")));
      words.add(Block.Table.plain(List.of("class", "sees", "worlds"), rows));
    }
    return new Block.Picture(
        svg.toString(),
        "The possible worlds, in a box for each class that " + agent + " can tell apart.",
        words);
  }

  /** Returns where the panel ends. Its boxes are equally wide, and fill one row after another. */
  private static double draw(Svg svg, Panel panel, double top) {
    svg.text(new Spot(0, top), panel.title(), Anchor.START, Svg.BLUE);
    double chip = 0;
    double heading = 0;
    int most = 0;
    for (Box box : panel.boxes) {
      chip = Math.max(chip, Svg.width(cut(box.marked())) + 10 + APART);
      heading = Math.max(heading, Svg.width(heading(box)));
      most = Math.max(most, box.worlds.size());
    }
    double share = WIDTH / Math.min(4, panel.boxes.size()) - 3 * GAP;
    int across = Math.min(most, Math.max(1, (int) (Math.max(heading, share) / chip)));
    double width = Math.max(heading, across * chip - APART) + 2 * GAP;
    int inRow = Math.max(1, (int) ((WIDTH + GAP) / (width + GAP)));
    double y = top + 14;
    for (int first = 0; first < panel.boxes.size(); first += inRow) {
      List<Box> row = panel.boxes.subList(first, Math.min(panel.boxes.size(), first + inRow));
      double height = 0;
      for (Box box : row) {
        int lines = (box.worlds.size() + across - 1) / across;
        height = Math.max(height, heading(box).size() * Svg.LINE + lines * CHIP + 12);
      }
      for (int i = 0; i < row.size(); i++) {
        Spot corner = new Spot(i * (width + GAP), y);
        svg.box(corner, width, height, Svg.WASH, row.get(i).actual < 0 ? Svg.FAINT : Svg.ORANGE);
        fill(svg, row.get(i), corner.plus(GAP, 4 + Svg.LINE / 2), across, chip);
      }
      y += height + GAP;
    }
    return y + GAP;
  }

  private static void fill(Svg svg, Box box, Spot start, int across, double chip) {
    Spot at = start;
    for (String line : heading(box)) {
      svg.text(at, line, Anchor.START, Svg.INK);
      at = at.plus(0, Svg.LINE);
    }
    List<String> labels = cut(box.marked());
    for (int i = 0; i < labels.size(); i++) {
      int row = i / across;
      Spot centre = at.plus((i % across + 0.5) * chip - APART / 2, row * CHIP + 4);
      svg.pill(centre, List.of(labels.get(i)), i == box.actual ? Svg.ORANGE : Svg.SLATE);
    }
  }

  private static List<String> heading(Box box) {
    List<String> lines = new ArrayList<>(List.of(box.title()));
    lines.addAll(cut(box.seen));
    return lines;
  }

  private static List<String> cut(List<String> lines) {
    return lines.stream().map(line -> Svg.shorten(line, LETTERS)).toList();
  }
}
