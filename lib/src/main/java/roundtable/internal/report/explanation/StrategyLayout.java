package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.engine.StrategyTable.Act;
import roundtable.internal.engine.StrategyTable.Move;
import roundtable.internal.engine.StrategyTable.Situation;
import roundtable.internal.explain.Reason;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Builtin;

/** Words what a group can force, and lays out its strategy or its opponents' answer. */
final class StrategyLayout {
  /** With more variables that vary, a row lists its differences from the first situation. */
  private static final int MOST_COLUMNS = 6;

  private final Reason.Ability ability;
  private final StrategyTable table;
  private final List<Integer> varying;
  private final boolean hasAnswers;

  StrategyLayout(Reason.Ability ability) {
    this.ability = ability;
    this.table = ability.table();
    this.varying =
        IntStream.range(0, table.columns().size())
            .filter(
                i -> table.situations().stream().map(s -> s.values().get(i)).distinct().count() > 1)
            .boxed()
            .toList();
    this.hasAnswers =
        table.situations().stream()
            .flatMap(situation -> situation.moves().stream())
            .anyMatch(move -> !move.answer().isEmpty());
  }

  /** The clause for the opening sentence, without its time. */
  static Phrase clause(Reason.Ability ability) {
    String can = ability.table().wins() ? "can" : "cannot";
    Phrase clause =
        Phrase.of(
            (ability.group().isEmpty()
                    ? "a group of nobody " + can
                    : Sentences.verb(ability.group(), can, can))
                + " make sure that ");
    Builtin aim = ability.operator();
    clause =
        aim == Builtin.U
            ? clause.code(ability.first()).text(" holds until ").code(ability.goal()).text(" does")
            : clause
                .code(ability.goal())
                .text(
                    aim == Builtin.X
                        ? " holds next"
                        : aim == Builtin.G ? " always holds" : " comes to hold");
    return ability.table().situations().isEmpty()
        ? clause.text(" (").code(ability.goal()).text(" is true in no reachable state)")
        : clause;
  }

  CaptionedBlock table() {
    List<String> header = new ArrayList<>(List.of("situation"));
    if (varying.size() > MOST_COLUMNS) {
      header.add("how it differs from 1");
    } else {
      varying.forEach(column -> header.add(name(column)));
    }
    String group = ability.group().size() == 1 ? ability.group().get(0).toString() : "the group";
    header.add((table.wins() ? "" : "if ") + group + " does");
    if (hasAnswers) {
      header.add("the others do");
    }
    header.add("leads to");
    List<Block.Row> rows = new ArrayList<>();
    for (int i = 0; i < table.situations().size(); i++) {
      addRows(i, header.size(), rows);
    }
    Phrase caption =
        Phrase.of(table.wins() ? "A winning strategy" : "The opponents' answer to each move");
    return new CaptionedBlock(
        new Block.Table(
            caption, header.stream().map(Phrase::of).toList(), rows, Set.of(), false, List.of()),
        legend());
  }

  private void addRows(int position, int width, List<Block.Row> rows) {
    Situation situation = table.situations().get(position);
    List<Phrase> lead = new ArrayList<>();
    lead.add(Phrase.of((position + 1) + (position < table.starts() ? " (start)" : "")));
    if (varying.size() > MOST_COLUMNS) {
      lead.add(Phrase.of(differences(situation)));
    } else {
      varying.forEach(column -> lead.add(Phrase.of(situation.values().get(column).toString())));
    }
    for (int i = 0; i < Math.max(1, situation.moves().size()); i++) {
      List<Phrase> cells = new ArrayList<>(lead);
      if (situation.moves().isEmpty()) {
        cells.add(ending(situation.status()));
      } else {
        addMove(situation.moves().get(i), cells);
      }
      while (cells.size() < width) {
        cells.add(Phrase.EMPTY);
      }
      rows.add(new Block.Row(cells, false, false, ""));
      lead.replaceAll(cell -> Phrase.EMPTY);
    }
  }

  private void addMove(Move move, List<Phrase> cells) {
    cells.add(acts(move.own(), ability.group().size() > 1));
    if (hasAnswers) {
      cells.add(acts(move.answer(), true));
    }
    List<String> next = new ArrayList<>();
    move.next().forEach(position -> next.add(String.valueOf(position + 1)));
    if (move.hasMore()) {
      next.add("…");
    }
    cells.add(Phrase.of(next.isEmpty() ? "no step that counts" : String.join(", ", next)));
  }

  private static Phrase acts(List<Act> acts, boolean named) {
    if (acts.isEmpty()) {
      return Phrase.of("(no choice)", Phrase.Style.MUTED);
    }
    return Phrase.EMPTY.code(
        acts.stream()
            .map(
                act ->
                    (named && !act.variable().startsWith(act.agent() + ".")
                            ? act.agent() + ": "
                            : "")
                        + (act.variable().isEmpty()
                            ? (act.value() instanceof Number ? "option " : "")
                            : act.variable() + " := ")
                        + act.value())
            .collect(Collectors.joining(", ")));
  }

  private Phrase ending(StrategyTable.Status status) {
    return switch (status) {
      case PLAYING -> Phrase.of("…");
      case WON -> Phrase.of("has won", Phrase.Style.GOOD);
      case LOST -> Phrase.of("has lost", Phrase.Style.BAD);
      case STALLED -> Phrase.of("can keep every path unfair", Phrase.Style.STRONG);
      case STUCK -> Phrase.of("has no action", Phrase.Style.BAD);
    };
  }

  private String name(int column) {
    StrategyTable.Column named = table.columns().get(column);
    return named.isPlace() ? named.name() + "'s place" : named.name();
  }

  private String differences(Situation situation) {
    List<Object> first = table.situations().get(0).values();
    return varying.stream()
        .filter(column -> !situation.values().get(column).equals(first.get(column)))
        .map(column -> name(column) + " = " + situation.values().get(column))
        .collect(Collectors.joining(", "));
  }

  private List<Phrase> legend() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Situation 1 is the state of the run. Variables that do not vary, or do not matter, are left out.");
    if (varying.stream().anyMatch(column -> table.columns().get(column).isPlace())) {
      sentences.add("An agent's places in its program are numbered from 0.");
    }
    sentences.add(
        table.wins()
            ? "Whatever the others and chance do, a move leads to one of the situations beside it."
            : "The others and chance can make each move lead to the situation beside it.");
    if (!table.complete()) {
      sentences.add("The table is cut short.");
    }
    return sentences.stream().map(Phrase::of).toList();
  }
}
