package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.CellGroup;
import roundtable.internal.explain.RoundTable;
import roundtable.internal.explain.RoundTableReader;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Marks what differs and what is seen, and folds the rows and rounds that play no part. */
final class RoundTableLayout {

  private static final int MAX_COLUMNS = 16;
  private static final int MAX_NOTES = 10;

  /** Each costs a search, so only with so few rows are other agents' tested for being known. */
  private static final int TESTED_ROWS = 8;

  private final Session session;
  private final RoundTableReader reader;
  private final List<CellGroup> initial;

  RoundTableLayout(Session session) {
    this.session = session;
    this.reader = new RoundTableReader(session);
    this.initial =
        CellGroup.of(session.instance(), variable -> !variable.isFresh() && variable.startsOpen());
  }

  boolean hasMore(int earlier, int later) {
    return reader.hasMore(earlier, later);
  }

  Block.Table alone(Point point, String title, List<Agent> group) {
    return tables(List.of(point), List.of(title), group).get(0);
  }

  Block beside(Point run, String runTitle, Point twin, String twinTitle, List<Agent> group) {
    return new Block.Beside(tables(List.of(run, twin), List.of(runTitle, twinTitle), group));
  }

  private List<Block.Table> tables(List<Point> points, List<String> titles, List<Agent> group) {
    List<RoundTable> all = reader.of(points);
    RoundTable first = all.get(0);
    RoundTable last = all.get(all.size() - 1);
    boolean aligned = points.get(0).time() == points.get(points.size() - 1).time();
    List<Integer> rows =
        keep(
            first.rows().size(),
            RoundTableReader.MAX_ROWS,
            r -> first.rows().get(r).isSummary() || first.rows().get(r).belongsTo(group),
            r -> !first.rows().get(r).texts().equals(last.rows().get(r).texts()),
            r ->
                all.stream()
                    .anyMatch(
                        grid ->
                            !grid.rows().get(r).texts().stream()
                                .allMatch(RoundTableLayout::isQuiet)));
    Map<Integer, String> seen = new HashMap<>();
    Viewpoint viewpoint = new Viewpoint(session, group, points.get(0));
    for (int r : rows) {
      if (r < 0 || group.isEmpty()) {
        continue;
      }
      RoundTable.Row row = first.rows().get(r);
      if (isSeen(row, viewpoint)) {
        seen.put(
            r,
            (row.cell() == null || recalls() ? "seen by " : "last value seen by ")
                + Sentences.names(group));
      } else if (row.agent() != null
          && rows.size() <= TESTED_ROWS
          && row.texts().equals(last.rows().get(r).texts())
          && viewpoint.knows(row)) {
        seen.put(r, "known to " + Sentences.names(group));
      }
    }
    List<Block.Table> tables = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      RoundTable grid = all.get(i);
      RoundTable other = aligned ? all.get(all.size() - 1 - i) : grid;
      Layout layout = new Layout(grid, other, rows, columns(grid, other), seen);
      Point otherPoint = points.get(all.size() - 1 - i).at(0);
      List<Phrase> notes = new ArrayList<>();
      for (CellGroup line : initial.subList(0, Math.min(initial.size(), MAX_NOTES))) {
        notes.add(
            Phrase.of(line.name() + " = ")
                .add(
                    ValueLists.marked(
                        line.at(points.get(i).at(0), session), line.at(otherPoint, session))));
      }
      if (initial.size() > MAX_NOTES) {
        notes.add(Phrase.of("… and " + (initial.size() - MAX_NOTES) + " more variables"));
      }
      tables.add(layout.table(titles.get(i), notes, i == all.size() - 1));
    }
    return tables;
  }

  private static boolean isQuiet(String text) {
    return text.equals("0") || text.equals("·");
  }

  private static boolean isSeen(RoundTable.Row row, Viewpoint viewpoint) {
    Cell cell = row.cell();
    return cell != null
        ? viewpoint.sees(cell)
        : (row.isSummary() || row.belongsTo(viewpoint.group())) && viewpoint.knows(row);
  }

  private boolean recalls() {
    return session.instance().semantics() == Semantics.PERFECT_RECALL;
  }

  /** What the marks in the tables do not say about the group's view. It may be empty. */
  Phrase aboutView(List<Agent> group, Point point) {
    List<String> seen = new ArrayList<>();
    for (CellGroup line : initial) {
      List<Cell> cells =
          line.cells().stream().filter(new Viewpoint(session, group, point)::sees).toList();
      seen.addAll(
          cells.size() == line.cells().size()
              ? List.of(line.name())
              : cells.stream().map(Cell::toString).toList());
    }
    List<String> sentences = new ArrayList<>();
    String sees = Sentences.verb(group, "sees", "see");
    if (recalls() && !seen.isEmpty()) {
      sentences.add("Of the starting values, " + sees + " " + Sentences.names(seen) + ".");
    }
    if (!recalls() && point.time() > 0) {
      sentences.add(
          "Under the "
              + session.instance().semantics()
              + " semantics nothing is remembered: only what "
              + sees
              + " at the last time shown counts.");
    }
    return Phrase.of(String.join(" ", sentences));
  }

  private static List<Integer> columns(RoundTable grid, RoundTable other) {
    int rows = grid.rows().size();
    return keep(
        grid.columns().size(),
        MAX_COLUMNS,
        c -> false,
        c -> IntStream.range(0, rows).anyMatch(r -> !text(grid, r, c).equals(text(other, r, c))),
        c ->
            IntStream.range(0, rows)
                .anyMatch(r -> !isQuiet(text(grid, r, c)) || !isQuiet(text(other, r, c))));
  }

  private static String text(RoundTable grid, int row, int column) {
    return grid.rows().get(row).texts().get(column);
  }

  /** The indices to show, picked by the tests in turn. A gap of k indices is written as -k. */
  private static List<Integer> keep(int count, int most, IntPredicate... tests) {
    Set<Integer> kept = new HashSet<>();
    for (IntPredicate test : tests) {
      IntStream.range(0, count)
          .filter(i -> count <= most || (kept.size() < most && test.test(i)))
          .forEach(kept::add);
    }
    List<Integer> shown = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int end = shown.size() - 1;
      if (kept.contains(i) || (kept.isEmpty() && i == 0)) {
        shown.add(i);
      } else if (end >= 0 && shown.get(end) < 0) {
        shown.set(end, shown.get(end) - 1);
      } else {
        shown.add(-1);
      }
    }
    return shown;
  }

  private record Layout(
      RoundTable grid,
      RoundTable other,
      List<Integer> rows,
      List<Integer> columns,
      Map<Integer, String> seen) {
    Block.Table table(String title, List<Phrase> notes, boolean remarks) {
      List<Phrase> header = new ArrayList<>(List.of(Phrase.of(grid.byRounds() ? "round" : "time")));
      Set<Integer> dividers = new HashSet<>();
      int at = 0;
      for (int column : columns) {
        int span = Math.max(1, -column);
        if (IntStream.range(at, at + span).anyMatch(grid.dividers()::contains)) {
          dividers.add(header.size());
        }
        header.add(Phrase.of(column < 0 ? "…" : grid.columns().get(column).toString()));
        at += span;
      }
      List<Block.Row> body = new ArrayList<>();
      at = 0;
      for (int row : rows) {
        body.add(row < 0 ? folded(at, -row) : row(row, remarks));
        at += Math.max(1, -row);
      }
      return new Block.Table(
          Phrase.of(title, Phrase.Style.STRONG),
          body.isEmpty() ? List.of() : header,
          body,
          dividers,
          true,
          notes);
    }

    private Block.Row folded(int first, int count) {
      List<Phrase> cells = new ArrayList<>(List.of(Phrase.of(count + " more", Phrase.Style.MUTED)));
      for (int column : columns) {
        boolean same =
            column >= 0
                && IntStream.range(first, first + count)
                    .allMatch(r -> text(grid, r, column).equals(text(grid, first, column)));
        cells.add(
            Phrase.of(
                same ? text(grid, first, column) : column < 0 ? "…" : "⋮", Phrase.Style.MUTED));
      }
      return new Block.Row(cells, false, false, "");
    }

    private Block.Row row(int index, boolean remarks) {
      RoundTable.Row row = grid.rows().get(index);
      List<Phrase> cells = new ArrayList<>(List.of(Phrase.of(row.label())));
      for (int column : columns) {
        if (column < 0) {
          cells.add(Phrase.of("…", Phrase.Style.MUTED));
        } else {
          boolean differs = !text(grid, index, column).equals(text(other, index, column));
          cells.add(
              Phrase.of(
                  text(grid, index, column), differs ? Phrase.Style.MARKED : Phrase.Style.PLAIN));
        }
      }
      List<Integer> differences =
          IntStream.range(0, grid.columns().size())
              .filter(c -> !text(grid, index, c).equals(text(other, index, c)))
              .mapToObj(grid.columns()::get)
              .toList();
      List<String> remark = new ArrayList<>();
      if (seen.containsKey(index)) {
        remark.add(seen.get(index));
      }
      if (!differences.isEmpty()) {
        remark.add(
            (grid.byRounds() ? "differs in round" : "differs at time")
                + (differences.size() > 1 ? "s " : " ")
                + Sentences.names(differences));
      }
      boolean firstSummary =
          row.isSummary() && index > 0 && !grid.rows().get(index - 1).isSummary();
      return new Block.Row(
          cells, firstSummary, seen.containsKey(index), remarks ? String.join("; ", remark) : "");
    }
  }
}
