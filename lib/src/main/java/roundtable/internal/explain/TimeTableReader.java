package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;

/** Reads the round table of a model without {@code show}: its variables, time by time. */
final class TimeTableReader {
  /** A run this short has a column for every time. A longer one skips those with no change. */
  private static final int ALL_TIMES = 16;

  /** No more cells of one variable than this are followed, and twice as many in all. */
  private static final int FOLLOWED = 2000;

  /** The longest last index that fits in one column, for truth values and for others. */
  private static final int WIDEST_BITS = 24;

  private static final int WIDEST_VALUES = 12;

  /** The cells of one row. If it is not followed, it marks an end of a stretch that is left out. */
  private record Line(CellGroup cells, boolean followed) {}

  private final Session session;
  private final Focus focus;
  private final Influence influence;
  private final List<Point> points;
  private final NavigableSet<Integer> times = new TreeSet<>();
  private int cellsFollowed;

  TimeTableReader(Session session, Focus focus, Influence influence, List<Point> points) {
    this.session = session;
    this.focus = focus;
    this.influence = influence;
    this.points = points;
  }

  /** One table for each point, all with the same rows. */
  List<RoundTable> read() {
    points.forEach(point -> times.add(point.time()));
    int last = times.last();
    IntStream.rangeClosed(0, last < ALL_TIMES ? last : 0).forEach(times::add);
    times.addAll(focus.byTime().headMap(last).keySet());
    List<List<Variable>> declared = CellGroup.byDeclaration(session.instance());
    Map<Variable, List<Line>> lines = new HashMap<>();
    Set<Variable> named = focus.cells().stream().map(Cell::variable).collect(Collectors.toSet());
    for (List<Variable> members :
        declared.stream().sorted(Comparator.comparingInt(this::distance)).toList()) {
      Variable first = members.get(0);
      boolean isNamed = distance(members) == 0;
      if (influence.varies(first)
          ? last == 0 && !isNamed && !first.isFresh()
          : !isNamed || first.startsOpen()) {
        continue;
      }
      List<Line> found = isNamed || cellsFollowed < 2 * FOLLOWED ? lines(members, named) : null;
      if (found == null) {
        lines.put(first, List.of());
      } else if (!found.isEmpty() && (noteChanges(found) || isShownIfSteady(first, last))) {
        lines.put(first, found);
      }
    }
    List<Variable> shown =
        declared.stream().map(members -> members.get(0)).filter(lines::containsKey).toList();
    return points.stream().map(point -> table(point, shown, lines)).toList();
  }

  private int distance(List<Variable> members) {
    return influence.distance(members.get(0));
  }

  /** A variable that could have changed and did not may be the very thing that decides. */
  private boolean isShownIfSteady(Variable variable, int last) {
    int distance = influence.distance(variable);
    if (variable.isFresh()) {
      return distance != Influence.NONE;
    }
    return distance == 0
        ? last > 0 || !variable.startsOpen()
        : distance != Influence.NONE || (variable.owner() == null && !variable.startsOpen());
  }

  /** The first rows of a declaration are followed, and those that the focus names. */
  private List<Line> lines(List<Variable> members, Set<Variable> named) {
    List<Line> lines = new ArrayList<>();
    List<Cell> skipped = new ArrayList<>();
    int followed = 0;
    for (Variable variable : members) {
      int width = width(variable, members.size());
      for (int offset = 0; offset < variable.cells().size(); offset += width) {
        Budget.poll();
        List<Cell> cells = variable.cells().subList(offset, offset + width);
        if (followed < FOLLOWED / 2
            || (followed < FOLLOWED
                && named.contains(variable)
                && cells.stream().anyMatch(focus.cells()::contains))) {
          flush(skipped, members.size(), lines);
          lines.add(line(cells.get(0), members.size(), true));
          followed += width;
        } else if (skipped.size() < 2) {
          skipped.add(cells.get(0));
        } else {
          skipped.set(1, cells.get(0));
        }
      }
    }
    flush(skipped, members.size(), lines);
    cellsFollowed += followed;
    return lines;
  }

  /**
   * Adds the two ends of a stretch that is left out. A stretch of one row is followed after all.
   */
  private static void flush(List<Cell> skipped, int members, List<Line> lines) {
    skipped.forEach(cell -> lines.add(line(cell, members, skipped.size() == 1)));
    skipped.clear();
  }

  private static Line line(Cell first, int members, boolean followed) {
    boolean single = width(first.variable(), members) == 1;
    return new Line(single ? CellGroup.of(first) : CellGroup.alongLastIndex(first), followed);
  }

  /** With several indices, an agent's number included, the last one runs along a column. */
  private static int width(Variable variable, int members) {
    List<Type> dimensions = variable.dimensions();
    if (dimensions.size() < (members > 1 ? 1 : 2)) {
      return 1;
    }
    long size = dimensions.get(dimensions.size() - 1).size();
    boolean bits = variable.type().sort().equals(Sort.BOOL);
    return size > 0 && size <= (bits ? WIDEST_BITS : WIDEST_VALUES) ? (int) size : 1;
  }

  /** Adds the times at which one of the cells changes, and returns whether there are any. */
  private boolean noteChanges(List<Line> lines) {
    Unrolling unrolling = session.unrolling();
    boolean changes = false;
    for (Point point : points) {
      for (Line line : lines) {
        for (Cell cell : line.followed() ? line.cells().cells() : List.<Cell>of()) {
          Budget.poll();
          for (int time = 1; time <= point.time(); time++) {
            if (unrolling.mayChange(cell, time)
                && point.run().value(unrolling.cell(cell, time))
                    != point.run().value(unrolling.cell(cell, time - 1))) {
              times.add(time);
              changes = true;
            }
          }
        }
      }
    }
    return changes;
  }

  private RoundTable table(Point point, List<Variable> shown, Map<Variable, List<Line>> lines) {
    List<Integer> columns = List.copyOf(times.headSet(point.time(), true));
    List<RoundTable.Section> sections = new ArrayList<>();
    for (Variable variable : shown) {
      Agent owner = variable.owner();
      String name =
          (owner == null ? "" : owner.declaration().name() + ".") + variable.declaration().name();
      List<RoundTable.Row> rows =
          Objects.requireNonNull(lines.get(variable)).stream()
              .map(line -> row(line, point, columns))
              .toList();
      sections.add(
          new RoundTable.Section(
              RoundTable.Kind.VARIABLE, name, influence.distance(variable), rows));
    }
    sections.add(RoundTableReader.summaries(session, point, columns));
    return new RoundTable(false, columns, Set.of(), sections);
  }

  private RoundTable.Row row(Line line, Point point, List<Integer> columns) {
    Budget.poll();
    CellGroup group = line.cells();
    List<Values> values =
        columns.stream()
            .map(time -> line.followed() ? group.at(point.at(time), session) : Values.mark("⋮"))
            .toList();
    return new RoundTable.Row(
        group.name(), null, line.followed() ? group.cells() : List.of(), values, List.of(), true);
  }
}
