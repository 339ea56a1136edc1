package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.explain.ReducedView;
import roundtable.internal.explain.ReducedView.Residue;
import roundtable.internal.explain.ReducedView.Summand;
import roundtable.internal.ir.Agent;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Shows what a view comes down to once the keys cancel. */
final class ReducedViewLayout {
  private static final int MOST_ROWS = 16;
  private static final int MOST_KEYS = 4;
  private static final int MOST_SUMMANDS = 8;

  private final ReducedView view;

  /** After one tick it is plain which time a name is of. Later it must be said. */
  private final boolean dated;

  private ReducedViewLayout(ReducedView view, int time) {
    this.view = view;
    this.dated = time > 1;
  }

  static List<CaptionedBlock> of(ReducedView view, List<Agent> group, int time) {
    return new ReducedViewLayout(view, time).blocks(group);
  }

  private List<CaptionedBlock> blocks(List<Agent> group) {
    String whose = Sentences.verb(group, "has", "have") + " seen";
    boolean nothing = view.left().isEmpty() && view.seenKeys().isEmpty();
    Phrase lead =
        view.hiddenKeys().isEmpty()
            ? Phrase.of("The keys cancel, since " + whose + " them all. The view")
            : Phrase.of(Sentences.verb(group, "does", "do") + " not see ")
                .code(Sentences.names(view.hiddenKeys()))
                .text(
                    view.hiddenKeys().size() == 1 ? ", which acts as a key" : ", which act as keys")
                .text(". So the view");
    Block.Paragraph sentence =
        new Block.Paragraph(
            lead.text(nothing ? " comes down to nothing at all." : " comes down to this:"));
    List<Phrase> legend = new ArrayList<>();
    if (!view.hiddenKeys().isEmpty()) {
      legend.add(
          Phrase.of(
              (nothing ? "Any run" : "Any run with these values")
                  + " looks just like this one, for some values of the hidden keys."));
    }
    if (view.biased()) {
      legend.add(
          Phrase.of(
              "Those keys are biased, so the rest of the view can still make one run more likely than another."));
    }
    if (nothing) {
      return List.of(new CaptionedBlock(sentence, legend));
    }
    List<List<Phrase>> rows = new ArrayList<>();
    if (view.seenKeys().size() > MOST_KEYS) {
      List<String> keys =
          view.seenKeys().stream().map(key -> key.observed().get(0).name()).distinct().toList();
      rows.add(
          List.of(
              Phrase.of(view.seenKeys().size() + " keys in ").code(Sentences.names(keys)),
              Phrase.EMPTY,
              Phrase.EMPTY));
    } else {
      view.seenKeys().forEach(key -> rows.add(row(key)));
    }
    view.left().stream().limit(MOST_ROWS).forEach(residue -> rows.add(row(residue)));
    if (view.left().size() > MOST_ROWS) {
      rows.add(
          List.of(
              Phrase.of("and " + (view.left().size() - MOST_ROWS) + " more"),
              Phrase.EMPTY,
              Phrase.EMPTY));
    }
    if (view.left().stream()
        .anyMatch(residue -> !residue.logical() && residue.observed().size() > 1)) {
      legend.add(0, Phrase.of("Sums are modulo " + view.modulus() + "."));
    }
    int columns = view.left().stream().anyMatch(residue -> residue.meaning() != null) ? 3 : 2;
    return List.of(
        new CaptionedBlock(sentence, List.of()),
        new CaptionedBlock(
            Block.Table.plain(
                List.of("what is left", "on this run", "which is always").subList(0, columns),
                rows.stream().map(row -> row.subList(0, columns)).toList()),
            legend));
  }

  private List<Phrase> row(Residue residue) {
    ReducedView.Sum meaning = residue.meaning();
    return List.of(
        sum(residue.observed(), 0, residue.logical()),
        Phrase.of(residue.value()),
        meaning == null
            ? Phrase.EMPTY
            : sum(meaning.summands(), meaning.constant(), residue.logical()));
  }

  /** Summands of one time stand together, before that time. */
  private Phrase sum(List<Summand> summands, long constant, boolean logical) {
    boolean repeats = summands.stream().map(Summand::name).distinct().count() < summands.size();
    boolean oneTime = summands.stream().map(Summand::time).distinct().count() == 1;
    Phrase sum = Phrase.EMPTY;
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < summands.size(); i++) {
      Summand summand = summands.get(i);
      if (summands.size() > MOST_SUMMANDS && i >= 3 && i < summands.size() - 1) {
        code.append(i > 3 ? "" : logical ? " ^ …" : " + …");
        continue;
      }
      boolean minus = 2 * summand.factor() > view.modulus();
      long factor = minus ? view.modulus() - summand.factor() : summand.factor();
      code.append(i == 0 ? (minus ? "-" : "") : logical ? " ^ " : minus ? " - " : " + ");
      boolean loose =
          summands.size() > 1 && summand.name().contains(" ") && !summand.name().endsWith(")");
      code.append(factor == 1 ? "" : factor + " * ")
          .append(loose ? "(" + summand.name() + ")" : summand.name());
      boolean lastOfTime = i + 1 == summands.size() || summands.get(i + 1).time() != summand.time();
      if (lastOfTime && (repeats || (dated && (!oneTime || summand.time() > 0)))) {
        sum = sum.code(code.toString()).add(" at time " + summand.time(), Phrase.Style.MUTED);
        code.setLength(0);
      }
    }
    code.append(constant == 0 ? "" : logical ? " ^ true" : " + " + constant);
    sum = code.isEmpty() ? sum : sum.code(code.toString());
    return summands.size() > MOST_SUMMANDS ? sum.text(" (" + summands.size() + " in all)") : sum;
  }
}
