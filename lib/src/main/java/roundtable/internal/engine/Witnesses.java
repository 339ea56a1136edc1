package roundtable.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice.Phase;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.unroll.Draws;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/**
 * Picks runs: the smallest with a property, and the twin that is closest to a given one. Each is
 * replayed on concrete values, so a fault in a solver cannot give a false counterexample.
 */
public final class Witnesses {
  private final InterpretedSystem system;
  private final Unrolling unrolling;

  Witnesses(InterpretedSystem system) {
    this.system = system;
    this.unrolling = system.unrolling();
  }

  /** The smallest run that satisfies the node. There must be one. */
  public Assignment smallest(Node condition, int time) {
    Node wanted = unrolling.circuit().and(condition, byValue(time));
    return replayed(system.solver().smallest(wanted, new Assignment(Map.of())), condition);
  }

  /** The closest point that satisfies the condition and that the group cannot tell from this. */
  public Point twin(List<Agent> group, Point point, Term condition) {
    Point twin = system.engine().twin(group, point, condition);
    for (Agent agent : group) {
      if (!observed(agent, point).equals(observed(agent, twin))) {
        throw new IllegalStateException(
            "Internal error: " + agent + " can tell the twin from the run.");
      }
    }
    replayed(
        twin.run(),
        unrolling
            .circuit()
            .and(
                system.runs().judgedOn(condition, twin.time()),
                unrolling.bit(condition, twin.time())));
    return twin;
  }

  /** The whole view, with nothing dropped or eliminated. */
  private List<Long> observed(Agent agent, Point point) {
    return system.unrolling().views().of(agent, point.time(), false).stream()
        .map(point.run()::value)
        .toList();
  }

  private static Assignment replayed(Assignment run, Node condition) {
    if (!run.holds(condition)) {
      throw new IllegalStateException("Internal error: a run that was found does not replay.");
    }
    return run;
  }

  /**
   * Runs are ordered by the values drawn, and {@code any(a, b)} chooses only a position. So each
   * such draw gets a choice for its value, and this ties the two.
   */
  public Node byValue(int time) {
    List<Node> ties = new ArrayList<>();
    listed(time).forEach((standIn, value) -> ties.add(unrolling.words().equal(standIn, value)));
    return unrolling.circuit().and(ties);
  }

  /** The same run, with the choices that {@link #byValue} adds. */
  public Assignment withValues(Assignment run, int time) {
    var values = new HashMap<>(run.values());
    listed(time)
        .forEach(
            (standIn, value) ->
                values.put(Draws.choiceOf(standIn).rank(), run.value(value) - standIn.low()));
    return new Assignment(values);
  }

  private static Term unchecked(Term term) {
    return term.op() == Op.STORED ? term.argument(0) : term;
  }

  private Map<Word, Word> listed(int time) {
    Map<Word, Word> listed = new LinkedHashMap<>();
    for (Variable variable : system.instance().variables()) {
      if (variable.initials().stream().map(Witnesses::unchecked).anyMatch(Draws::isListed)) {
        for (Cell cell : variable.cells()) {
          Term term = unchecked(requireNonNull(cell.initial()));
          if (Draws.isListed(term)) {
            listed.put(
                unrolling.draws().value(Phase.INITIAL, 0, cell.position(), term.type(), null),
                unrolling.initial(term, cell));
          }
        }
      }
    }
    for (int tick = 0; tick < unrolling.stateTime(time); tick++) {
      List<Action> actions = new ArrayList<>();
      for (Agent agent : system.instance().agents()) {
        actions.addAll(unrolling.actions(agent, tick));
      }
      if (system.instance().environment() != null) {
        actions.add(system.instance().environment());
      }
      for (Action action : actions) {
        for (Term draw : action.draws().keySet()) {
          if (Draws.isListed(draw)) {
            long position = ((Term.Drawn) draw).draw.position();
            listed.put(
                unrolling.draws().value(Phase.DRAWN, tick, position, draw.type(), null),
                unrolling.word(draw, tick));
          }
        }
      }
    }
    return listed;
  }
}
