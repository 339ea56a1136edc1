package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.Fraction;
import roundtable.internal.explain.picture.Beliefs;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.text.Numerals;

/** Draws an agent's beliefs as pairs of bars, before and after. */
public final class BeliefChart {
  /** With more values than this, neighbours with equal bars share a row. */
  private static final int UNMERGED = 12;

  private BeliefChart() {}

  public static Block.Picture of(Beliefs beliefs) {
    List<Beliefs.Row> rows = beliefs.rows();
    String actual = beliefs.actual();
    String title = "What " + beliefs.agent() + " believes about " + beliefs.secret();
    String before = "before, at time 0";
    String after = "after, at time " + beliefs.time();
    List<String> labels = new ArrayList<>();
    Map<Integer, Fraction> earlier = new HashMap<>();
    Map<Integer, Fraction> later = new HashMap<>();
    for (int first = 0, last = 0; first < rows.size(); first = ++last) {
      while (rows.size() > UNMERGED
          && last + 1 < rows.size()
          && shareRow(rows.get(first), rows.get(last + 1), actual)) {
        last++;
      }
      Beliefs.Row row = rows.get(first);
      earlier.put(labels.size(), row.before());
      later.put(labels.size(), row.after());
      labels.add(
          last > first
              ? "each of " + row.label() + " … " + rows.get(last).label()
              : (row.label().equals(actual) ? "(this run) " : "") + row.label());
    }
    Chart chart =
        new Chart(
            title,
            beliefs.secret(),
            labels,
            List.of(new Chart.Series(before, earlier), new Chart.Series(after, later)));
    List<List<Object>> table = new ArrayList<>();
    for (Beliefs.Row row : rows) {
      String label = row.label() + (row.label().equals(actual) ? " (this run)" : "");
      table.add(List.of(label, Numerals.readable(row.before()), Numerals.readable(row.after())));
    }
    return new Block.Picture(
        chart.probabilityBars(),
        "A bar chart. " + title + ", " + before + " and " + after + ".",
        List.of(
            new Block.Paragraph(Phrase.of(title + ".")),
            Block.Table.ofText(List.of(beliefs.secret(), before, after), table)));
  }

  private static boolean shareRow(Beliefs.Row first, Beliefs.Row next, String actual) {
    return first.before().equals(next.before())
        && first.after().equals(next.after())
        && !first.label().equals(actual)
        && !next.label().equals(actual);
  }
}
