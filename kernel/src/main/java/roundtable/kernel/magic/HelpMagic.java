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

  private static final String BEFORE_MODEL =
      "An example. Ann and Bob each draw one of three cards. Put this model in a cell, and run it:";

  private static final String EXAMPLE_MODEL =
      """
      %%model cards
      var x: 1..3                       // no initial value, so it may be any of these
      var y: 1..3
      init x != y                       // known to all at the start
      agent Ann { sees x }              // each looks at their own card
      agent Bob { sees y }
      dialogue { Ann says x != 1 }      // everyone hears this, and time 1 begins\
      """;

  private static final String BEFORE_QUESTIONS = "Then ask about it, in another cell:";

  private static final String EXAMPLE_QUESTIONS =
      """
      // Does Bob always know Ann's card in the end? No, and the answer shows why.
      %check cards at end: KW(Bob, x)
      // With which cards does he know it? With a 2 or a 3.
      %check cards at end: values(y where KW(Bob, x))
      // Draw the possible worlds, before and after Ann speaks.
      %worlds cards\
      """;

  private static final String KEY =
      "Below, φ and ψ stand for formulas, e for any expression, a for an agent and G for a group."
          + " In a magic, [ ] marks an optional part. %help WORD explains one word with an example:"
          + " try %help sees or %help twin.";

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
    String magics = "Magics: commands that start with %. A cell without one is Java.";
    String text =
        String.join(
            "\n\n",
            BEFORE_MODEL,
            EXAMPLE_MODEL.indent(4).stripTrailing(),
            BEFORE_QUESTIONS,
            EXAMPLE_QUESTIONS.indent(4).stripTrailing(),
            KEY,
            "The language",
            describe(language),
            magics,
            describe(Magics.usages()));
    String html =
        paragraph(BEFORE_MODEL)
            + code(EXAMPLE_MODEL)
            + paragraph(BEFORE_QUESTIONS)
            + code(EXAMPLE_QUESTIONS)
            + paragraph(KEY)
            + table("The language", language)
            + table(magics, Magics.usages());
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

  private static String paragraph(String text) {
    return "<p>" + HtmlMarkup.escape(text) + "</p>";
  }

  private static String code(String text) {
    return "<pre><code>" + HtmlMarkup.escape(text) + "</code></pre>";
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
