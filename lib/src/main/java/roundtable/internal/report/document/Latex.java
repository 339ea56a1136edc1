package roundtable.internal.report.document;

import java.util.List;
import java.util.stream.Collectors;

/** Writes blocks as LaTeX that needs no package. What is folded is left out. */
public final class Latex {
  private Latex() {}

  public static String of(List<Block> blocks) {
    return "\\begin{flushleft}\\frenchspacing\\setlength{\\lineskip}{6pt}\n"
        + blocks(blocks)
        + "\n\\end{flushleft}\n";
  }

  private static String blocks(List<Block> blocks) {
    return blocks.stream()
        .filter(block -> !(block instanceof Block.Folded))
        .map(Latex::block)
        .collect(Collectors.joining("\n\\par\\medskip\n"));
  }

  private static String block(Block block) {
    if (block instanceof Block.Paragraph paragraph) {
      return LatexText.of(paragraph.text());
    } else if (block instanceof Block.Aside aside) {
      return "{\\footnotesize " + LatexText.of(aside.text()) + "\\par}";
    } else if (block instanceof Block.Heading heading) {
      return "\\medskip\\textbf{" + LatexText.of(heading.text()) + "}\\par\\nopagebreak";
    } else if (block instanceof Block.Code code) {
      return code.text()
          .stripTrailing()
          .lines()
          .map(Latex::codeLine)
          .collect(Collectors.joining("", "{\\small\\ttfamily\\setlength{\\parskip}{0pt}\n", "}"));
    } else if (block instanceof Block.Table table) {
      return LatexTable.of(table);
    } else if (block instanceof Block.Beside beside) {
      return beside.tables().stream()
          .map(LatexTable::of)
          .collect(Collectors.joining("\\hspace{1.5em}%\n"));
    }
    return blocks(((Block.Picture) block).instead());
  }

  private static String codeLine(String line) {
    return "\\mbox{}" + LatexText.escape(line).replaceAll(" (?= )|^ ", "~") + "\\par\n";
  }
}
