package roundtable.internal.report.document;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.parse.Parser;

/**
 * Writes a model, or a cell of magics, as highlighted HTML. The colours are the variables of
 * JupyterLab's theme; a page that does not define them shows plain text.
 */
final class ModelHighlighter {
  private static final Set<String> KEYWORDS = new HashSet<>(Parser.DECLARATIONS);
  private static final Set<String> FUNCTIONS = new HashSet<>(Builtin.spellings());

  static {
    String others =
        "sees at in where given implements if else while for step skip div and or not xor true false"
            + " dialogue announce says reveal to extends with under expect about shade";
    KEYWORDS.addAll(List.of(others.split(" ")));
    Stream.of(Quantifier.values()).map(Quantifier::word).forEach(FUNCTIONS::add);
  }

  /** The groups are a comment, a magic, a number, a name and the bracket of a call. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(//.*|(?s:/\\*.*?(?:\\*/|\\z)))|(^%%?\\p{Alpha}\\w*)|(\\d+(?:\\.\\d+)?)|([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)(?=(\\h*\\()?)",
          Pattern.MULTILINE);

  private ModelHighlighter() {}

  static String toHtml(String text) {
    StringBuilder html = new StringBuilder();
    int done = 0;
    for (MatchResult token : TOKEN.matcher(text).results().toList()) {
      String style = style(token);
      if (!style.isEmpty()) {
        html.append(HtmlMarkup.escape(text.substring(done, token.start())));
        html.append("<span style=\"color:var(--jp-mirror-editor-")
            .append(style)
            .append("-color)\">");
        html.append(HtmlMarkup.escape(token.group())).append("</span>");
        done = token.end();
      }
    }
    return html.append(HtmlMarkup.escape(text.substring(done))).toString();
  }

  private static String style(MatchResult token) {
    String name = token.group(4);
    if (name == null) {
      return token.group(1) != null ? "comment" : token.group(2) != null ? "operator" : "number";
    }
    return KEYWORDS.contains(name) || (token.group(5) != null && FUNCTIONS.contains(name))
        ? "keyword"
        : "";
  }
}
