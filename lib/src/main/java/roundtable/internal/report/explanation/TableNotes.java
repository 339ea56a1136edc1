package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.CellGroup;
import roundtable.internal.explain.Focus;
import roundtable.internal.explain.Influence;
import roundtable.internal.explain.Values;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Variable;
import roundtable.internal.report.document.Phrase;

/** The lines under a round table: the starting values, and what the sentences name besides. */
final class TableNotes {
  private static final int MAX_LINES = 10;

  private final Session session;
  private final Focus focus;
  private final Influence influence;
  private final List<CellGroup> starting;
  private final SortedMap<Integer, List<CellGroup>> lines = new TreeMap<>();
  private int unlisted;

  /**
   * The points are those of the tables side by side. {@code inRows} has the cells that they show.
   */
  TableNotes(
      Session session, Focus focus, Influence influence, List<Point> points, Set<Cell> inRows) {
    this.session = session;
    this.focus = focus;
    this.influence = influence;
    this.starting = startingValues(session);
    listStart(points, inRows);
    focus.byTime().forEach((time, cells) -> listNamed(time, cells, inRows));
  }

  /** The variables whose first values are not the same on every run. */
  static List<CellGroup> startingValues(Session session) {
    return CellGroup.of(
        session.instance(), variable -> !variable.isFresh() && variable.startsOpen());
  }

  private void listStart(List<Point> points, Set<Cell> inRows) {
    List<CellGroup> wanted =
        starting.stream().filter(group -> !inRows.containsAll(group.cells())).toList();
    Point one = points.get(0).at(0);
    Point other = points.get(points.size() - 1).at(0);
    List<CellGroup> listed =
        IntStream.range(0, wanted.size())
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    i -> wanted.size() <= MAX_LINES ? 0 : rank(wanted.get(i), one, other)))
            .limit(MAX_LINES)
            .sorted()
            .map(wanted::get)
            .toList();
    unlisted = wanted.size() - listed.size();
    lines.put(0, new ArrayList<>(listed));
  }

  /** What the sentences name comes first, then what differs, and then the rest by influence. */
  private long rank(CellGroup group, Point one, Point other) {
    if (group.cells().stream().anyMatch(focus.cells()::contains)) {
      return -2;
    }
    boolean differs =
        !one.run().equals(other.run()) && !group.at(one, session).equals(group.at(other, session));
    return differs ? -1 : influence.distance(group.variable());
  }

  /**
   * Adds the named cells whose values at this time can be read neither off a row nor off a list.
   */
  private void listNamed(int time, Set<Cell> named, Set<Cell> inRows) {
    Map<Variable, List<Cell>> missing = new LinkedHashMap<>();
    for (Cell cell : named) {
      if (!inRows.contains(cell)
          && !session.instance().dialect().isInternal(cell.variable().declaration().name())) {
        missing.computeIfAbsent(cell.variable(), key -> new ArrayList<>()).add(cell);
      }
    }
    IdentityHashMap<Object, Integer> counts = new IdentityHashMap<>();
    named.forEach(cell -> counts.merge(cell.variable().declaration(), 1, Integer::sum));
    missing.forEach(
        (variable, cells) -> {
          int when = influence.varies(variable) ? time : 0;
          boolean few = counts.getOrDefault(variable.declaration(), 0) <= MAX_LINES / 2;
          boolean whole = cells.size() == variable.cells().size();
          List<CellGroup> list = lines.computeIfAbsent(when, key -> new ArrayList<>());
          for (CellGroup group :
              whole
                  ? List.of(CellGroup.of(variable))
                  : cells.stream().map(CellGroup::of).toList()) {
            // One element is hard to find in a long list, so it is repeated if it is one of a few.
            Cell cell = group.cells().get(0);
            if (list.size() < 2 * MAX_LINES
                && list.stream()
                    .noneMatch(
                        line ->
                            (!few
                                    || line.cells().size()
                                        <= Math.max(group.cells().size(), ValueLists.SPELT_OUT))
                                && line.cells().contains(cell))
                && (few || whole || cells.size() <= ValueLists.SPELT_OUT)) {
              list.add(group);
            }
          }
        });
  }

  boolean hasTruthValues() {
    return lines.values().stream()
        .flatMap(List::stream)
        .anyMatch(group -> group.variable().type().sort().equals(Sort.BOOL));
  }

  /** The lines for one run, with the values marked that differ on the other. */
  List<Phrase> of(Point point, Point other) {
    List<Phrase> notes = new ArrayList<>();
    lines
        .headMap(point.time() + 1)
        .forEach(
            (time, groups) -> {
              if (!groups.isEmpty()) {
                notes.add(Phrase.of("At time " + time + ":", Phrase.Style.MUTED));
              }
              for (CellGroup group : groups) {
                Values values = group.at(point.at(time), session);
                Values others = time <= other.time() ? group.at(other.at(time), session) : values;
                notes.add(Phrase.of(group.name() + " = ").add(ValueLists.marked(values, others)));
              }
              if (time == 0 && unlisted > 0) {
                notes.add(
                    Phrase.of(
                        "… and "
                            + unlisted
                            + (unlisted == 1 ? " other variable" : " other variables")));
              }
            });
    return notes;
  }
}
