package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Observations;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.text.InputError;

/**
 * Who sees which variable, with the values at one point. A key is a shared variable that nobody
 * writes and that several agents see; names play no part.
 */
public final class Seating {
  /**
   * What is shown at one agent's place.
   *
   * @param says what it alone writes, for all to see
   * @param holds what it starts with, and what only it sees
   * @param misses what all the others see
   */
  public record Seat(
      String name, List<NamedValue> says, List<NamedValue> holds, List<NamedValue> misses) {}

  /** The seats that see something, and whether it is written, and so a channel and no key. */
  public record Link(List<Integer> seats, boolean written) {}

  private static final int MAX_AGENTS = 300;
  private static final int MAX_VALUES = 20_000;

  public final List<Seat> seats = new ArrayList<>();
  public final Map<Link, List<NamedValue>> links = new LinkedHashMap<>();
  public final List<NamedValue> seenByAll = new ArrayList<>();
  public final List<NamedValue> seenByNobody = new ArrayList<>();
  public final int time;

  private final Session session;
  private final Point point;
  private final Map<Variable, BitSet> seenWhole = new HashMap<>();
  private final Map<Cell, BitSet> seen = new HashMap<>();
  private final Map<Cell, BitSet> writers = new HashMap<>();

  private Seating(Session session, Point point) {
    this.session = session;
    this.point = point;
    this.time = point.time();
  }

  public static Seating of(Session session, Point point) {
    Seating seating = new Seating(session, point);
    seating.read();
    return seating;
  }

  private void read() {
    Budget.task("drawing the table");
    Instance instance = session.instance();
    int count = instance.shownAgents().size();
    if (count == 0 || count > MAX_AGENTS) {
      throw new InputError(
          null,
          "The table has seats for 1 to "
              + MAX_AGENTS
              + " agents, and the model has "
              + count
              + ".");
    }
    // What an agent computes later belongs in a trace, and can be costly to find.
    List<Variable> shown =
        instance.shownVariables().stream()
            .filter(v -> v.owner() == null || v.startsOpen())
            .toList();
    if (shown.stream().mapToLong(variable -> variable.cells().size()).sum() > MAX_VALUES) {
      throw new InputError(
          null, "The model has more than 20,000 values, too many to draw.", "Use smaller params.");
    }
    instance.shownAgents().forEach(this::seat);
    if (instance.environment() != null) {
      noteWrites(instance.environment(), count);
    }
    shown.forEach(variable -> variable.cells().forEach(this::place));
  }

  private void seat(Agent agent) {
    Seat seat = new Seat(agent.toString(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    seats.add(seat);
    agent.seenWhole().forEach(variable -> add(seenWhole, variable, agent.index()));
    for (Observations.Revealed shown : session.unrolling().views().revealed(agent, 0, time)) {
      if (shown.value().term() instanceof Term.Read read) {
        add(seen, read.cell, agent.index());
      } else {
        seat.holds.add(reading(shown.value().name(), shown.value().term(), shown.time()));
      }
    }
    for (Agent.Observation observation : agent.observations()) {
      Term named = observation.term();
      Term term = named.op() == Op.OBSERVED ? named.argument(0) : named;
      if (term.op() == Op.CELL) {
        add(seen, ((Term.Read) term).cell, agent.index());
      } else {
        seat.holds.add(reading(observation.name(), term));
      }
    }
    for (Program.Instruction instruction : agent.program().code()) {
      if (instruction instanceof Program.Tick tick) {
        noteWrites(tick.action(), agent.index());
      }
    }
  }

  private void noteWrites(Action action, int writer) {
    Budget.poll();
    action.writes().keySet().forEach(cell -> add(writers, cell, writer));
  }

  private static <K> void add(Map<K, BitSet> sets, K key, int member) {
    sets.computeIfAbsent(key, any -> new BitSet()).set(member);
  }

  private NamedValue reading(String name, Term term) {
    return reading(name, term, time);
  }

  private NamedValue reading(String name, Term term, int when) {
    Budget.poll();
    long value = point.run().value(session.unrolling().word(term, when));
    return new NamedValue(name, PictureArguments.show(term.sort(), value));
  }

  private void place(Cell cell) {
    BitSet seers = new BitSet();
    seers.or(seenWhole.getOrDefault(cell.variable(), seers));
    seers.or(seen.getOrDefault(cell, seers));
    Agent owner = cell.variable().owner();
    if (owner != null) {
      seers.set(owner.index());
    }
    int count = seers.cardinality();
    int all = seats.size();
    BitSet written = writers.getOrDefault(cell, new BitSet());
    NamedValue reading =
        reading(
            count == 1 ? cell.localName() : cell.toString(), session.instance().terms().cell(cell));
    if (count == 0) {
      seenByNobody.add(reading);
    } else if (count == 1) {
      seats.get(seers.nextSetBit(0)).holds.add(reading);
    } else if (count == all && written.cardinality() == 1 && !written.get(all)) {
      seats.get(written.nextSetBit(0)).says.add(reading);
    } else if (count == all && all > 2) {
      seenByAll.add(reading);
    } else if (count == all - 1 && all > 3) {
      seats.get(seers.nextClearBit(0)).misses.add(reading);
    } else {
      Link link = new Link(seers.stream().boxed().toList(), !written.isEmpty());
      links.computeIfAbsent(link, any -> new ArrayList<>()).add(reading);
    }
  }
}
