package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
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
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/** What an agent has observed, as words of the circuit. */
public final class Observations {
  private final Unrolling unrolling;

  public Observations(Unrolling unrolling) {
    this.unrolling = unrolling;
  }

  /**
   * With {@code shrink}, leaves out what perfect recall makes redundant: the agent's place, and
   * those of its variables that it computed from what it saw.
   */
  public List<Word> of(Agent agent, int time, boolean shrink) {
    List<Word> view = new ArrayList<>();
    boolean recall = unrolling.instance().semantics() == Semantics.PERFECT_RECALL;
    boolean derived = shrink && recall && !agent.actsOnUnseen();
    int first = recall ? 0 : time;
    for (int t = first; t <= time; t++) {
      Budget.poll();
      int now = t;
      Consumer<Cell> observe =
          cell -> {
            if (now == first || unrolling.mayChange(cell, now)) {
              view.add(unrolling.cell(cell, now));
            }
          };
      for (Variable variable : agent.variables()) {
        if (!derived || variable.isFresh() || (t == 0 && variable.startsOpen())) {
          variable.cells().forEach(observe);
        }
      }
      if (!derived) {
        view.add(place(agent, t));
      } else if (t > 0) {
        drawn(agent, t - 1).forEach(observe);
      }
      agent.seenWhole().forEach(variable -> variable.cells().forEach(observe));
      for (Agent.Observation observation : agent.observations()) {
        Term term = observation.term();
        if (term instanceof Term.Read read) {
          observe.accept(read.cell);
        } else {
          view.add(unrolling.word(term, t));
        }
      }
    }
    return view;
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

  /** The pooled view of a group, as nodes. */
  public List<Node> digits(List<Agent> group, int time, boolean shrink) {
    List<Node> nodes = new ArrayList<>();
    for (Agent agent : group) {
      for (Word word : of(agent, time, shrink)) {
        if (word instanceof Word.Flag flag) {
          nodes.add(flag.node());
        } else {
          nodes.addAll(unrolling.words().digits(word));
        }
      }
    }
    return nodes;
  }
}
