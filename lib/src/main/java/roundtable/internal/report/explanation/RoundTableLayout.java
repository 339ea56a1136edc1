package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Focus;
import roundtable.internal.explain.Influence;
import roundtable.internal.explain.RoundTable;
import roundtable.internal.explain.RoundTable.Row;
import roundtable.internal.explain.RoundTableReader;
import roundtable.internal.explain.Values;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Cell;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Draws the round table of a run, or those of two, and marks what differs and what is seen. */
final class RoundTableLayout {
  /** Each costs a search, so only with so few rows are other agents' tested for being known. */
  private static final int TESTED_ROWS = 8;

  private final Viewpoint viewpoint;
  private final List<Point> points;
  private final List<RoundTable> grids;
  private final TableSelection selection;
  private final TableNotes notes;
  private final List<Row> shown = new ArrayList<>();

  /** How the group comes by each row that it has, by the row's label. */
  private final Map<String, String> access = new HashMap<>();

  /** The viewpoint is on the first point's run, and its group may be empty. */
  RoundTableLayout(
      RoundTableReader reader,
      Focus focus,
      Influence influence,
      Viewpoint viewpoint,
      List<Point> points) {
    this.viewpoint = viewpoint;
    this.points = points;
    this.grids = reader.of(points, focus, influence);
    this.selection =
        new TableSelection(grids.get(0), grids.get(grids.size() - 1), focus, viewpoint);
    List<Row> beside = new ArrayList<>();
    selection
        .rows()
        .forEach(
            (section, stretches) ->
                stretches.stream()
                    .filter(rows -> !rows.isFolded())
                    .forEach(
                        rows -> {
                          shown.add(row(grids.get(0), section, rows.first()));
                          beside.add(row(grids.get(grids.size() - 1), section, rows.first()));
                        }));
    for (int i = 0; i < shown.size() && !viewpoint.group().isEmpty(); i++) {
      String how = access(shown.get(i), beside.get(i));
      if (how != null) {
        access.put(shown.get(i).label(), how);
      }
    }
    Set<Cell> inRows =
        shown.stream().flatMap(row -> row.cells().stream()).collect(Collectors.toSet());
    this.notes = new TableNotes(viewpoint.session(), focus, influence, points, inRows);
  }

  private static Row row(RoundTable grid, int section, int index) {
    return grid.sections().get(section).rows().get(index);
  }

  private @Nullable String access(Row row, Row beside) {
    if (!row.cells().isEmpty()) {
      long seen = row.cells().stream().filter(viewpoint::sees).count();
      return seen == 0
          ? null
          : (viewpoint.recalls() ? "" : "last value ")
              + (seen < row.cells().size() ? "partly " : "")
              + "seen by";
    }
    if (row.agent() == null || row.belongsTo(viewpoint.group())) {
      return !viewpoint.knows(row) ? null : viewpoint.observes(row) ? "seen by" : "known to";
    }
    return shown.size() <= TESTED_ROWS
            && row.values().equals(beside.values())
            && viewpoint.knows(row)
        ? "known to"
        : null;
  }

  /** Returns the tables under these titles, one for each point. */
  CaptionedBlock titled(List<String> titles) {
    List<Block.Table> tables =
        IntStream.range(0, grids.size()).mapToObj(i -> table(i, titles.get(i))).toList();
    return new CaptionedBlock(
        tables.size() == 1 ? tables.get(0) : new Block.Beside(tables), legend());
  }

  private List<Phrase> legend() {
    RoundTable grid = grids.get(0);
    List<Phrase> legend = new ArrayList<>();
    if (!shown.isEmpty()) {
      legend.addAll(Legend.columns(grid, points.get(0).time()));
      legend.addAll(Legend.shows(viewpoint.session().instance().tree(), grid));
    }
    if (notes.hasTruthValues()) {
      legend.add(Legend.TRUTH_VALUES);
    }
    Set<Values> values = new HashSet<>();
    List<String> fresh = new ArrayList<>();
    selection
        .rows()
        .forEach(
            (section, stretches) -> {
              grids.forEach(
                  each ->
                      stretches.forEach(
                          rows -> values.addAll(row(each, section, rows.first()).values())));
              List<Cell> cells = row(grid, section, 0).cells();
              if (!cells.isEmpty()
                  && cells.get(0).variable().isFresh()
                  && grid.times().size() > 1) {
                fresh.add(grid.sections().get(section).name());
              }
            });
    legend.addAll(Legend.values(values));
    if (!fresh.isEmpty()) {
      legend.add(Legend.fresh(fresh));
    }
    if (!access.isEmpty()) {
      legend.add(Legend.SEEN);
    }
    if (access.containsValue("known to")) {
      legend.add(Legend.KNOWN);
    }
    if (!selection.leftOut().isEmpty()) {
      legend.add(Legend.leftOut(selection.leftOut()));
    }
    return legend;
  }

  private Block.Table table(int index, String title) {
    RoundTable grid = grids.get(index);
    int opposite = grids.size() - 1 - index;
    boolean aligned = points.get(index).time() == points.get(opposite).time();
    RoundTable other = aligned ? grids.get(opposite) : grid;
    Grid layout = new Grid(grid, other, selection.columns(grid, other));
    List<Block.Row> body = new ArrayList<>();
    selection
        .rows()
        .forEach(
            (section, stretches) -> {
              boolean summary = grid.sections().get(section).kind() == RoundTable.Kind.SUMMARIES;
              for (Stretch rows : stretches) {
                if (rows.isFolded()) {
                  body.add(layout.folded(section, rows));
                  continue;
                }
                String how = access.get(row(grid, section, rows.first()).label());
                String seen = how == null ? "" : how + " " + Sentences.names(viewpoint.group());
                String remark =
                    Stream.of(seen, layout.differences(section, rows.first()))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("; "));
                body.add(
                    new Block.Row(
                        layout.cells(section, rows.first()),
                        summary && rows.first() == 0 && !body.isEmpty(),
                        how != null,
                        index == grids.size() - 1 ? remark : ""));
              }
            });
    if (grid.byRounds() && !body.isEmpty()) {
      List<Phrase> ends =
          layout.line("ends at time", column -> Phrase.of(grid.times().get(column).toString()));
      body.add(
          0,
          new Block.Row(
              ends.stream().map(cell -> Phrase.of(cell.toString(), Phrase.Style.MUTED)).toList(),
              false,
              false,
              ""));
    }
    List<Phrase> header =
        layout.line(
            grid.byRounds() ? "round" : "time",
            column -> Phrase.of(Integer.toString(layout.number(column))));
    return new Block.Table(
        Phrase.of(title, Phrase.Style.STRONG),
        body.isEmpty() ? List.of() : header,
        body,
        layout.dividers(),
        true,
        notes.of(points.get(index), points.get(opposite)));
  }

  /** The cells of one table, in the columns that were chosen, compared with those of another. */
  private record Grid(RoundTable grid, RoundTable other, List<Stretch> columns) {
    int number(int column) {
      return grid.byRounds() ? column + 1 : grid.times().get(column);
    }

    List<Phrase> line(String label, IntFunction<Phrase> cell) {
      List<Phrase> cells = new ArrayList<>(List.of(Phrase.of(label)));
      columns.forEach(
          stretch ->
              cells.add(
                  stretch.isFolded()
                      ? Phrase.of("…", Phrase.Style.MUTED)
                      : cell.apply(stretch.first())));
      return cells;
    }

    Set<Integer> dividers() {
      return IntStream.range(0, columns.size())
          .filter(i -> columns.get(i).indices().anyMatch(grid.dividers()::contains))
          .mapToObj(i -> i + 1)
          .collect(Collectors.toSet());
    }

    List<Phrase> cells(int section, int index) {
      Row mine = row(grid, section, index);
      Row theirs = row(other, section, index);
      return line(
          mine.label(),
          column -> ValueLists.compact(mine.values().get(column), theirs.values().get(column)));
    }

    /** Several rows as one, with a value wherever they all have the same. */
    Block.Row folded(int section, Stretch rows) {
      Row top = row(grid, section, rows.first());
      Row bottom = row(grid, section, rows.last());
      // "C[2] … C[9] says" names the show once.
      String first = top.agent() == null ? top.label() : top.agent().toString();
      boolean sameShow = bottom.label().endsWith(top.label().substring(first.length()));
      List<Phrase> cells =
          line(
              (sameShow ? first : top.label()) + " … " + bottom.label(),
              column -> {
                Values value = top.values().get(column);
                return rows.indices()
                        .allMatch(i -> row(grid, section, i).values().get(column).equals(value))
                    ? ValueLists.compact(value)
                    : Phrase.of("⋮");
              });
      return new Block.Row(
          cells.stream().map(cell -> Phrase.of(cell.toString(), Phrase.Style.MUTED)).toList(),
          false,
          false,
          "");
    }

    String differences(int section, int index) {
      List<Values> mine = row(grid, section, index).values();
      List<Values> theirs = row(other, section, index).values();
      List<Integer> numbers =
          IntStream.range(0, mine.size())
              .filter(column -> !mine.get(column).equals(theirs.get(column)))
              .mapToObj(this::number)
              .toList();
      return numbers.isEmpty()
          ? ""
          : (grid.byRounds() ? "differs in round" : "differs at time")
              + (numbers.size() > 1 ? "s " : " ")
              + Sentences.names(numbers);
    }
  }
}
