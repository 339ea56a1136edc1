package roundtable.internal.report.document;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/**
 * Writes blocks as HTML that an untrusted notebook keeps: no style sheet and no inline SVG. Colours
 * are translucent or of middle brightness, to suit light and dark themes alike.
 */
public final class HtmlMarkup {
  private static final String RULE = "1px solid #888";
  private static final String MONO = "font-family:monospace";

  private static final String PRE = "<pre style=\"margin:0.5em 0;white-space:pre-wrap\">";
  private static final String FOLD =
      "<details style=\"margin:0.3em 0\"><summary style=\"cursor:pointer\">";
  private static final int LONGEST_FILE = 20_000;

  private final StringBuilder out = new StringBuilder();

  private HtmlMarkup() {}

  public static String of(List<Block> blocks) {
    HtmlMarkup html = new HtmlMarkup();
    html.out.append("<div>\n");
    blocks.forEach(html::block);
    return html.out.append("</div>").toString();
  }

  /** Escapes and highlights a model, or a cell of magics. */
  public static String highlight(String text) {
    return ModelHighlighter.toHtml(text);
  }

  /** The text of a model's file, folded. Of a long one it is the start. */
  public static String foldedFile(String name, String text, boolean highlighted) {
    boolean cut = text.length() > LONGEST_FILE;
    String shown = cut ? text.substring(0, text.lastIndexOf('\n', LONGEST_FILE) + 1) + "…" : text;
    return FOLD
        + escape((cut ? "The start of " : "The text of ") + name)
        + "</summary>\n"
        + PRE
        + (highlighted ? highlight(shown) : escape(shown))
        + "</pre></details>";
  }

  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\'' -> escaped.append("&#39;");
        default -> escaped.append(c);
      }
    }
    return escaped.toString();
  }

  private void block(Block block) {
    if (block instanceof Block.Paragraph paragraph) {
      element("p", "margin:0.5em 0", paragraph.text());
      out.append('\n');
    } else if (block instanceof Block.Aside aside) {
      element("p", "margin:0.2em 0 0.8em;font-size:0.85em;opacity:0.8", aside.text());
      out.append('\n');
    } else if (block instanceof Block.Heading heading) {
      element(
          "p",
          "margin:1.1em 0 0.3em;padding-top:0.5em;border-top:1px solid rgba(128,128,128,0.4);font-weight:bold",
          heading.text());
      out.append('\n');
    } else if (block instanceof Block.Code code) {
      out.append(PRE).append(escape(code.text())).append("</pre>\n");
    } else if (block instanceof Block.Table table) {
      table(table, "margin:0.5em 0");
    } else if (block instanceof Block.Beside beside) {
      out.append("<div>\n");
      beside
          .tables()
          .forEach(
              table ->
                  table(
                      table, "display:inline-block;vertical-align:top;margin:0.3em 2.5em 0.5em 0"));
      out.append("</div>\n");
    } else if (block instanceof Block.Folded folded) {
      out.append(FOLD).append(escape(folded.summary())).append("</summary>\n");
      folded.blocks().forEach(this::block);
      out.append("</details>\n");
    } else if (block instanceof Block.Picture picture) {
      picture(picture);
    }
  }

  /**
   * Panels stand in an element that the JupyterLab extension defines, to step through them. A
   * sanitiser drops it and any other page ignores it, so there they are all shown.
   */
  private void picture(Block.Picture picture) {
    if (picture.panels().isEmpty()) {
      out.append("<p>").append(image(picture, "max-width:100%")).append("</p>\n");
      return;
    }
    out.append("<div><roundtable-panels>\n");
    picture
        .panels()
        .forEach(
            panel ->
                out.append(
                        image(
                            panel, "max-width:100%;margin:0.4em 0.4em 0.4em 0;vertical-align:top"))
                    .append('\n'));
    out.append("</roundtable-panels></div>\n");
    block(new Block.Aside(picture.legend()));
  }

  private static String image(Block.Picture picture, String style) {
    return "<img style=\""
        + style
        + "\" alt=\""
        + escape(picture.description())
        + "\" src=\"data:image/svg+xml;base64,"
        + Base64.getEncoder().encodeToString(picture.svg().getBytes(StandardCharsets.UTF_8))
        + "\">";
  }

  private void table(Block.Table table, String placing) {
    out.append("<div style=\"").append(placing).append(";max-width:100%;overflow-x:auto\">");
    out.append(
        "<table style=\"border-collapse:collapse;margin:0;table-layout:auto;font-size:1em\">");
    if (!table.caption().isEmpty()) {
      element(
          "caption",
          "caption-side:top;text-align:left;padding:0.2em 0;white-space:nowrap;color:inherit",
          table.caption());
    }
    if (!table.header().isEmpty()) {
      out.append("\n<thead>");
      row(table, new Block.Row(table.header(), false, false, ""), true);
      out.append("</thead>");
    }
    out.append("<tbody>\n");
    table.rows().forEach(row -> row(table, row, false));
    out.append("</tbody></table>");
    table.notes().forEach(note -> element("div", MONO + ";margin:0.2em 0.4em 0", note));
    out.append("</div>\n");
  }

  private void row(Block.Table table, Block.Row row, boolean header) {
    out.append(
        row.shaded()
            ? "<tr style=\"background-color:rgba(66,135,245,0.18)\">"
            : "<tr style=\"background-color:transparent\">");
    String rules = header ? ";border-bottom:" + RULE : row.summary() ? ";border-top:" + RULE : "";
    for (int i = 0; i < row.cells().size(); i++) {
      String style =
          (table.compact()
                  ? "padding:0.2em 0.45em;" + MONO
                  : "padding:0.25em 0.7em;vertical-align:top")
              + (table.compact() && i > 0 ? ";text-align:center" : ";text-align:left")
              + (table.dividers().contains(i) ? ";border-left:" + RULE : "");
      element(
          header || (i == 0 && table.compact()) ? "th" : "td", style + rules, row.cells().get(i));
    }
    if (table.rows().stream().anyMatch(any -> !any.remark().isEmpty())) {
      element(
          "td",
          "padding:0.2em 0.6em;text-align:left;font-size:0.85em;font-style:italic",
          Phrase.of(row.remark()));
    }
    out.append("</tr>\n");
  }

  private void element(String tag, String style, Phrase content) {
    out.append('<').append(tag).append(" style=\"").append(style).append("\">");
    for (Phrase.Piece piece : content.pieces()) {
      String text = escape(piece.text());
      out.append(
          switch (piece.style()) {
            case PLAIN -> text;
            case CODE -> "<code>" + text + "</code>";
            case STRONG -> "<b>" + text + "</b>";
            case GOOD -> "<b style=\"color:#2a9148\">" + text + "</b>";
            case BAD -> "<b style=\"color:#e04b3f\">" + text + "</b>";
            case MARKED ->
                "<mark style=\"background-color:#ffd75e;color:#000;padding:0 0.2em\"><b>"
                    + text
                    + "</b></mark>";
            case MUTED -> "<span style=\"color:#888\">" + text + "</span>";
          });
    }
    out.append("</").append(tag).append('>');
  }
}
