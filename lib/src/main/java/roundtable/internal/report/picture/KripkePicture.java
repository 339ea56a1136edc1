package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.KripkeStructure;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.explain.picture.KripkeStructure.World;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;

/** Puts a graph of worlds together: each panel under its title and over the key, and all in one. */
public final class KripkePicture {
  private static final double NARROWEST = 290;
  private static final double PAGE = 1300;
  private static final double GAP = 24;
  private static final int CAPTION_LINES = 4;

  private final KripkeStructure structure;
  private final KripkeDrawing drawing;

  private KripkePicture(KripkeStructure structure) {
    this.structure = structure;
    this.drawing = new KripkeDrawing(structure);
  }

  public static Block.Picture of(KripkeStructure structure) {
    Budget.task("drawing the graph");
    return new KripkePicture(structure).picture();
  }

  private Block.Picture picture() {
    List<Panel> panels = structure.panels();
    List<Svg> graphs = IntStream.range(0, panels.size()).mapToObj(drawing::draw).toList();
    double width =
        Math.max(NARROWEST, graphs.stream().mapToDouble(graph -> graph.size().x()).max().orElse(0));
    int captionLines =
        panels.stream().mapToInt(panel -> caption(panel, width).size()).max().orElse(0);
    int across = Math.min(panels.size(), Math.max(1, (int) (PAGE / (width + GAP))));
    Svg whole = new Svg();
    List<Block.Picture> alone = new ArrayList<>();
    double top = 0;
    for (int i = 0; i < panels.size(); i++) {
      Svg titled = titled(panels.get(i), graphs.get(i), width, captionLines);
      top = i > 0 && i % across == 0 ? whole.bottom() + GAP : top;
      whole.add(titled, new Spot(i % across * (width + GAP), top));
      titled.add(key(width), new Spot(0, titled.bottom() + 12));
      alone.add(new Block.Picture(titled.toString(), KripkeText.title(panels.get(i)), List.of()));
    }
    double wholeWidth = whole.size().x();
    whole.add(key(wholeWidth), new Spot(0, whole.bottom() + 12));
    String legend = KripkeText.legend(structure);
    Svg.wrap(legend, wholeWidth, Integer.MAX_VALUE)
        .forEach(
            line ->
                whole.text(
                    new Spot(0, whole.bottom() + Svg.LINE / 2), line, Anchor.START, Ink.MUTED));
    return new Block.Picture(
        whole.toString(),
        "The possible worlds, joined where an agent cannot tell them apart.",
        KripkeText.inWords(structure),
        alone,
        Phrase.of(legend));
  }

  private static List<String> caption(Panel panel, double width) {
    return panel.event().isEmpty()
        ? List.of()
        : Svg.wrap("after " + panel.event(), width, CAPTION_LINES);
  }

  /** Every title gets the same room, so that no world moves from one panel to the next. */
  private static Svg titled(Panel panel, Svg graph, double width, int captionLines) {
    Svg svg = new Svg();
    svg.cover(new Spot(width, 0));
    svg.text(new Spot(0, 0), KripkeText.title(panel), Anchor.START, Ink.PLAIN);
    List<String> caption = caption(panel, width);
    for (int i = 0; i < caption.size(); i++) {
      svg.text(new Spot(0, (i + 1) * Svg.LINE), caption.get(i), Anchor.START, Ink.MUTED);
    }
    svg.add(graph, new Spot((width - graph.size().x()) / 2, (captionLines + 1) * Svg.LINE));
    return svg;
  }

  private Svg key(double width) {
    List<Svg> entries = new ArrayList<>();
    for (int agent = 0; agent < structure.agents().size(); agent++) {
      Svg entry = new Svg();
      entries.add(
          named(
              entry,
              drawing.sample(entry, new Spot(0, 0), agent),
              structure.agents().get(agent),
              width));
    }
    if (KripkeText.any(structure, World::actual)) {
      entries.add(mark(new World(0, List.of(), false, false, true), "actual", width));
    }
    if (KripkeText.any(structure, World::dropped)) {
      entries.add(mark(new World(0, List.of(), true, false, false), "dropped", width));
    }
    if (structure.shading() != null) {
      entries.add(mark(new World(0, List.of(), false, true, false), structure.shading(), width));
    }
    String labelled = KripkeText.labelledBy(structure);
    if (!labelled.isEmpty()) {
      entries.add(named(new Svg(), -6, "Labels: " + labelled, width));
    }
    Svg key = new Svg();
    Spot at = new Spot(0, 0);
    for (Svg entry : entries) {
      at = at.x() > 0 && at.x() + entry.size().x() > width ? new Spot(0, key.bottom() + 2) : at;
      key.add(entry, at);
      at = at.plus(entry.size().x() + 16, 0);
    }
    return key;
  }

  private static Svg mark(World kind, String meaning, double width) {
    Svg entry = new Svg();
    Spot size = kind.actual() ? new Spot(21, 8) : new Spot(30, 14);
    KripkeDrawing.drawWorld(entry, new Spot(15, 0), size, kind, List.of());
    return named(entry, 30, meaning, width);
  }

  /** Writes a meaning to the right of a sample that ends at this distance. */
  private static Svg named(Svg entry, double end, String meaning, double width) {
    List<String> lines = Svg.wrap(meaning, width - end - 6, CAPTION_LINES);
    for (int i = 0; i < lines.size(); i++) {
      entry.text(new Spot(end + 6, i * Svg.LINE), lines.get(i), Anchor.START, Ink.MUTED);
    }
    return entry;
  }
}
