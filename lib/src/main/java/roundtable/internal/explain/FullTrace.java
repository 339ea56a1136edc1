package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Variable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** A run time by time: the shared variables, keys included, and each change to an agent's own. */
final class FullTrace {
  /** The agents' own variables may need knowledge that no check asked for, so many are left out. */
  private static final int OWN_CELLS = 200;

  private static final int MAX_SHARED = 12;
  private static final int MAX_ROWS = 100;

  private final Session session;
  private final Unrolling unrolling;

  FullTrace(Session session) {
    this.session = session;
    this.unrolling = session.unrolling();
  }

  Block of(Point point, String title) {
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
    boolean changes = !tooMany && !others.isEmpty();
    List<String> header = new ArrayList<>(List.of("time"));
    columns.forEach(line -> header.add(line.name()));
    if (changes) {
      header.add("new values");
    }
    List<List<Phrase>> rows = new ArrayList<>();
    for (int time = 0; time <= Math.min(point.time(), MAX_ROWS); time++) {
      Budget.poll();
      Point now = point.at(time);
      List<Phrase> row = new ArrayList<>(List.of(Phrase.of(Integer.toString(time))));
      columns.forEach(line -> row.add(line.compactly(now, unrolling)));
      if (changes) {
        row.add(Phrase.of(changes(others, now)));
      }
      rows.add(row);
    }
    List<Phrase> notes = new ArrayList<>();
    if (tooMany || point.time() > MAX_ROWS) {
      notes.add(
          Phrase.of(
              "This run is too large to list whole. Run.value(expression, time) gives any part of it."));
    }
    Block.Table table = Block.Table.plain(header, rows);
    return new Block.Table(
        Phrase.of(title, Phrase.Style.STRONG),
        table.header(),
        table.rows(),
        Set.of(),
        false,
        notes);
  }

  /** At time 0, the values that the text does not fix. */
  private String changes(List<Cell> cells, Point now) {
    List<String> changes = new ArrayList<>();
    for (Cell cell : cells) {
      if (now.time() == 0
          ? RoundTableLayout.isOpen(cell.variable().initial())
          : unrolling.mayChange(cell, now.time())
              && !CellGroup.text(cell, now, unrolling)
                  .equals(CellGroup.text(cell, now.at(now.time() - 1), unrolling))) {
        changes.add(cell + " = " + CellGroup.text(cell, now, unrolling));
      }
    }
    return String.join(", ", changes);
  }
}
