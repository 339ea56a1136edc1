package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;

/** What an agent has observed, as words of the circuit. */
public final class Observations {
  /** An agent's digits so far, and how many of them it had by each time. */
  private record History(List<Node> digits, List<Integer> ends) {}

  /** Histories are kept until they have this many digits between them. */
  private static final int KEPT_DIGITS = 4_000_000;

  /** A value that a line of the dialogue read at this time, and that is seen from the next on. */
  public record Revealed(Agent.Observation value, int time) {}

  private final Unrolling unrolling;
  private final boolean recall;
  private final Map<Agent, History> histories = new HashMap<>();
  private long kept;

  Observations(Unrolling unrolling) {
    this.unrolling = unrolling;
    this.recall = unrolling.instance().semantics() == Semantics.PERFECT_RECALL;
  }

  /**
   * With {@code shrink}, leaves out what perfect recall makes redundant: the agent's place, and
   * those of its variables that it computed from what it saw.
   */
  public List<Word> of(Agent agent, int time, boolean shrink) {
    List<Word> view = new ArrayList<>();
    for (int t = recall ? 0 : time; t <= time; t++) {
      for (Sight sight : at(agent, t, shrink)) {
        view.add(sight.word(unrolling, t));
      }
    }
    return view;
  }

  /**
   * What the agent observes at this time. Under perfect recall, cells that cannot have changed are
   * left out.
   */
  public List<Sight> at(Agent agent, int time, boolean shrink) {
    Budget.poll();
    List<Sight> sights = new ArrayList<>();
    for (Revealed seen : revealed(agent, recall ? time - 1 : 0, time)) {
      Term term = seen.value().term();
      sights.add(new Sight(term.type(), (any, now) -> any.word(term, seen.time())));
    }
    if (recall && unrolling.stateTime(time) < time) {
      return sights;
    }
    boolean derived = shrink && recall && !agent.actsOnUnseen();
    Consumer<Cell> observe =
        cell -> {
          if (!recall || unrolling.mayChange(cell, time)) {
            sights.add(new Sight(cell.variable().type(), (any, now) -> any.cell(cell, now)));
          }
        };
    for (Variable variable : agent.variables()) {
      if (!derived || variable.isFresh() || (time == 0 && variable.startsOpen())) {
        variable.cells().forEach(observe);
      }
    }
    if (!derived) {
      sights.add(
          new Sight(
              new Type(Sort.NUMBER, 0, agent.program().end()),
              (any, now) -> any.views().place(agent, now)));
    } else if (time > 0) {
      drawn(agent, time - 1).forEach(observe);
    }
    agent.seenWhole().forEach(variable -> variable.cells().forEach(observe));
    for (Agent.Observation observation : agent.observations()) {
      Term term = observation.term();
      if (term instanceof Term.Read read) {
        observe.accept(read.cell);
      } else {
        sights.add(new Sight(term.type(), (any, now) -> any.word(term, now)));
      }
    }
    return sights;
  }

  /** What the dialogue reveals to the agent between two times. */
  public List<Revealed> revealed(Agent agent, int from, int to) {
    List<Revealed> revealed = new ArrayList<>(0);
    for (int tick = Math.max(from, unrolling.stateTime(to)); tick < to; tick++) {
      Dialogue.Line line = unrolling.line(tick);
      if (line == null) {
        break;
      }
      for (Agent.Observation value : line.revealedTo(agent)) {
        revealed.add(new Revealed(value, tick));
      }
    }
    return revealed;
  }

  /** The agent's place as it observes it. */
  public Word place(Agent agent, int time) {
    SortedMap<Long, Node> guards = new TreeMap<>();
    unrolling
        .words()
        .cases(unrolling.control(agent).place(time))
        .forEach(
            (place, guard) ->
                guards.merge(
                    (long) agent.program().observedPlace(place.intValue()),
                    guard,
                    unrolling.circuit()::or));
    return guards.size() == 1 ? Word.constant(guards.firstKey()) : new Word.Cases(guards);
  }

  /** The agent's own cells that a draw may have reached in this tick. */
  private Set<Cell> drawn(Agent agent, int tick) {
    Set<Cell> cells = new LinkedHashSet<>();
    for (Action action : unrolling.actions(agent, tick)) {
      if (!action.draws().isEmpty()) {
        action.writes().keySet().stream()
            .filter(cell -> cell.variable().owner() != null)
            .forEach(cells::add);
      }
    }
    return cells;
  }

  /** An agent's view, as nodes. It is not a copy, so it is good only until more is unrolled. */
  public List<Node> peek(Agent agent, int time, boolean shrink) {
    return recall && shrink ? history(agent, time) : digits(List.of(agent), time, shrink);
  }

  /** The pooled view of a group, as nodes. */
  public List<Node> digits(List<Agent> group, int time, boolean shrink) {
    List<Node> nodes = new ArrayList<>();
    for (Agent agent : group) {
      if (recall && shrink) {
        nodes.addAll(history(agent, time));
      } else {
        of(agent, time, shrink).forEach(word -> nodes.addAll(unrolling.words().digits(word)));
      }
    }
    return nodes;
  }

  private List<Node> history(Agent agent, int time) {
    if (kept > KEPT_DIGITS) {
      histories.clear();
      kept = 0;
    }
    History history =
        histories.computeIfAbsent(agent, key -> new History(new ArrayList<>(), new ArrayList<>()));
    for (int now; (now = history.ends.size()) <= time; ) {
      // This can unroll the agent's earlier knowledge, and so come back here for an earlier time.
      List<Node> digits = new ArrayList<>();
      for (Sight sight : at(agent, now, true)) {
        digits.addAll(unrolling.words().digits(sight.word(unrolling, now)));
      }
      if (history.ends.size() == now) {
        digits.removeIf(Node::isConstant);
        history.digits.addAll(digits);
        history.ends.add(history.digits.size());
        kept += digits.size();
      }
    }
    return history.digits.subList(0, history.ends.get(time));
  }
}
