package roundtable.internal.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes blocks as text for a terminal. */
public final class PlainText {
  private static final int WIDTH = 120;
  private static final String GAP = " ".repeat(8);

  private PlainText() {}

  /** Without {@code unfold}, what is folded is left out. */
  public static String of(List<Block> blocks, boolean unfold) {
    return blocks.stream()
        .filter(block -> unfold || !(block instanceof Block.Folded))
        .map(block -> block(block, unfold))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  private static String block(Block block, boolean unfold) {
    if (block instanceof Block.Paragraph paragraph) {
      return paragraph.text().toString();
    } else if (block instanceof Block.Aside aside) {
      return aside.text().toString();
    } else if (block instanceof Block.Heading heading) {
      return "── " + heading.text() + " ──";
    } else if (block instanceof Block.Code code) {
      return code.text().stripTrailing();
    } else if (block instanceof Block.Table table) {
      return String.join("\n", lines(table, true));
    } else if (block instanceof Block.Beside beside) {
      return beside(beside.tables());
    } else if (block instanceof Block.Folded folded) {
      String inner = of(folded.blocks(), true);
      return folded.summary()
          + ":\n"
          + inner
              .lines()
              .map(line -> line.isEmpty() ? "" : "  " + line)
              .collect(Collectors.joining("\n"));
    }
    return of(((Block.Picture) block).instead(), unfold);
  }

  private static String beside(List<Block.Table> tables) {
    List<String> merged = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      int indent = widest(merged);
      if (indent + widest(lines(tables.get(t), false)) > WIDTH && t > 0) {
        return tables.stream()
            .map(table -> String.join("\n", lines(table, true)))
            .collect(Collectors.joining("\n\n"));
      }
      List<String> lines = lines(tables.get(t), t == tables.size() - 1);
      for (int i = 0; i < lines.size(); i++) {
        if (i == merged.size()) {
          merged.add("");
        }
        merged.set(
            i,
            t == 0
                ? lines.get(i)
                : (pad(merged.get(i), indent) + GAP + lines.get(i)).stripTrailing());
      }
    }
    return String.join("\n", merged);
  }

  private static List<String> lines(Block.Table table, boolean remarks) {
    List<Block.Row> rows = new ArrayList<>(table.rows());
    if (!table.header().isEmpty()) {
      rows.add(0, new Block.Row(table.header(), false, false, ""));
    }
    int[] widths = new int[rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0)];
    for (Block.Row row : rows) {
      for (int i = 0; i < row.cells().size(); i++) {
        widths[i] = Math.max(widths[i], width(row.cells().get(i).toString()));
      }
    }
    List<String> lines = new ArrayList<>();
    if (!table.caption().isEmpty()) {
      lines.add(table.caption().toString());
    }
    for (Block.Row row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(
            i == 0
                ? ""
                : table.dividers().contains(i) ? " | " : table.compact() && i > 1 ? " " : "  ");
        line.append(pad(i < row.cells().size() ? row.cells().get(i).toString() : "", widths[i]));
      }
      lines.add(
          remarks && !row.remark().isEmpty()
              ? line + "   ← " + row.remark()
              : line.toString().stripTrailing());
    }
    table.notes().forEach(note -> lines.add(note.toString()));
    return lines;
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  private static int widest(List<String> lines) {
    return lines.stream().mapToInt(PlainText::width).max().orElse(0);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - width(text)));
  }
}
