package roundtable.internal.explain;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Visibility;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Observations;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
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

  /** Whether a member can read each of the row's terms off what it observes at that time. */
  public boolean observes(RoundTable.Row row) {
    return group.stream()
        .anyMatch(
            agent -> {
              Visibility visibility = new Visibility(session.elaborator(), agent);
              return row.terms().stream()
                  .allMatch(value -> visibility.isSeen(value.term(), cell -> false));
            });
  }

  /** Whether a row of a {@code show} is sure to be the same on every run that looks like this. */
  public boolean knows(RoundTable.Row row) {
    // Which show another agent passes may be hidden, even where each value is known.
    return !session.isObservational()
        && (row.fixedPath() || (recalls() && row.belongsTo(group)))
        && session.engine().knowsValues(group, point, row.terms());
  }

  /** The hidden values that all runs with this view share, those that the subject reads first. */
  public Map<Cell, String> inferred(Term subject) {
    Set<Cell> cells = subject.cells();
    // A subject that is one cell is known outright, and so is a cell that is observed alone.
    Set<Cell> evident = new HashSet<>(cells.size() == 1 && isDirect(subject) ? cells : Set.of());
    Stream.concat(
            group.stream().flatMap(agent -> agent.observations().stream()),
            revealed().stream().map(Observations.Revealed::value))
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

  /** What the dialogue has revealed to any member by now. */
  private List<Observations.Revealed> revealed() {
    return group.stream()
        .flatMap(agent -> session.unrolling().views().revealed(agent, 0, point.time()).stream())
        .distinct()
        .sorted(Comparator.comparingInt(Observations.Revealed::time))
        .toList();
  }

  /** Whether a line of the dialogue may have ruled out runs by now. */
  public boolean hasHeard() {
    return lastAnnouncement() > 0;
  }

  /** The latest time by now that follows an announcing line; 0 if there is none. */
  int lastAnnouncement() {
    for (int time = point.time(); time > session.unrolling().stateTime(point.time()); time--) {
      Dialogue.Line line = session.unrolling().line(time - 1);
      if (line != null && !line.condition().isTrue()) {
        return time;
      }
    }
    return 0;
  }

  /**
   * A variable or an expression that is observed. The shape is as in {@link Values}.
   *
   * @param revealedAt the time at which a line of the dialogue read it; null if it is always seen
   */
  public record Observed(
      String name, List<Term> terms, List<Integer> shape, @Nullable Integer revealedAt) {
    Observed(String name, List<Term> terms, List<Integer> shape) {
      this(name, terms, shape, null);
    }

    /** The time at which to read it for the view at this one; -1 if it is not seen yet. */
    int readAt(int time) {
      return revealedAt == null ? time : revealedAt < time ? revealedAt : -1;
    }

    /** Each element of an array on its own; otherwise just this. */
    List<Observed> elements() {
      return shape.isEmpty()
          ? List.of(this)
          : terms.stream()
              .map(
                  term ->
                      new Observed(((Term.Read) term).cell.toString(), List.of(term), List.of()))
              .toList();
    }

    /** Whether it is computed from variables, and is not just one of them. */
    public boolean isComputed() {
      return terms.get(0).op() != Op.CELL || revealedAt != null;
    }
  }

  /** What the group observes, without the own variables that only repeat what it remembers. */
  public List<Observed> observations() {
    Map<String, Observed> found = new LinkedHashMap<>();
    Instance instance = session.instance();
    for (Agent agent : group) {
      Stream.concat(
              agent.variables().stream().filter(own -> isInformative(instance, agent, own)),
              agent.seenWhole().stream())
          .filter(variable -> !variable.cells().isEmpty())
          .map(CellGroup::of)
          .forEach(
              whole ->
                  found.computeIfAbsent(
                      whole.name(),
                      name ->
                          new Observed(
                              name,
                              whole.cells().stream().map(instance.terms()::cell).toList(),
                              whole.shape())));
      for (Agent.Observation observation : agent.observations()) {
        String name =
            isAmbiguous(observation) ? agent + "." + observation.name() : observation.name();
        found.put(name, new Observed(name, List.of(observation.term()), List.of()));
      }
    }
    for (Observations.Revealed seen : revealed()) {
      String name = seen.value().name();
      Term term = seen.value().term();
      if (found.containsKey(name) && !term.isPropositional()) {
        name += " at time " + seen.time();
      }
      found.putIfAbsent(name, new Observed(name, List.of(term), List.of(), seen.time()));
    }
    return List.copyOf(found.values());
  }

  /** Whether an agent's own variable can tell it more than its other observations have. */
  static boolean isInformative(Instance instance, Agent agent, Variable own) {
    return instance.semantics() != Semantics.PERFECT_RECALL
        || own.startsOpen()
        || agent.actsOnUnseen()
        || agent.program().code().stream()
            .anyMatch(
                instruction ->
                    instruction instanceof Program.Tick tick
                        && !tick.action().draws().isEmpty()
                        && tick.action().writes().keySet().stream()
                            .anyMatch(cell -> cell.variable().equals(own)));
  }

  public Values values(Observed seen, int time) {
    int then = seen.readAt(time);
    if (then < 0) {
      return Values.UNSEEN;
    }
    Sort sort = seen.terms().get(0).sort();
    List<String> texts =
        seen.terms().stream()
            .map(term -> sort.brief(point.run().value(session.unrolling().word(term, then))))
            .toList();
    return new Values(texts, seen.shape(), sort.equals(Sort.BOOL));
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
