package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.explain.Alternatives;
import roundtable.internal.explain.Disclosure;
import roundtable.internal.explain.Reason;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.print.Printer;

/** Shows the alternatives to what a group knows, each with the observation that ruled it out. */
final class AlternativesLayout {
  private AlternativesLayout() {}

  static List<CaptionedBlock> of(
      Viewpoint viewpoint, Reason.Awareness awareness, Alternatives alternatives) {
    Phrase otherwise =
        Phrase.EMPTY
            .code(awareness.known().subject())
            .text(
                awareness.value() instanceof Boolean truth
                    ? (truth ? " does not hold" : " holds")
                    : " is not " + awareness.value());
    Phrase lead =
        alternatives.atFirst()
            ? Phrase.of(
                    "At first "
                        + Sentences.verb(viewpoint.group(), "also considered", "also considered")
                        + " runs on which ")
                .add(otherwise)
                .text(". Each of these was ruled out:")
            : Phrase.of(
                    Sentences.verb(viewpoint.group(), "rules", "rule") + " out each run on which ")
                .add(otherwise)
                .text(":");
    List<List<Phrase>> rows = new ArrayList<>();
    for (Alternatives.Alternative alternative : alternatives.list()) {
      List<Phrase> values = new ArrayList<>();
      alternative.values().forEach((name, value) -> values.add(equation(name, value)));
      Disclosure ruledOut = alternative.ruledOut();
      rows.add(
          List.of(
              values.isEmpty() ? Phrase.of("any other") : Phrase.join(values, ", "),
              Phrase.of(Integer.toString(ruledOut.time())),
              cause(viewpoint, ruledOut, alternatives.observed())));
    }
    return List.of(
        new CaptionedBlock(new Block.Paragraph(lead), List.of()),
        new CaptionedBlock(
            Block.Table.plain(List.of("alternative", "ruled out at time", "by"), rows),
            alternatives.atFirst()
                    && alternatives.list().stream()
                        .anyMatch(one -> !List.of().equals(one.ruledOut().observations()))
                ? List.of(
                    Phrase.of("An observation counts together with all that was seen before it."))
                : List.of()));
  }

  private static Phrase equation(String name, String value) {
    return Phrase.EMPTY.code(name.contains(" ") ? "(" + name + ")" : name).text(" = " + value);
  }

  private static Phrase cause(
      Viewpoint viewpoint, Disclosure ruledOut, List<Viewpoint.Observed> observed) {
    List<String> names = ruledOut.observations();
    if (names == null) {
      return Phrase.of("many observations together");
    }
    List<Phrase> causes = new ArrayList<>();
    for (Viewpoint.Observed seen : observed) {
      if (names.contains(seen.name())) {
        causes.add(
            equation(
                seen.name(),
                ValueLists.compact(viewpoint.values(seen, ruledOut.time())).toString()));
      }
    }
    if (ruledOut.place()) {
      causes.add(Phrase.of("how far its program has got"));
    }
    if (!causes.isEmpty()) {
      return Phrase.join(causes, ", ");
    }
    Dialogue.Line line = viewpoint.session().unrolling().line(ruledOut.time() - 1);
    return line != null && viewpoint.recalls()
        ? Phrase.EMPTY.code(Printer.line(line.written(), line.scope().texts()))
        : Phrase.of(
            viewpoint.hasHeard() ? "what has been said" : "the fact that the run has come so far");
  }
}
