package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.report.picture.Svg.Spot;

/**
 * Where the worlds of a graph stand, and the lines that a panel then needs.
 *
 * @param spots the centre of each place
 * @param node the width and height of a world
 */
record Arrangement(List<Spot> spots, Spot node) {
  /** A line between two places, with every agent who cannot tell them apart. */
  record Line(int from, int to, List<Integer> agents) {}

  /** How far a line keeps from a world that is not one of its ends. */
  private static final double CLEARANCE = 5;

  /** A line through a world counts as this much longer, since it must bend. */
  private static final double DETOUR = 150;

  private static final double WIDE = 900;
  private static final double TALL = 720;

  /** For each pair of places, the agents who cannot tell them apart, if there are any. */
  static List<Line> pairs(Panel panel) {
    SortedMap<Long, Line> pairs = new TreeMap<>();
    for (int agent = 0; agent < panel.classes().size(); agent++) {
      for (List<Integer> members : panel.classes().get(agent)) {
        for (int i = 0; i < members.size(); i++) {
          for (int to : members.subList(i + 1, members.size())) {
            int from = members.get(i);
            pairs
                .computeIfAbsent(
                    (long) from << 32 | to, key -> new Line(from, to, new ArrayList<>()))
                .agents
                .add(agent);
          }
        }
      }
    }
    return List.copyOf(pairs.values());
  }

  /**
   * Short lines that join up each class of each agent, by Kruskal's algorithm. As in a textbook,
   * the lines that follow by transitivity are left out. One that serves several agents is
   * preferred.
   */
  List<Line> lines(Panel panel) {
    Budget.poll();
    Map<Line, Double> cost = new LinkedHashMap<>();
    for (Line pair : pairs(panel)) {
      double length =
          length(pair) + DETOUR * hits(pair, List.of(spots.get(pair.from), spots.get(pair.to)));
      cost.put(pair, Math.rint(length / pair.agents.size()));
    }
    int[][] parts = new int[panel.classes().size()][];
    Arrays.setAll(parts, agent -> IntStream.range(0, spots.size()).toArray());
    List<Line> lines = new ArrayList<>();
    for (Line pair :
        cost.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList()) {
      if (pair.agents.stream()
          .anyMatch(agent -> parts[agent][pair.from] != parts[agent][pair.to])) {
        lines.add(pair);
        for (int agent : pair.agents) {
          int[] part = parts[agent];
          int joined = part[pair.to];
          int kept = part[pair.from];
          Arrays.setAll(part, place -> part[place] == joined ? kept : part[place]);
        }
      }
    }
    return lines;
  }

  private double length(Line line) {
    return spots.get(line.from).distanceTo(spots.get(line.to));
  }

  /** How many other worlds a line would touch, if it went through these points. */
  int hits(Line line, List<Spot> points) {
    double width = node.x() + 2 * CLEARANCE;
    double height = node.y() + 2 * CLEARANCE;
    int hits = 0;
    for (int place = 0; place < spots.size(); place++) {
      if (place != line.from
          && place != line.to
          && touches(points, spots.get(place), new Spot(width, height))) {
        hits++;
      }
    }
    return hits;
  }

  /** Whether the path through the points meets a box with this centre and size. */
  static boolean touches(List<Spot> points, Spot centre, Spot size) {
    for (int i = 1; i < points.size(); i++) {
      Spot from = points.get(i - 1);
      Spot to = points.get(i);
      Spot middle = from.towards(to, 0.5);
      double right = Math.abs(to.x() - from.x());
      double down = Math.abs(to.y() - from.y());
      // They meet unless an axis, or the normal of the segment, separates them.
      if (2 * Math.abs(middle.x() - centre.x()) <= right + size.x()
          && 2 * Math.abs(middle.y() - centre.y()) <= down + size.y()
          && 2 * Math.abs(side(from, to, centre)) <= down * size.x() + right * size.y()) {
        return true;
      }
    }
    return false;
  }

  /** Its sign says on which side of the line the spot is. */
  private static double side(Spot from, Spot to, Spot spot) {
    return (to.x() - from.x()) * (spot.y() - from.y())
        - (to.y() - from.y()) * (spot.x() - from.x());
  }

  private boolean cross(Line one, Line other) {
    return straddles(one, other) && straddles(other, one);
  }

  private boolean straddles(Line line, Line other) {
    Spot from = spots.get(line.from);
    Spot to = spots.get(line.to);
    return side(from, to, spots.get(other.from)) * side(from, to, spots.get(other.to)) < -1;
  }

  /** The width and height of the box round all centres. */
  Spot extent() {
    DoubleSummaryStatistics across = spots.stream().mapToDouble(Spot::x).summaryStatistics();
    DoubleSummaryStatistics down = spots.stream().mapToDouble(Spot::y).summaryStatistics();
    return new Spot(across.getMax() - across.getMin(), down.getMax() - down.getMin());
  }

  /** How hard the panels are to read, in units of one crossing in each. */
  double clutter(List<Panel> panels) {
    double total = 0;
    for (Panel panel : panels) {
      List<Line> lines = lines(panel);
      for (int i = 0; i < lines.size(); i++) {
        Line line = lines.get(i);
        total +=
            length(line) / 400 + 2 * hits(line, List.of(spots.get(line.from), spots.get(line.to)));
        total += lines.subList(0, i).stream().filter(other -> cross(line, other)).count();
      }
    }
    Spot extent = extent();
    return total / panels.size()
        + (extent.x() + 1.5 * extent.y()) / 400
        + (Math.max(0, extent.x() - WIDE) + Math.max(0, extent.y() - TALL)) / 8;
  }
}
