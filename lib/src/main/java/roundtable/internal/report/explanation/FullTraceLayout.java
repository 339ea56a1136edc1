package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.explain.FullTrace;
import roundtable.internal.ir.Cell;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Draws the full trace of a run, with a row for each time. */
final class FullTraceLayout {
  private FullTraceLayout() {}

  static Block of(FullTrace trace, String title) {
    List<String> columns = new ArrayList<>(List.of("time"));
    columns.addAll(trace.columns());
    if (trace.hasChanges()) {
      columns.add("new values");
    }
    List<List<Phrase>> rows = new ArrayList<>();
    for (FullTrace.Row values : trace.rows()) {
      List<Phrase> row = new ArrayList<>(List.of(Phrase.of(Integer.toString(rows.size()))));
      values.values().forEach(value -> row.add(ValueLists.compact(value)));
      if (trace.hasChanges()) {
        row.add(Phrase.of(String.join(", ", equations(values.changes()))));
      }
      rows.add(row);
    }
    String cut =
        "This run is too large to list whole. Run.value(expression, time) gives any part of it.";
    Block.Table plain = Block.Table.plain(columns, rows);
    return new Block.Table(
        Phrase.of(title, Phrase.Style.STRONG),
        plain.header(),
        plain.rows(),
        Set.of(),
        false,
        trace.whole() ? List.of() : List.of(Phrase.of(cut)));
  }

  static List<String> equations(Map<Cell, String> values) {
    return values.entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()).toList();
  }
}
