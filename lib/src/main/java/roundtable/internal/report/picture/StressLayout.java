package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.report.picture.Arrangement.Line;
import roundtable.internal.report.picture.Svg.Spot;

/**
 * Places worlds by stress majorisation, so that distances on the page follow those in the graph.
 * Each connected part is laid out alone, and the parts fill rows. The seed is fixed and the
 * arithmetic strict, so the result is the same everywhere.
 */
final class StressLayout {
  private static final int STARTS = 6;
  private static final int SWEEPS = 120;
  private static final double WIDTH = 780;

  private final double[][] distance;
  private final Spot node;
  private final Spot pitch;

  private StressLayout(int places, List<Panel> panels, Spot node, Spot pitch) {
    this.node = node;
    this.pitch = pitch;
    this.distance = new double[places][places];
    for (Panel panel : panels) {
      for (Line pair : Arrangement.pairs(panel)) {
        distance[pair.from()][pair.to()]++;
        distance[pair.to()][pair.from()]++;
      }
    }
    // Worlds that are joined in more of the panels stand closer.
    double most = Arrays.stream(distance).flatMapToDouble(Arrays::stream).max().orElse(1);
    for (int i = 0; i < places; i++) {
      for (int j = 0; j < places; j++) {
        distance[i][j] =
            i == j
                ? 0
                : distance[i][j] == 0
                    ? Double.POSITIVE_INFINITY
                    : 1.5 - 0.5 * distance[i][j] / most;
      }
    }
    for (int via = 0; via < places; via++) {
      for (double[] from : distance) {
        for (int to = 0; to < places; to++) {
          from[to] = Math.min(from[to], from[via] + distance[via][to]);
        }
      }
    }
  }

  /** The node is the size of a world, and the pitch the usual distance between neighbours. */
  static List<Spot> of(int places, List<Panel> panels, Spot node, Spot pitch) {
    return new StressLayout(places, panels, node, pitch).packed();
  }

  private List<Spot> packed() {
    List<List<Integer>> parts =
        Arrays.stream(distance)
            .map(
                from ->
                    IntStream.range(0, from.length)
                        .filter(to -> Double.isFinite(from[to]))
                        .boxed()
                        .toList())
            .distinct()
            .sorted(Comparator.comparing(part -> -part.size()))
            .toList();
    Spot[] spots = new Spot[distance.length];
    Spot corner = new Spot(0, 0);
    double bottom = 0;
    int before = parts.get(0).size();
    for (List<Integer> part : parts) {
      List<Spot> own = isPath(part) ? winding(part) : relaxed(part);
      Spot extent = new Arrangement(own, node).extent();
      if (corner.x() > 0 && (corner.x() + extent.x() > WIDTH || (part.size() == 1 && before > 2))) {
        corner = new Spot(0, bottom + node.y() + 34);
      }
      double left = own.stream().mapToDouble(Spot::x).min().orElse(0);
      double top = own.stream().mapToDouble(Spot::y).min().orElse(0);
      for (int i = 0; i < part.size(); i++) {
        spots[part.get(i)] = corner.plus(own.get(i).x() - left, own.get(i).y() - top);
      }
      bottom = Math.max(bottom, corner.y() + extent.y());
      corner = corner.plus(extent.x() + node.x() + (part.size() == 1 ? 24 : 44), 0);
      before = part.size();
    }
    return List.of(spots);
  }

  /** The places of a part, by their distance from the one that is farthest from its first. */
  private List<Integer> fromOneEnd(List<Integer> part) {
    int end = Collections.max(part, Comparator.comparing(place -> distance[part.get(0)][place]));
    List<Integer> order = new ArrayList<>(part);
    order.sort(Comparator.comparing(place -> distance[end][place]));
    if (order.get(order.size() - 1) < end) {
      Collections.reverse(order);
    }
    return order;
  }

  private boolean isPath(List<Integer> part) {
    List<Integer> order = fromOneEnd(part);
    double length =
        IntStream.range(1, order.size())
            .mapToDouble(i -> distance[order.get(i - 1)][order.get(i)])
            .sum();
    return length < distance[order.get(0)][order.get(order.size() - 1)] + 1e-6;
  }

  /** A path runs along a row, and back along the next if it is too long. */
  private List<Spot> winding(List<Integer> part) {
    List<Integer> order = fromOneEnd(part);
    int across = (int) (WIDTH / pitch.x()) + 1;
    List<Spot> spots = new ArrayList<>();
    for (int place : part) {
      int row = order.indexOf(place) / across;
      int column = order.indexOf(place) % across;
      spots.add(
          new Spot((row % 2 == 0 ? column : across - 1 - column) * pitch.x(), row * pitch.y()));
    }
    return spots;
  }

  private List<Spot> relaxed(List<Integer> part) {
    Random random = new Random(0);
    List<Spot> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < STARTS; start++) {
      List<Spot> spots = new ArrayList<>();
      part.forEach(place -> spots.add(new Spot(random.nextDouble(), random.nextDouble())));
      double stress = 0;
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        stress = sweep(part, spots);
      }
      if (stress < least - 1e-3) {
        least = stress;
        best = spots;
      }
    }
    double spread = distance.length <= 8 ? 1.45 : 1.1;
    return apart(
        levelled(part, best).stream()
            .map(spot -> new Spot(spot.x() * pitch.x() * spread, spot.y() * pitch.y() * spread))
            .toList());
  }

  /** Moves each place to where the others would have it. Returns the stress that it met. */
  private double sweep(List<Integer> part, List<Spot> spots) {
    Budget.poll();
    double stress = 0;
    for (int i = 0; i < part.size(); i++) {
      double x = 0;
      double y = 0;
      double weights = 0;
      for (int j = 0; j < part.size(); j++) {
        if (j != i) {
          double wanted = distance[part.get(i)][part.get(j)];
          double right = spots.get(i).x() - spots.get(j).x();
          double down = spots.get(i).y() - spots.get(j).y();
          double found = Math.max(1e-9, Math.sqrt(right * right + down * down));
          double weight = 1 / (wanted * wanted);
          x += weight * (spots.get(j).x() + right * wanted / found);
          y += weight * (spots.get(j).y() + down * wanted / found);
          weights += weight;
          stress += weight * (found - wanted) * (found - wanted);
        }
      }
      spots.set(i, new Spot(x / weights, y / weights));
    }
    return stress;
  }

  /** Turns the part so that one of its lines is level, and it is as flat as that allows. */
  private List<Spot> levelled(List<Integer> part, List<Spot> spots) {
    List<Spot> best = spots;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < part.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (distance[part.get(i)][part.get(j)] < 2) {
          Spot turn =
              Spot.polar(
                  1,
                  -StrictMath.atan2(
                      spots.get(i).y() - spots.get(j).y(), spots.get(i).x() - spots.get(j).x()));
          List<Spot> turned =
              spots.stream()
                  .map(
                      spot ->
                          new Spot(
                              spot.x() * turn.x() - spot.y() * turn.y(),
                              spot.x() * turn.y() + spot.y() * turn.x()))
                  .toList();
          double height = new Arrangement(turned, node).extent().y();
          if (height < least - 0.01) {
            least = height;
            best = turned;
          }
        }
      }
    }
    return best;
  }

  /** Spreads the spots until no two worlds are too close for a tag to fit between them. */
  private List<Spot> apart(List<Spot> start) {
    List<Spot> spots = new ArrayList<>(start);
    Spot room = node.towards(pitch, 0.7);
    for (boolean moved = true; moved; ) {
      Budget.poll();
      moved = false;
      for (int i = 0; i < spots.size(); i++) {
        for (int j = 0; j < i; j++) {
          double right = spots.get(i).x() - spots.get(j).x();
          double down = spots.get(i).y() - spots.get(j).y();
          if (Math.abs(right) < room.x() && Math.abs(down) < room.y()) {
            Spot push = Spot.polar(2, StrictMath.atan2(down, right));
            spots.set(i, spots.get(i).plus(push.x(), push.y()));
            spots.set(j, spots.get(j).plus(-push.x(), -push.y()));
            moved = true;
          }
        }
      }
    }
    return spots;
  }
}
