package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.explain.CellGroup;
import roundtable.internal.explain.Disclosure;
import roundtable.internal.explain.Values;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.explain.Viewpoint.Observed;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Shows what a group has seen, time by time, and which of it gave the group its knowledge. */
final class ViewLayout {
  private static final int MAX_COLUMNS = 12;
  private static final int MAX_ROWS = 30;

  /** Fewer times with the same values than this keep a row each. */
  private static final int SHORTEST_SPAN = 4;

  private final Viewpoint viewpoint;
  private final @Nullable Disclosure disclosure;
  private final List<Observed> all;
  private final List<Observed> telling;

  ViewLayout(Viewpoint viewpoint, @Nullable Disclosure disclosure) {
    this.viewpoint = viewpoint;
    this.disclosure = disclosure;
    this.all = viewpoint.observations();
    List<String> names = disclosure == null ? null : disclosure.observations();
    this.telling =
        all.stream().filter(seen -> names != null && names.contains(seen.name())).toList();
  }

  /** What the marks in two round tables do not say about the group's view. It may be empty. */
  static Phrase besideTwin(Viewpoint viewpoint) {
    List<String> starting = new ArrayList<>();
    for (CellGroup line : TableNotes.startingValues(viewpoint.session())) {
      List<Cell> cells = line.cells().stream().filter(viewpoint::sees).toList();
      starting.addAll(
          cells.size() == line.cells().size()
              ? List.of(line.name())
              : cells.stream().map(Cell::toString).toList());
    }
    List<String> computed =
        viewpoint.observations().stream().filter(Observed::isComputed).map(Observed::name).toList();
    List<String> sentences = new ArrayList<>();
    String sees = Sentences.verb(viewpoint.group(), "sees", "see");
    if (viewpoint.recalls() && !starting.isEmpty()) {
      sentences.add("Of the starting values, " + sees + " " + Sentences.names(starting) + ".");
    }
    if (!computed.isEmpty()) {
      sentences.add(
          sees
              + " "
              + Sentences.names(computed)
              + (computed.size() == 1 ? ", which is" : ", which are")
              + " the same on both runs.");
    }
    if (!viewpoint.recalls() && viewpoint.point().time() > 0) {
      sentences.add(
          "Under the "
              + viewpoint.session().instance().semantics()
              + " semantics nothing is remembered: only what "
              + sees
              + " at the time in question counts.");
    }
    return Phrase.of(String.join(" ", sentences));
  }

  /** Says when the group came by its knowledge, and from what. It may be empty. */
  Phrase source() {
    if (disclosure == null) {
      return Phrase.EMPTY;
    }
    List<Agent> group = viewpoint.group();
    int time = disclosure.time();
    String when =
        viewpoint.recalls() ? (time == 0 ? " from the start" : " from time " + time + " on") : "";
    boolean heard =
        new Viewpoint(viewpoint.session(), group, viewpoint.point().at(time)).hasHeard();
    Phrase lead = Phrase.of(Sentences.verb(group, "can", "can") + " tell" + when);
    if (disclosure.observations() == null) {
      return lead.text(", from many observations together.");
    } else if (telling.isEmpty() && !disclosure.place()) {
      return time == 0 || !viewpoint.recalls()
          ? Phrase.of(
              "That takes no observation, since it is so on every run"
                  + (heard ? " that is left." : "."))
          : lead.text(
              heard
                  ? ", from what has been said."
                  : ", from the mere fact that the run has come so far.");
    }
    List<Phrase> clauses = new ArrayList<>();
    for (Observed seen : telling) {
      clauses.add(
          Phrase.EMPTY
              .code(seen.name())
              .text(
                  (isSilent(seen, time) ? " is still " : " is ")
                      + ValueLists.compact(viewpoint.values(seen, time))));
    }
    Phrase sentence =
        telling.isEmpty()
            ? lead
            : lead.text((heard ? ", from what has been said and" : ",") + " by seeing that ")
                .add(Phrase.join(clauses, " and "));
    if (disclosure.place()) {
      sentence =
          sentence
              .text(telling.isEmpty() ? "," : ", and")
              .text(" from how far its program has got");
    }
    boolean silence = !telling.isEmpty() && telling.stream().allMatch(seen -> isSilent(seen, time));
    return sentence.text(
        silence ? ". That nothing changed is itself news: on other runs something does." : ".");
  }

  private boolean isSilent(Observed seen, int time) {
    return viewpoint.recalls()
        && time > 0
        && viewpoint.values(seen, time).equals(viewpoint.values(seen, time - 1));
  }

  /** A row for each time, or just for now if the group does not recall. */
  CaptionedBlock table() {
    List<Observed> columns =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparing(i -> !telling.contains(all.get(i))))
            .limit(Math.max(MAX_COLUMNS, telling.size()))
            .sorted()
            .map(all::get)
            .toList();
    List<Stretch> spans = spans(columns);
    Set<Values> values = new HashSet<>();
    List<Block.Row> rows = new ArrayList<>();
    IntUnaryOperator score = i -> isDeciding(spans.get(i).first()) || i == spans.size() - 1 ? 2 : 1;
    for (Stretch stretch : Stretch.fold(spans.size(), MAX_ROWS, score)) {
      Stretch span =
          new Stretch(spans.get(stretch.first()).first(), spans.get(stretch.last()).last());
      List<Phrase> cells =
          new ArrayList<>(
              List.of(Phrase.of(span.first() + (span.isFolded() ? " to " + span.last() : ""))));
      boolean deciding = isDeciding(span.first());
      for (Observed seen : columns) {
        Values value = viewpoint.values(seen, span.first());
        values.add(value);
        Phrase cell =
            stretch.isFolded() ? Phrase.of("⋮", Phrase.Style.MUTED) : ValueLists.compact(value);
        cells.add(
            deciding && telling.contains(seen)
                ? Phrase.of(cell.toString(), Phrase.Style.MARKED)
                : cell);
      }
      rows.add(new Block.Row(cells, false, deciding, deciding ? remark() : ""));
    }
    List<Phrase> legend = new ArrayList<>(Legend.values(values));
    if (columns.size() < all.size()) {
      legend.add(Phrase.of("These are " + columns.size() + " of " + all.size() + " observations."));
    }
    boolean recalls = viewpoint.recalls();
    String title =
        "What "
            + Sentences.verb(
                viewpoint.group(), recalls ? "has seen" : "sees", recalls ? "have seen" : "see");
    List<Phrase> header =
        Stream.concat(Stream.of("time"), columns.stream().map(Observed::name))
            .map(Phrase::of)
            .toList();
    return new CaptionedBlock(
        new Block.Table(
            Phrase.of(title, Phrase.Style.STRONG), header, rows, Set.of(), false, List.of()),
        legend);
  }

  private boolean isDeciding(int time) {
    return disclosure != null
        && disclosure.time() == time
        && (disclosure.observations() == null || !telling.isEmpty());
  }

  private String remark() {
    List<String> names = telling.stream().map(Observed::name).toList();
    return (names.isEmpty() ? "this" : Sentences.names(names))
        + (names.size() > 1 ? " give" : " gives")
        + " it away";
  }

  /** Every time is in one span. A long one has the same values throughout, and does not decide. */
  private List<Stretch> spans(List<Observed> columns) {
    int end = viewpoint.point().time();
    IntFunction<List<Values>> at =
        time -> columns.stream().map(seen -> viewpoint.values(seen, time)).toList();
    List<Stretch> spans = new ArrayList<>();
    for (int first = viewpoint.recalls() ? 0 : end, last = first; first <= end; first = ++last) {
      List<Values> values = at.apply(first);
      while (last < end
          && !isDeciding(first)
          && !isDeciding(last + 1)
          && at.apply(last + 1).equals(values)) {
        last++;
      }
      if (last - first + 1 >= SHORTEST_SPAN) {
        spans.add(new Stretch(first, last));
      } else {
        IntStream.rangeClosed(first, last).forEach(time -> spans.add(new Stretch(time, time)));
      }
    }
    return spans;
  }
}
