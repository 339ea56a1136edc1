package roundtable.internal.explain;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.TimedTerm;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/** What a group has seen of a run by some time, and what that tells it about the rest. */
public record Viewpoint(Session session, List<Agent> group, Point point) {
  /** Each costs a search, so no more hidden values than this are tested for being known. */
  private static final int TESTED = 12;

  public boolean recalls() {
    return session.instance().semantics() == Semantics.PERFECT_RECALL;
  }

  public boolean sees(Cell cell) {
    return group.stream().anyMatch(agent -> agent.sees(cell));
  }

  /** Whether the row is the same on every run that looks like this one. */
  public boolean knows(RoundTable.Row row) {
    return !session.isObservational() && session.engine().knowsValues(group, point, row.terms());
  }

  /** The hidden values that all runs with this view share, those that the subject reads first. */
  public Map<Cell, String> inferred(Term subject) {
    Set<Cell> cells = subject.cells();
    // A subject that is one cell is known outright, and so is a cell that is observed alone.
    Set<Cell> evident = new HashSet<>(cells.size() == 1 && isDirect(subject) ? cells : Set.of());
    group.stream()
        .flatMap(agent -> agent.observations().stream())
        .map(observation -> observation.term().cells())
        .filter(read -> read.size() == 1)
        .forEach(evident::addAll);
    for (Variable variable : session.instance().shownVariables()) {
      if (!variable.isFresh() && variable.startsOpen() && cells.size() < 4 * TESTED) {
        cells.addAll(variable.cells().subList(0, Math.min(TESTED, variable.cells().size())));
      }
    }
    Map<Cell, String> inferred = new LinkedHashMap<>();
    cells.stream()
        .filter(cell -> !evident.contains(cell) && !sees(cell))
        .limit(TESTED)
        .filter(this::knows)
        .forEach(cell -> inferred.put(cell, CellGroup.text(cell, point, session)));
    return inferred;
  }

  private boolean knows(Cell cell) {
    TimedTerm value = new TimedTerm(session.instance().terms().cell(cell), point.time());
    return session.engine().knowsValues(group, point, List.of(value));
  }

  /** Whether a formula about one cell gives its value outright. */
  private static boolean isDirect(Term subject) {
    return subject.op() == Op.CELL
        || subject.op() == Op.EQUAL
        || (subject.op() == Op.NOT && subject.argument(0).op() == Op.CELL);
  }

  /** What the group observes, by name, as a function of the time. */
  public Map<String, IntFunction<CellGroup.Values>> observations() {
    Map<String, IntFunction<CellGroup.Values>> columns = new LinkedHashMap<>();
    for (Agent agent : group) {
      Stream.concat(
              agent.variables().stream().filter(own -> !recalls() || own.startsOpen()),
              agent.seenWhole().stream())
          .filter(variable -> !variable.cells().isEmpty())
          .forEach(
              variable ->
                  columns.put(
                      variable.name(), time -> CellGroup.of(variable).at(point.at(time), session)));
      for (Agent.Observation observation : agent.observations()) {
        String name =
            isAmbiguous(observation) ? agent + "." + observation.name() : observation.name();
        columns.put(name, time -> value(observation.term(), time));
      }
    }
    return columns;
  }

  private CellGroup.Values value(Term term, int time) {
    long value = point.run().value(session.unrolling().word(term, time));
    return new CellGroup.Values(List.of(term.sort().brief(value)), false, false);
  }

  private boolean isAmbiguous(Agent.Observation observation) {
    return group.stream()
        .flatMap(agent -> agent.observations().stream())
        .anyMatch(
            other ->
                other.name().equals(observation.name())
                    && !other.term().equals(observation.term()));
  }
}
