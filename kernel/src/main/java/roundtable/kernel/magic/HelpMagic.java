package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;

/** {@code %help}: the magics and the language. */
final class HelpMagic implements Magic {
  private static final String CELL = "<td style=\"text-align:left;padding:1px 8px\">";

  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage("%help [WORD]", "This page, or help on a magic, a keyword or a term."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    String word = call.text().strip();
    if (!word.isEmpty()) {
      return Optional.of(Bundle.text(explain(word)));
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

  /** Every sense of a word, or else the magic of that name. */
  static String explain(String word) {
    List<String> senses = new ArrayList<>(Glossary.explainAll(word.replaceFirst("\\(.*", "")));
    String name = "%" + word.replace("%", "");
    Magics.find("%" + name)
        .or(() -> word.startsWith("%") ? Optional.of(Magics.get(name)) : Magics.find(name))
        .ifPresent(magic -> senses.add(describe(magic.usages())));
    if (senses.isEmpty()) {
      List<String> words = new ArrayList<>(LanguageHelp.words());
      words.addAll(Glossary.words());
      Magics.names().forEach(known -> words.add(known.replace("%", "")));
      throw CellError.usage(
          "There is no help on "
              + word
              + ". "
              + Spelling.hint(word, words, "%help lists the magics and the language."));
    }
    return String.join("\n\n", senses);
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
