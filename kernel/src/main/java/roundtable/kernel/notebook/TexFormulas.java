package roundtable.kernel.notebook;

import static roundtable.internal.report.document.HtmlMarkup.escape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The TeX in a page's Markdown. As in Jupyter, it is taken out before the Markdown is parsed, which
 * would read its underscores, stars and bars as markup.
 */
final class TexFormulas {
  private static final String IN_PARAGRAPH = "(?:(?!\\n\\h*+\\n)[^$\\\\]|\\\\.)++";
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<fence>```++|~~~++).*?\\k<fence>",
              "(?<ticks>`++)(?:(?!\\n\\h*+\\n|\\k<ticks>).)*+\\k<ticks>",
              "\\$\\$" + IN_PARAGRAPH + "\\$\\$",
              "\\$" + IN_PARAGRAPH + "\\$",
              "\\\\begin\\{(?<name>[a-z]++\\*?)}.*?\\\\end\\{\\k<name>}",
              "\\\\\\\\\\(.*?\\\\\\\\\\)",
              "\\\\\\\\\\[.*?\\\\\\\\]",
              "\\\\\\\\\\$",
              "\\\\.",
              "\uE000"),
          Pattern.DOTALL);

  /** A number between two characters for private use. */
  private static final Pattern MARK = Pattern.compile("\uE000(\\d++)\uE001");

  private static final Pattern TAG = Pattern.compile("<[^<>]*+>");

  private final List<String> taken = new ArrayList<>();
  private final Map<String, TexInput.Macro> macros = new HashMap<>();
  private final Consumer<String> warnings;

  TexFormulas(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** The Markdown with a mark in the place of each formula. */
  String takeOut(String markdown) {
    return TOKEN
        .matcher(markdown)
        .replaceAll(
            token -> {
              String text = token.group();
              if (text.matches("(?s)[$\uE000].*|\\\\begin.*|\\\\\\\\[(\\[].+")) {
                taken.add(text);
                return "\uE000" + (taken.size() - 1) + "\uE001";
              }
              // Jupyter's way to write a plain dollar has two backslashes.
              return Matcher.quoteReplacement(text.equals("\\\\$") ? "\\$" : text);
            });
  }

  /** Text that turned out to be code or an address, with its dollars back. */
  String asWritten(String text) {
    return replaceMarks(text, formula -> formula);
  }

  /** HTML with its formulas set. Inside a tag they go back as they were written. */
  String set(String html) {
    String tags =
        TAG.matcher(html)
            .replaceAll(
                tag -> Matcher.quoteReplacement(replaceMarks(tag.group(), tex -> escape(tex))));
    return replaceMarks(tags, this::mathMl);
  }

  private String replaceMarks(String text, UnaryOperator<String> form) {
    return MARK.matcher(text)
        .replaceAll(
            mark -> {
              int index = mark.group(1).length() < 10 ? Integer.parseInt(mark.group(1)) : -1;
              boolean ours = index >= 0 && index < taken.size();
              return Matcher.quoteReplacement(ours ? form.apply(taken.get(index)) : mark.group());
            });
  }

  private String mathMl(String formula) {
    if (formula.length() == 1) {
      return formula;
    }
    int ends =
        formula.startsWith("$$")
            ? 2
            : formula.startsWith("$") ? 1 : formula.startsWith("\\\\") ? 3 : 0;
    boolean inline = ends == 1 || formula.startsWith("\\\\(");
    try {
      return MathMl.of(formula.substring(ends, formula.length() - ends), !inline, macros);
    } catch (TexInput.Unreadable e) {
      warnings.accept("A formula is shown as TeX, since " + e.getMessage() + ": " + formula);
      return "<code>" + escape(formula) + "</code>";
    }
  }
}
