package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import roundtable.internal.explain.picture.KripkeStructure;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.report.picture.Svg.Spot;

/**
 * Chooses where the worlds stand, once for all panels. A textbook places a world by its values, so
 * that is tried first: bits make a cube, and other values a grid. A free layout is taken only if it
 * is clearly easier to read. General layout libraries see just the edges, and find neither shape.
 */
final class KripkeLayout {
  /** No two sets of equally many of these have the same sum, so no two worlds of a row collide. */
  private static final List<Integer> SLANTS = List.of(0, 1, 2, 4, 7, 13);

  private final List<List<Integer>> coordinates;
  private final int dimensions;
  private final Spot node;

  /** The distance between neighbours that leaves room for a tag on their line. */
  private final Spot pitch;

  private KripkeLayout(List<List<Integer>> coordinates, Spot node, double tag) {
    this.coordinates = coordinates;
    this.dimensions = coordinates.get(0).size();
    this.node = node;
    this.pitch = node.plus(tag + 24, 44);
  }

  /** The node is the size of a world, and the tag the width of the widest label on a line. */
  static Arrangement of(KripkeStructure structure, Spot node, double tag) {
    KripkeLayout layout = new KripkeLayout(structure.coordinates(), node, tag);
    Map<Object, Panel> different = new LinkedHashMap<>();
    structure.panels().forEach(panel -> different.putIfAbsent(panel.classes(), panel));
    List<Panel> panels = List.copyOf(different.values());
    if (layout.isHypercube(panels.get(0))) {
      return layout.dimensions <= 3
          ? layout.placed(bits -> corner(bits, layout.pitch.plus(85, 75)))
          : layout.byNumberOfOnes();
    }
    Arrangement best =
        new Arrangement(
            StressLayout.of(layout.coordinates.size(), panels, node, layout.pitch), node);
    double least = 1.25 * best.clutter(panels) + 2;
    for (Arrangement candidate : layout.regular()) {
      double clutter = candidate.clutter(panels);
      if (clutter < least - 1e-6) {
        best = candidate;
        least = clutter;
      }
    }
    return best;
  }

  private Arrangement placed(Function<List<Integer>, Spot> spot) {
    return new Arrangement(coordinates.stream().map(spot).toList(), node);
  }

  private boolean areBitsFrom(int first) {
    return coordinates.stream()
        .flatMap(all -> all.stream().skip(first))
        .allMatch(rank -> rank <= 1);
  }

  /** Whether the places fill most of a cube, whose edges are all the lines that are needed. */
  private boolean isHypercube(Panel panel) {
    if (dimensions < 2
        || dimensions > SLANTS.size()
        || !areBitsFrom(0)
        || 2 * coordinates.size() <= 1 << dimensions) {
      return false;
    }
    for (List<List<Integer>> classes : panel.classes()) {
      for (List<Integer> members : classes) {
        if (dimensions > 3 && members.size() > 2) {
          return false;
        }
        for (int place : members) {
          if (members.size() > 1
              && members.stream().noneMatch(other -> differences(place, other) == 1)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private long differences(int place, int other) {
    return IntStream.range(0, dimensions)
        .filter(i -> !coordinates.get(place).get(i).equals(coordinates.get(other).get(i)))
        .count();
  }

  /**
   * A corner of a square or a cube with this front: the bits go right, up and forward. Puzzles
   * often lack the world of all zeros, which is thus the hidden corner.
   */
  private static Spot corner(List<Integer> bits, Spot front) {
    int forward = bits.size() > 2 ? bits.get(2) : 0;
    return new Spot(
        front.x() * (bits.get(0) - 0.45 * forward), -front.y() * (bits.get(1) - 0.4 * forward));
  }

  /** A cube of many dimensions, standing on a corner. The edges of one dimension are parallel. */
  private Arrangement byNumberOfOnes() {
    double mean = SLANTS.stream().limit(dimensions).mapToInt(slant -> slant).average().orElse(0);
    double across = node.x() + (dimensions == 4 ? 50 : 18);
    return placed(
        bits -> {
          Spot spot = new Spot(0, 0);
          for (int i = 0; i < dimensions; i++) {
            spot =
                spot.plus(
                    bits.get(i) * (SLANTS.get(i) - mean) * across,
                    -bits.get(i) * (node.y() + 23.0 * dimensions));
          }
          return spot;
        });
  }

  private List<Arrangement> regular() {
    List<Arrangement> candidates = new ArrayList<>();
    if (coordinates.size() >= 4 && coordinates.size() <= 8) {
      candidates.add(wheel());
    }
    for (int split = 1; split < dimensions; split++) {
      List<List<Integer>> rows = parts(0, split);
      List<List<Integer>> columns = parts(split, dimensions);
      int at = split;
      Function<List<Integer>, Integer> row = all -> rows.indexOf(all.subList(0, at));
      Function<List<Integer>, Integer> column = all -> columns.indexOf(all.subList(at, dimensions));
      candidates.add(
          placed(all -> new Spot(column.apply(all) * pitch.x(), row.apply(all) * pitch.y())));
      if (rows.size() > columns.size()) {
        candidates.add(
            placed(all -> new Spot(row.apply(all) * pitch.x(), column.apply(all) * pitch.y())));
      }
      if (rows.size() <= 4 && dimensions - split == 3 && areBitsFrom(split)) {
        for (int turn = 0; turn < 3; turn++) {
          candidates.add(clusters(row, split, turn, 1));
          candidates.add(clusters(row, split, turn, 2));
        }
      }
    }
    return candidates;
  }

  /**
   * A cube of the last three bits, with a cluster at each corner. The first member of a cluster is
   * in its middle. The others go round it, from the satellite {@code turn} on and {@code stride}
   * apart.
   */
  private Arrangement clusters(
      Function<List<Integer>, Integer> member, int split, int turn, int stride) {
    List<Spot> satellites = List.of(new Spot(-1.2, -0.65), new Spot(1.1, -0.95), new Spot(0.5, 1));
    Spot front = new Spot(6.6 * node.x() + 130, 5.4 * pitch.y());
    return placed(
        all -> {
          int index = member.apply(all);
          Spot offset = index == 0 ? new Spot(0, 0) : satellites.get((turn + stride * index) % 3);
          return corner(all.subList(split, dimensions), front)
              .plus(offset.x() * (node.x() + 22), offset.y() * pitch.y());
        });
  }

  /** The first world in the middle, and the others round it. */
  private Arrangement wheel() {
    List<Spot> spots = new ArrayList<>(List.of(new Spot(0, 0)));
    for (int i = 0; i < coordinates.size() - 1; i++) {
      Spot out = Spot.polar(1.5, 2 * Math.PI * i / (coordinates.size() - 1) - Math.PI / 2);
      spots.add(new Spot(out.x() * pitch.x(), out.y() * pitch.y()));
    }
    return new Arrangement(spots, node);
  }

  /** The values that some of the coordinates have together, in order. */
  private List<List<Integer>> parts(int from, int to) {
    return coordinates.stream()
        .map(all -> all.subList(from, to))
        .distinct()
        .sorted(
            Comparator.comparing(
                part -> part.stream().mapToInt(rank -> rank).toArray(), Arrays::compare))
        .toList();
  }
}
