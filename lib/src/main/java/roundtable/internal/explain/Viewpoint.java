package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** What a group has seen of a run, and what that tells it about the rest. */
final class Viewpoint {
  /** Each costs a search, so no more hidden values than this are tested for being known. */
  private static final int TESTED = 12;

  private static final int MAX_COLUMNS = 12;
  private static final int MAX_ROWS = 30;

  private final Session session;
  private final Unrolling unrolling;
  private final List<Agent> group;
  private final Point point;
  private final boolean recalls;

  Viewpoint(Session session, List<Agent> group, Point point) {
    this.session = session;
    this.unrolling = session.unrolling();
    this.group = group;
    this.point = point;
    this.recalls = session.instance().semantics() == Semantics.PERFECT_RECALL;
  }

  static boolean sees(Agent agent, Cell cell) {
    return Objects.equals(agent, cell.variable().owner())
        || agent.seenWhole().contains(cell.variable())
        || agent.observations().stream()
            .map(Agent.Observation::term)
            .anyMatch(term -> term.op() == Op.CELL && term.payload(Cell.class).equals(cell));
  }

  /**
   * A sentence on the hidden values that all runs with this view share, those of the subject first.
   */
  Phrase inCommon(Term subject) {
    Set<Cell> cells = subject.cells();
    // The sentence before has spoken of a lone cell, and the view shows those observed alone.
    Set<Cell> told = new HashSet<>(cells.size() == 1 && isDirect(subject) ? cells : Set.of());
    group.stream()
        .flatMap(agent -> agent.observations().stream())
        .map(observation -> observation.term().cells())
        .filter(read -> read.size() == 1)
        .forEach(told::addAll);
    for (Variable variable : session.instance().shownVariables()) {
      if (!variable.isFresh()
          && RoundTableLayout.isOpen(variable.initial())
          && cells.size() < 4 * TESTED) {
        cells.addAll(variable.cells().subList(0, Math.min(TESTED, variable.cells().size())));
      }
    }
    List<Phrase> shared = new ArrayList<>();
    cells.stream()
        .filter(
            cell -> !told.contains(cell) && group.stream().noneMatch(agent -> sees(agent, cell)))
        .limit(TESTED)
        .filter(
            cell -> session.runs().knowsValue(group, point, session.instance().terms().cell(cell)))
        .forEach(
            cell ->
                shared.add(
                    Phrase.EMPTY.code(cell + " = " + CellGroup.text(cell, point, unrolling))));
    return shared.isEmpty()
        ? Phrase.EMPTY
        : Phrase.of(" They all have ")
            .add(Phrase.join(shared, ", "))
            .text(", which " + Sentences.verb(group, "does", "do") + " not see directly.");
  }

  /** Whether a formula about one cell gives its value outright. */
  private static boolean isDirect(Term subject) {
    return subject.op() == Op.CELL
        || subject.op() == Op.EQUAL
        || (subject.op() == Op.NOT && subject.argument(0).op() == Op.CELL);
  }

  /** A row for each time at which it saw something new, or just for now if it does not recall. */
  Block view() {
    Map<String, IntFunction<Phrase>> columns = new LinkedHashMap<>();
    for (Agent agent : group) {
      for (Variable variable : agent.variables()) {
        if (!recalls || RoundTableLayout.isOpen(variable.initial())) {
          add(variable, columns);
        }
      }
      agent.seenWhole().forEach(variable -> add(variable, columns));
      for (Agent.Observation observation : agent.observations()) {
        Term term = observation.term();
        columns.put(
            isAmbiguous(observation) ? agent + "." + observation.name() : observation.name(),
            time ->
                Phrase.of(
                    CellGroup.text(term.sort(), point.run().value(unrolling.word(term, time)))));
      }
    }
    List<String> header = new ArrayList<>(List.of("time"));
    columns.keySet().stream().limit(MAX_COLUMNS).forEach(header::add);
    List<List<Phrase>> rows = new ArrayList<>();
    List<Phrase> before = List.of();
    for (int t = recalls ? 0 : point.time(); t <= point.time(); t++) {
      int time = t;
      List<Phrase> now =
          columns.values().stream().limit(MAX_COLUMNS).map(column -> column.apply(time)).toList();
      if (rows.isEmpty() || !now.equals(before)) {
        List<Phrase> row = new ArrayList<>(List.of(Phrase.of(Integer.toString(time))));
        row.addAll(now);
        rows.add(row);
      }
      before = now;
    }
    List<Phrase> notes = new ArrayList<>();
    if (columns.size() > MAX_COLUMNS || rows.size() > MAX_ROWS) {
      notes.add(
          Phrase.of(
              "… of " + columns.size() + " observations and " + rows.size() + " changes in all"));
    }
    if (recalls && rows.size() <= point.time()) {
      notes.add(Phrase.of("Times at which nothing new is seen are left out."));
    }
    Block.Table table = Block.Table.plain(header, rows.subList(0, Math.min(MAX_ROWS, rows.size())));
    Phrase caption =
        Phrase.of(
            "What "
                + Sentences.verb(
                    group, recalls ? "has seen" : "sees", recalls ? "have seen" : "see"),
            Phrase.Style.STRONG);
    return new Block.Table(caption, table.header(), table.rows(), Set.of(), true, notes);
  }

  private boolean isAmbiguous(Agent.Observation observation) {
    return group.stream()
        .flatMap(agent -> agent.observations().stream())
        .anyMatch(
            other ->
                other.name().equals(observation.name())
                    && !other.term().equals(observation.term()));
  }

  private void add(Variable variable, Map<String, IntFunction<Phrase>> columns) {
    if (!variable.cells().isEmpty()) {
      columns.put(
          variable.name(), time -> CellGroup.of(variable).compactly(point.at(time), unrolling));
    }
  }
}
