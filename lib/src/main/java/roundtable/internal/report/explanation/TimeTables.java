package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import roundtable.internal.explain.CellGroup;
import roundtable.internal.explain.FullTrace;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Cell;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** The tables with a row for each time: what a group has seen, and the full trace. */
final class TimeTables {
  private static final int MAX_COLUMNS = 12;
  private static final int MAX_ROWS = 30;

  private TimeTables() {}

  /** A row for each time at which it saw something new, or just for now if it does not recall. */
  static Block view(Viewpoint viewpoint) {
    boolean recalls = viewpoint.recalls();
    int last = viewpoint.point().time();
    Map<String, IntFunction<CellGroup.Values>> columns = viewpoint.observations();
    List<List<Phrase>> rows = new ArrayList<>();
    List<Phrase> before = List.of();
    for (int t = recalls ? 0 : last; t <= last; t++) {
      int time = t;
      List<Phrase> now =
          columns.values().stream()
              .limit(MAX_COLUMNS)
              .map(column -> ValueLists.compact(column.apply(time)))
              .toList();
      if (rows.isEmpty() || !now.equals(before)) {
        rows.add(row(time, now));
      }
      before = now;
    }
    List<Phrase> notes = new ArrayList<>();
    if (columns.size() > MAX_COLUMNS || rows.size() > MAX_ROWS) {
      notes.add(
          Phrase.of(
              "… of " + columns.size() + " observations and " + rows.size() + " changes in all"));
    }
    if (recalls && rows.size() <= last) {
      notes.add(Phrase.of("Times at which nothing new is seen are left out."));
    }
    String verb =
        Sentences.verb(
            viewpoint.group(), recalls ? "has seen" : "sees", recalls ? "have seen" : "see");
    return table(
        "What " + verb,
        columns.keySet().stream().limit(MAX_COLUMNS).toList(),
        rows.subList(0, Math.min(MAX_ROWS, rows.size())),
        true,
        notes);
  }

  static Block fullTrace(FullTrace trace, String title) {
    List<String> columns = new ArrayList<>(trace.columns());
    if (trace.hasChanges()) {
      columns.add("new values");
    }
    List<List<Phrase>> rows = new ArrayList<>();
    for (FullTrace.Row values : trace.rows()) {
      List<Phrase> row =
          row(rows.size(), values.values().stream().map(ValueLists::compact).toList());
      if (trace.hasChanges()) {
        row.add(Phrase.of(String.join(", ", equations(values.changes()))));
      }
      rows.add(row);
    }
    String cut =
        "This run is too large to list whole. Run.value(expression, time) gives any part of it.";
    return table(title, columns, rows, false, trace.whole() ? List.of() : List.of(Phrase.of(cut)));
  }

  static List<String> equations(Map<Cell, String> values) {
    return values.entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()).toList();
  }

  private static List<Phrase> row(int time, List<Phrase> values) {
    List<Phrase> row = new ArrayList<>(values);
    row.add(0, Phrase.of(Integer.toString(time)));
    return row;
  }

  private static Block table(
      String title,
      List<String> columns,
      List<List<Phrase>> rows,
      boolean compact,
      List<Phrase> notes) {
    Block.Table plain =
        Block.Table.plain(Stream.concat(Stream.of("time"), columns.stream()).toList(), rows);
    return new Block.Table(
        Phrase.of(title, Phrase.Style.STRONG),
        plain.header(),
        plain.rows(),
        Set.of(),
        compact,
        notes);
  }
}
