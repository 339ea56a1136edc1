package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import roundtable.internal.explain.Focus;
import roundtable.internal.explain.Influence;
import roundtable.internal.explain.RoundTable;
import roundtable.internal.explain.RoundTable.Row;
import roundtable.internal.explain.RoundTable.Section;
import roundtable.internal.explain.RoundTableReader;
import roundtable.internal.explain.Values;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;

/**
 * Chooses the rows and columns of a round table, or of two side by side. Variables get room in the
 * order of their influence on the verdict, and a long array never crowds out a short one.
 */
final class TableSelection {
  private static final int MAX_ROWS = 12;
  private static final int MAX_COLUMNS = 16;

  /** An array is not cut down to fewer rows than this. */
  private static final int MIN_ROWS = 4;

  private final RoundTable first;
  private final RoundTable last;
  private final Focus focus;
  private final Viewpoint viewpoint;
  private final Set<Agent> namedAgents = new HashSet<>();

  /** The rows of each section that is shown, by the section's index. */
  private final SortedMap<Integer, List<Stretch>> rows = new TreeMap<>();

  private final List<String> leftOut = new ArrayList<>();

  /** The tables have the same rows. For a table on its own, they are the same table. */
  TableSelection(RoundTable first, RoundTable last, Focus focus, Viewpoint viewpoint) {
    this.first = first;
    this.last = last;
    this.focus = focus;
    this.viewpoint = viewpoint;
    focus.cells().stream()
        .map(cell -> cell.variable().owner())
        .filter(Objects::nonNull)
        .forEach(namedAgents::add);
    select();
  }

  SortedMap<Integer, List<Stretch>> rows() {
    return rows;
  }

  /** The names of the variables that may change on the run, and for which there is no room. */
  List<String> leftOut() {
    return leftOut;
  }

  private void select() {
    List<Integer> order =
        IntStream.range(0, first.sections().size())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(s -> !isEssential(s))
                    .thenComparing(s -> distance(s) > 0 && !isActive(s))
                    .thenComparingInt(this::distance))
            .toList();
    List<Integer> essential = new ArrayList<>();
    for (int section : order) {
      if (isEssential(section) && essential.size() < (distance(section) == 0 ? 2 : 1) * MAX_ROWS) {
        essential.add(section);
      }
    }
    int quota = MAX_ROWS;
    while (quota > MIN_ROWS && height(essential, quota) > MAX_ROWS + essential.size() - 1) {
      quota--;
    }
    int room = MAX_ROWS - height(essential, quota);
    for (int section : order) {
      int size = size(section);
      if (essential.contains(section)) {
        show(section, quota);
      } else if (size > 0 && room >= (isActive(section) ? Math.min(size, MIN_ROWS) : size)) {
        show(section, room);
        room -= Math.min(size, room);
      } else if (section(section).kind() == RoundTable.Kind.VARIABLE
          && (size == 0 || isActive(section))) {
        leftOut.add(section(section).name());
      }
    }
  }

  private int height(List<Integer> sections, int quota) {
    return sections.stream().mapToInt(section -> Math.min(quota, size(section))).sum();
  }

  private void show(int section, int most) {
    rows.put(section, Stretch.fold(size(section), most, row -> score(section, row)));
  }

  private Section section(int index) {
    return first.sections().get(index);
  }

  private int size(int section) {
    return section(section).rows().size();
  }

  private int distance(int section) {
    return section(section).distance();
  }

  /** A variable that stays as it was is essential only if the verdict rests on it directly. */
  private boolean isEssential(int section) {
    return size(section) > 0
        && (distance(section) <= 1 || (distance(section) != Influence.NONE && isActive(section)));
  }

  private boolean isActive(int section) {
    return IntStream.range(0, size(section)).anyMatch(row -> isActive(section, row));
  }

  /** Whether something happens in the row, on either run. A fresh value always counts. */
  private boolean isActive(int section, int row) {
    List<Cell> cells = section(section).rows().get(row).cells();
    return (!cells.isEmpty() && cells.get(0).variable().isFresh())
        || Stream.of(first, last)
            .anyMatch(
                table ->
                    IntStream.range(0, table.times().size())
                        .anyMatch(column -> isEvent(table, section, row, column)));
  }

  /** In a round that is a value other than 0, and otherwise it is a change. */
  private static boolean isEvent(RoundTable table, int section, int row, int column) {
    List<Values> values = table.sections().get(section).rows().get(row).values();
    Values value = values.get(column);
    return table.byRounds()
        ? !value.equals(RoundTableReader.NOTHING) && !value.texts().get(0).equals("0")
        : column > 0 && !value.equals(values.get(column - 1));
  }

  private int score(int section, int index) {
    Row row = section(section).rows().get(index);
    boolean own =
        row.belongsTo(viewpoint.group()) || section(section).kind() == RoundTable.Kind.SUMMARIES;
    boolean named = namedAgents.size() <= MIN_ROWS && namedAgents.contains(row.agent());
    boolean differs = !row.values().equals(last.sections().get(section).rows().get(index).values());
    return (own ? 16 : 0)
        + (named || row.cells().stream().anyMatch(focus.cells()::contains) ? 8 : 0)
        + (differs ? 4 : 0)
        + (isActive(section, index) ? 2 : 0);
  }

  /** The columns of one table. The other has the same times, and may be the same table. */
  List<Stretch> columns(RoundTable table, RoundTable other) {
    int count = table.times().size();
    return Stretch.fold(
        count,
        MAX_COLUMNS,
        column -> {
          int score = 0;
          for (int section : rows.keySet()) {
            for (int row = 0; row < size(section); row++) {
              score |=
                  value(table, section, row, column).equals(value(other, section, row, column))
                      ? 0
                      : 2;
              score |=
                  isEvent(table, section, row, column) || isEvent(other, section, row, column)
                      ? 1
                      : 0;
            }
          }
          // The verdict's own times count most, each with the time before it, which has the cause.
          boolean key =
              IntStream.rangeClosed(column, column + 1)
                  .anyMatch(
                      c -> c >= count - 1 || focus.byTime().containsKey(table.times().get(c)));
          return table.byRounds()
              ? score + (key && score > 0 ? 4 : 0)
              : score + (key || column == 0 ? 4 : 0);
        });
  }

  private static Values value(RoundTable table, int section, int row, int column) {
    return table.sections().get(section).rows().get(row).values().get(column);
  }
}
