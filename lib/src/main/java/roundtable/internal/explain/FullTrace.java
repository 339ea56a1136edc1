package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Variable;

/**
 * A run time by time: the shared variables, keys included, and each change to an agent's own.
 *
 * @param hasChanges whether the rows list the changes to cells that have no column
 * @param whole whether nothing had to be left out
 */
public record FullTrace(List<String> columns, List<Row> rows, boolean hasChanges, boolean whole) {
  /** The value of each column at a time, and the new values of the cells that have no column. */
  public record Row(List<Values> values, Map<Cell, String> changes) {}

  /** The agents' own variables may need knowledge that no check asked for, so many are left out. */
  private static final int OWN_CELLS = 200;

  private static final int MAX_SHARED = 12;
  private static final int MAX_ROWS = 100;

  public static FullTrace of(Session session, Point point) {
    List<CellGroup> shared = CellGroup.of(session.instance(), variable -> variable.owner() == null);
    List<CellGroup> columns = shared.size() <= MAX_SHARED ? shared : List.of();
    List<Cell> others =
        session.instance().shownVariables().stream()
            .filter(variable -> variable.owner() != null || columns.isEmpty())
            .map(Variable::cells)
            .flatMap(List::stream)
            .limit(OWN_CELLS + 1)
            .toList();
    boolean tooMany = others.size() > OWN_CELLS;
    List<Row> rows = new ArrayList<>();
    for (int time = 0; time <= Math.min(point.time(), MAX_ROWS); time++) {
      Budget.poll();
      Point now = point.at(time);
      rows.add(
          new Row(
              columns.stream().map(group -> group.at(now, session)).toList(),
              tooMany ? Map.of() : changes(session, others, now)));
    }
    return new FullTrace(
        columns.stream().map(CellGroup::name).toList(),
        rows,
        !tooMany && !others.isEmpty(),
        !tooMany && point.time() <= MAX_ROWS);
  }

  /** At time 0 these are the values that the text does not fix. */
  private static Map<Cell, String> changes(Session session, List<Cell> cells, Point now) {
    Map<Cell, String> changes = new LinkedHashMap<>();
    for (Cell cell : cells) {
      if (now.time() == 0
          ? cell.variable().startsOpen()
          : session.unrolling().mayChange(cell, now.time())
              && !CellGroup.text(cell, now, session)
                  .equals(CellGroup.text(cell, now.at(now.time() - 1), session))) {
        changes.put(cell, CellGroup.text(cell, now, session));
      }
    }
    return changes;
  }
}
