package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.KripkeStructure;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.explain.picture.KripkeStructure.World;
import roundtable.internal.report.picture.Arrangement.Line;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;

/** Draws the worlds and lines of each panel, without a title or a key. */
final class KripkeDrawing {
  /** A line as it is drawn: a parabola through the bend, which may be straight. */
  private record Route(Line line, Spot from, Spot bend, Spot to) {
    Spot at(double share) {
      Spot control = from.towards(to, 0.5).towards(bend, 2);
      return from.towards(control, share).towards(control.towards(to, share), share);
    }

    List<Spot> points() {
      return IntStream.rangeClosed(0, 12).mapToObj(i -> at(i / 12.0)).toList();
    }
  }

  private record Box(Spot centre, Spot size) {
    boolean meets(Box other) {
      return 2 * Math.abs(centre.x() - other.centre.x()) < size.x() + other.size.x()
          && 2 * Math.abs(centre.y() - other.centre.y()) < size.y() + other.size.y();
    }
  }

  private static final double LABEL_WIDTH = 150;
  private static final int LABEL_LINES = 3;

  /**
   * A line bends by a multiple of this, to either side, and by at most {@link #MOST_BENDS} of them.
   */
  private static final double BEND = 7;

  private static final int MOST_BENDS = 22;
  private static final double[] ALONG = {
    0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78, 0.16, 0.84
  };

  private final KripkeStructure structure;
  private final List<String> tags;
  private final Arrangement arrangement;
  private final List<List<Route>> routes = new ArrayList<>();

  KripkeDrawing(KripkeStructure structure) {
    this.structure = structure;
    this.tags =
        KripkeText.tags(structure.agents()).stream().map(tag -> Svg.shorten(tag, 12)).toList();
    List<List<String>> labels =
        structure.panels().stream()
            .flatMap(panel -> KripkeText.labels(panel).values().stream())
            .map(label -> Svg.wrap(label, LABEL_WIDTH, LABEL_LINES))
            .toList();
    Spot node =
        new Spot(
            labels.stream().mapToDouble(Svg::width).max().orElse(0) + 20,
            labels.stream().mapToInt(List::size).max().orElse(1) * Svg.LINE + 9);
    double tag =
        structure.panels().stream()
            .flatMap(panel -> Arrangement.pairs(panel).stream())
            .mapToDouble(pair -> tagSize(tag(pair)).x())
            .max()
            .orElse(0);
    List<Spot> spots = KripkeLayout.of(structure, node, tag).spots();
    // A drawing always reaches round the origin, so that must be among the worlds.
    Spot origin = spots.get(0);
    this.arrangement =
        new Arrangement(
            spots.stream().map(spot -> spot.plus(-origin.x(), -origin.y())).toList(), node);
    for (Panel panel : structure.panels()) {
      routes.add(arrangement.lines(panel).stream().map(line -> route(arrangement, line)).toList());
    }
  }

  /** Draws a line of one agent, from the spot to the right, for the key. Returns its length. */
  double sample(Svg svg, Spot at, int agent) {
    Line line = new Line(0, 0, List.of(agent));
    double length = tagSize(tag(line)).x() + 18;
    svg.line(at, at.plus(length, 0), ink(line), 2, "");
    drawTag(svg, at.plus(length / 2, 0), line);
    return length;
  }

  /** Every panel reaches round all places, so that they lie on top of each other. */
  Svg draw(int index) {
    Panel panel = structure.panels().get(index);
    Svg svg = new Svg();
    Spot reach = arrangement.node().plus(12, 12);
    for (Spot spot : arrangement.spots()) {
      svg.cover(spot.plus(-reach.x() / 2, -reach.y() / 2));
      svg.cover(spot.plus(reach.x() / 2, reach.y() / 2));
    }
    for (Route route : routes.stream().flatMap(List::stream).toList()) {
      double half = tagSize(tag(route.line)).x() / 2;
      for (double share : ALONG) {
        svg.cover(route.at(share).plus(-half, -Svg.LINE / 2));
        svg.cover(route.at(share).plus(half, Svg.LINE / 2));
      }
    }
    Set<Integer> dropped =
        panel.worlds().stream()
            .filter(World::dropped)
            .map(World::place)
            .collect(Collectors.toSet());
    // What is left of the first panel's lines keeps the shape of the whole in view.
    for (Route route : routes.get(0)) {
      if (dropped.contains(route.line.from()) || dropped.contains(route.line.to())) {
        svg.curve(route.from, route.bend, route.to, Ink.FAINT, 1, "2 4");
      }
    }
    List<Route> own = routes.get(index);
    own.forEach(
        route ->
            svg.curve(
                route.from, route.bend, route.to, ink(route.line), own.size() > 40 ? 1.4 : 2, ""));
    drawTags(svg, own);
    Map<Integer, String> labels = KripkeText.labels(panel);
    for (World world : panel.worlds()) {
      drawWorld(
          svg,
          arrangement.spots().get(world.place()),
          arrangement.node(),
          world,
          Svg.wrap(labels.getOrDefault(world.place(), ""), LABEL_WIDTH, LABEL_LINES));
    }
    return svg;
  }

  /** The marks differ in shape and in darkness, so that they survive printing in grey. */
  static void drawWorld(Svg svg, Spot at, Spot size, World world, List<String> label) {
    Ink outline = world.dropped() ? Ink.FAINT : Ink.PLAIN;
    if (world.actual()) {
      svg.capsule(at, size.plus(9, 9), Ink.PAPER, outline, 2.2, "");
    }
    svg.capsule(
        at,
        size,
        world.shaded() ? Ink.SLATE : Ink.PAPER,
        outline,
        1.3,
        world.dropped() ? "3 3" : "");
    svg.lines(
        at,
        label,
        Anchor.MIDDLE,
        world.dropped() ? Ink.MUTED : world.shaded() ? Ink.PAPER : Ink.PLAIN);
  }

  /** The slightest bend that passes the fewest other worlds. */
  private static Route route(Arrangement arrangement, Line line) {
    Spot from = arrangement.spots().get(line.from());
    Spot to = arrangement.spots().get(line.to());
    double normal = StrictMath.atan2(to.y() - from.y(), to.x() - from.x()) - Math.PI / 2;
    Route best = new Route(line, from, from.towards(to, 0.5), to);
    int least = arrangement.hits(line, List.of(from, to));
    for (int i = 4; i <= 2 * MOST_BENDS + 1 && least > 0; i++) {
      int bends = i % 2 == 0 ? i / 2 : -(i / 2);
      Spot aside = Spot.polar(bends * BEND, normal);
      Route route = new Route(line, from, from.towards(to, 0.5).plus(aside.x(), aside.y()), to);
      int hits = arrangement.hits(line, route.points());
      if (hits < least) {
        best = route;
        least = hits;
      }
    }
    return best;
  }

  /** Each tag goes where it hides nothing and, if it can, where no other line passes. */
  private void drawTags(Svg svg, List<Route> drawn) {
    List<Box> taken = new ArrayList<>();
    arrangement.spots().forEach(spot -> taken.add(new Box(spot, arrangement.node().plus(8, 8))));
    List<List<Spot>> paths = drawn.stream().map(Route::points).toList();
    for (Route route : drawn) {
      Budget.poll();
      Spot size = tagSize(tag(route.line));
      Box best =
          Collections.min(
              Arrays.stream(ALONG).mapToObj(share -> new Box(route.at(share), size)).toList(),
              Comparator.comparingLong(
                  box ->
                      100 * taken.stream().filter(box::meets).count()
                          + paths.stream()
                              .filter(path -> Arrangement.touches(path, box.centre, size))
                              .count()));
      taken.add(best);
      drawTag(svg, best.centre, route.line);
    }
  }

  private void drawTag(Svg svg, Spot at, Line line) {
    svg.capsule(at, tagSize(tag(line)), Ink.PAPER, Ink.NONE, 0, "");
    svg.text(at, tag(line), Anchor.MIDDLE, ink(line));
  }

  private String tag(Line line) {
    return line.agents().stream().map(tags::get).collect(Collectors.joining(","));
  }

  private static Spot tagSize(String tag) {
    return new Spot(Svg.width(tag) + 6, 15);
  }

  private static Ink ink(Line line) {
    return line.agents().size() == 1 ? Ink.SERIES.get(line.agents().get(0)) : Ink.PLAIN;
  }
}
