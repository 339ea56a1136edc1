package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.kernel.cell.Bundle;

/** {@code %help}: the magics and the language. */
final class HelpMagic implements Magic {
  private static final String CELL = "<td style=\"text-align:left;padding:1px 8px\">";

  @Override
  public List<Usage> usages() {
    return List.of(new Usage("%help [WORD]", "This page, or help on one magic or keyword."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    String word = call.text().strip();
    if (!word.isEmpty()) {
      String magic = "%" + word.replace("%", "");
      return Optional.of(
          Bundle.text(
              LanguageHelp.explain(word)
                  .orElseGet(
                      () ->
                          describe(
                              Magics.find("%" + magic)
                                  .orElseGet(() -> Magics.get(magic))
                                  .usages()))));
    }
    List<Usage> language =
        LanguageHelp.ENTRIES.stream()
            .map(entry -> new Usage(entry.form(), entry.meaning()))
            .toList();
    String magics = "Magics (any other cell is Java)";
    String text =
        String.join("\n\n", magics, describe(Magics.usages()), "The language", describe(language));
    String html = table(magics, Magics.usages()) + table("The language", language);
    return Optional.of(Bundle.text(text).with("text/html", html));
  }

  static String describe(List<Usage> usages) {
    int width = usages.stream().mapToInt(usage -> usage.form().length()).max().orElse(0) + 2;
    return usages.stream()
        .map(usage -> usage.form() + " ".repeat(width - usage.form().length()) + usage.effect())
        .collect(Collectors.joining("\n"));
  }

  private static String table(String title, List<Usage> usages) {
    StringBuilder html = new StringBuilder("<p><b>" + title + "</b></p>");
    html.append("<table style=\"margin-left:0\">");
    for (Usage usage : usages) {
      String forms = HtmlMarkup.escape(usage.form()).replaceAll(" {2,}", "</code>&emsp;<code>");
      html.append("<tr>").append(CELL).append("<code>").append(forms);
      html.append("</code></td>").append(CELL).append(HtmlMarkup.escape(usage.effect()));
      html.append("</td></tr>");
    }
    return html.append("</table>").toString();
  }
}
