package roundtable.kernel.notebook;

import static roundtable.internal.report.document.HtmlMarkup.escape;

import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.kernel.wire.Json;

/** An executed notebook as one HTML page that needs no other file. */
public final class Page {
  private static final String STYLE =
      """
      :root { color-scheme: light dark;
        --jp-mirror-editor-keyword-color: #0b6b2d; --jp-mirror-editor-comment-color: #566069;
        --jp-mirror-editor-number-color: #1557b8; --jp-mirror-editor-operator-color: #7a2fb8 }
      @media screen and (prefers-color-scheme: dark) { :root {
        --jp-mirror-editor-keyword-color: #6fdc92; --jp-mirror-editor-comment-color: #a3abb5;
        --jp-mirror-editor-number-color: #7dbaff; --jp-mirror-editor-operator-color: #d3a6ff } }
      body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem;
        font: 16px/1.5 system-ui, sans-serif }
      pre, code { font: 0.875rem/1.4 ui-monospace, Menlo, Consolas, monospace }
      pre { margin: 0.5rem 0; padding: 0.5rem 0.75rem; overflow-x: auto }
      img { max-width: 100% }
      table { border-collapse: collapse; margin: 0.5rem 0 }
      th, td { padding: 0.2rem 0.6rem }
      .markdown th, .markdown td { border-bottom: 1px solid #8886 }
      .source, .markdown pre { background: #8882; border-radius: 4px }
      .source { margin-top: 1.25rem }
      .output { padding: 0 0.75rem; overflow-x: auto; font-size: 0.9rem }
      .stderr, .error { background: #e552; white-space: pre-wrap }
      math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math;
        font-size: 1.1em }
      math[display] { margin: 0.75rem 0 }
      mtd.l, mtd.L { text-align: left; text-align: -webkit-left }
      mtd.r, mtd.R { text-align: right; text-align: -webkit-right }
      mtd.L, mtd.R { math-style: normal; padding-inline: 0 }
      .markdown, .output p { overflow-wrap: break-word }
      .markdown table, math[display] { max-width: 100%; overflow-x: auto }
      .markdown table { display: block }
      @media (max-width: 40rem) {
        body { margin: 1rem auto; padding: 0 0.6rem }
        pre, pre code { font-size: 0.8rem; white-space: pre-wrap; overflow-wrap: anywhere }
        pre.result, pre.stdout { white-space: pre }
        .output { padding: 0 }
      }
      """;

  private final Markdown markdown;
  private final StringBuilder html = new StringBuilder();

  private Page(Notebook notebook, Consumer<String> warnings) {
    markdown = new Markdown(notebook.directory(), warnings);
  }

  /** There is a warning for each formula or picture that the page cannot show by itself. */
  public static String render(Notebook notebook, Execution execution, Consumer<String> warnings) {
    Page page = new Page(notebook, warnings);

    for (int i = 0; i < notebook.cells().size(); i++) {
      NotebookCell cell = notebook.cells().get(i);
      page.cell(cell);
      (cell.isLive() ? execution.outputs(i) : cell.outputs()).forEach(page::output);
    }
    return document(notebook.name(), page.html.toString());
  }

  static String document(String title, String body) {
    return "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + ("<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style>\n</head>\n")
        + ("<body>\n" + body + "</body>\n</html>\n");
  }

  private void cell(NotebookCell cell) {
    if (cell.type().equals("markdown")) {
      block("markdown", markdown.toHtml(cell.source(), Json.object(cell.json(), "attachments")));
    } else if (!cell.source().isBlank()) {
      boolean code = cell.type().equals("code");
      preformatted(
          code ? "source" : "raw",
          code && cell.hasOnlyMagics()
              ? HtmlMarkup.highlight(cell.source())
              : escape(cell.source()));
    }
  }

  private void output(JsonObject output) {
    JsonObject data = Json.object(output, "data");
    Optional<String> bitmap =
        Stream.of("image/png", "image/jpeg", "image/gif").filter(data::has).findFirst();
    if (output.has("traceback")) {
      text("error", Execution.traceback(output));
    } else if (output.has("text")) {
      text(Json.string(output, "name", "stdout"), NotebookCell.text(output, "text"));
    } else if (data.has("text/html")) {
      block("output", markdown.withPictures(NotebookCell.text(data, "text/html"), data));
    } else if (data.has("text/markdown")) {
      block("output markdown", markdown.toHtml(NotebookCell.text(data, "text/markdown"), data));
    } else if (data.has("image/svg+xml")) {
      byte[] svg = NotebookCell.text(data, "image/svg+xml").getBytes(StandardCharsets.UTF_8);
      picture(Markdown.dataUrl("image/svg+xml", svg), data);
    } else if (bitmap.isPresent()) {
      picture("data:" + bitmap.get() + ";base64," + NotebookCell.text(data, bitmap.get()), data);
    } else {
      text("result", NotebookCell.text(data, "text/plain"));
    }
  }

  private void picture(String url, JsonObject data) {
    String description = escape(NotebookCell.text(data, "text/plain"));
    block("output", "<img src=\"" + escape(url) + "\" alt=\"" + description + "\">");
  }

  private void text(String style, String text) {
    preformatted(style, Ansi.toHtml(text));
  }

  private void preformatted(String style, String content) {
    html.append("<pre class=\"").append(escape(style)).append("\">\n");
    html.append(content).append("</pre>\n");
  }

  private void block(String style, String content) {
    html.append("<div class=\"").append(style).append("\">\n");
    html.append(Links.forPage(content)).append("</div>\n");
  }
}
