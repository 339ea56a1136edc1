package roundtable.internal.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Sets a table as boxes that each fit a page. Without packages LaTeX can neither scale nor break a
 * table, so a large one is cut into parts that repeat its header and its first column.
 */
final class LatexTable {
  // Widths are in points. The line is that of the class article.
  private static final int LINE = 340;
  private static final int WRAPPED = 150;
  private static final int LINES_ON_A_PAGE = 24;

  private final Block.Table table;
  private final int gap;
  private final int[] widths;

  private LatexTable(Block.Table table) {
    this.table = table;
    this.gap = table.compact() ? 3 : 5;
    List<List<Phrase>> rows = new ArrayList<>(List.of(table.header()));
    table.rows().forEach(row -> rows.add(row.cells()));
    widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<Phrase> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], width(row.get(i)));
      }
    }
  }

  /** Boxes, between which a line may break. */
  static String of(Block.Table table) {
    return new LatexTable(table).boxes();
  }

  private static int width(Phrase phrase) {
    return (int) Math.ceil(phrase.toString().codePoints().mapToDouble(LatexTable::width).sum());
  }

  /** An estimate that errs on the wide side. */
  private static double width(int c) {
    if (c < 0x80) {
      return "mwMW+=%&#@".indexOf(c) >= 0 ? 9 : Character.isUpperCase(c) ? 7.5 : 5.2;
    }
    // A letter that has no command may be set as its number.
    return LatexText.escape(Character.toString(c)).contains("U+") ? 52 : c == '…' ? 13 : 9;
  }

  private String boxes() {
    List<List<Block.Row>> pages = pages();
    List<List<Integer>> strips = strips();
    List<String> boxes = new ArrayList<>();
    int count = pages.size() * strips.size();
    for (List<Integer> columns : strips) {
      for (List<Block.Row> rows : pages) {
        boxes.add(box(columns, rows, boxes.isEmpty(), boxes.size() == count - 1));
      }
    }
    return String.join(count > 1 ? "\n\\par\\smallskip\n" : "", boxes);
  }

  private int outerWidth(int column) {
    return Math.min(widths[column], WRAPPED) + 2 * gap + 1;
  }

  private List<List<Integer>> strips() {
    List<List<Integer>> strips = new ArrayList<>();
    List<Integer> columns = new ArrayList<>(widths.length == 0 ? List.of() : List.of(0));
    for (int i = 1; i < widths.length; i++) {
      if (columns.size() > 1
          && columns.stream().mapToInt(this::outerWidth).sum() + outerWidth(i) > LINE) {
        strips.add(columns);
        columns = new ArrayList<>(List.of(0));
      }
      columns.add(i);
    }
    strips.add(columns);
    return strips;
  }

  private List<List<Block.Row>> pages() {
    List<List<Block.Row>> pages = new ArrayList<>();
    List<Block.Row> rows = new ArrayList<>();
    int lines = 0;
    for (Block.Row row : table.rows()) {
      int height = 1 + row.cells().stream().mapToInt(LatexTable::width).max().orElse(0) / WRAPPED;
      if (!rows.isEmpty() && lines + height > LINES_ON_A_PAGE) {
        pages.add(rows);
        rows = new ArrayList<>();
        lines = 0;
      }
      rows.add(row);
      lines += height;
    }
    pages.add(rows);
    return pages;
  }

  private String box(List<Integer> columns, List<Block.Row> rows, boolean first, boolean last) {
    List<String> notes = last ? notes() : List.of();
    int wide = columns.stream().mapToInt(this::outerWidth).sum();
    if (!table.caption().isEmpty() || !notes.isEmpty()) {
      wide = Math.max(wide, WRAPPED);
    }
    StringBuilder out = new StringBuilder("\\begin{minipage}[t]{" + wide + "pt}");
    out.append("\\raggedright\\small\\setlength{\\tabcolsep}{").append(gap).append("pt}\n");
    if (first && !table.caption().isEmpty()) {
      out.append(LatexText.of(table.caption())).append("\\par\\smallskip\n");
    }
    if (!columns.isEmpty()) {
      out.append("\\begin{tabular}[t]{");
      columns.forEach(column -> out.append(alignment(column)));
      out.append("}\n");
      if (!table.header().isEmpty()) {
        out.append(line(columns, table.header())).append("\\hline\n");
      }
      for (Block.Row row : rows) {
        out.append(row.summary() ? "\\hline\n" : "").append(line(columns, row.cells()));
      }
      out.append("\\end{tabular}\\par\\smallskip\n");
    }
    notes.forEach(note -> out.append(note).append("\\par\n"));
    return out.append("\\end{minipage}").toString();
  }

  /** Paper has no shading to spare, so what it would mark is said under the table. */
  private List<String> notes() {
    List<String> notes = new ArrayList<>(table.notes().stream().map(LatexText::of).toList());
    for (Block.Row row : table.rows()) {
      if (!row.remark().isEmpty() && !row.cells().isEmpty()) {
        String remark = row.cells().get(0) + ": " + row.remark();
        notes.add("{\\footnotesize\\itshape " + LatexText.escape(remark) + "\\par}");
      }
    }
    return notes;
  }

  private String alignment(int column) {
    String rule = table.dividers().contains(column) ? "|" : "";
    if (widths[column] > WRAPPED) {
      return rule + "p{" + WRAPPED + "pt}";
    }
    return rule + (table.compact() && column > 0 ? "c" : "l");
  }

  private String line(List<Integer> columns, List<Phrase> cells) {
    return columns.stream()
        .map(
            column ->
                (widths[column] > WRAPPED ? "\\raggedright " : "")
                    + (column < cells.size() ? LatexText.of(cells.get(column)) : ""))
        .collect(Collectors.joining(" & ", "", " \\tabularnewline\n"));
  }
}
