package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import roundtable.Fraction;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice.Phase;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.unroll.Draws;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Draw;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;
import roundtable.internal.solve.Observer;
import roundtable.internal.solve.count.Probabilities;

/** Picks runs: the smallest with a property, and the twin that is closest to a given one. */
public final class Witnesses {
  private final Session session;
  private final Unrolling unrolling;

  public Witnesses(Session session) {
    this.session = session;
    this.unrolling = session.unrolling();
  }

  /** The smallest run that satisfies the node. There must be one. */
  public Assignment smallest(Node condition, int time) {
    Node wanted = unrolling.circuit.and(condition, byValue(time));
    return replayed(session.solver().smallest(wanted, new Assignment(Map.of())), condition);
  }

  /** The closest point that satisfies the condition and that the group cannot tell from this. */
  public Point twin(List<Agent> group, Point point, Term condition) {
    Point twin =
        session.isObservational()
            ? session.states().twin(group, point, condition)
            : twinInTime(group, point, condition);
    for (Agent agent : group) {
      if (!observed(agent, point).equals(observed(agent, twin))) {
        throw new IllegalStateException(
            "Internal error: " + agent + " can tell the twin from the run.");
      }
    }
    replayed(
        twin.run(),
        unrolling.circuit.and(
            session.possible(twin.time()), unrolling.bit(condition, twin.time())));
    return twin;
  }

  private Point twinInTime(List<Agent> group, Point point, Term condition) {
    int time = point.time();
    int last = session.lookahead(condition, time);
    Node wanted = unrolling.circuit.and(unrolling.bit(condition, time), byValue(last));
    return new Point(
        session.knowledge().observer(group, time).twin(withValues(point.run(), last), wanted),
        time);
  }

  /** The whole view, with nothing dropped or eliminated. */
  private List<Long> observed(Agent agent, Point point) {
    return session.views().of(agent, point.time(), false).stream().map(point.run()::value).toList();
  }

  /** Whether a term has the same value at every point that the group cannot tell from this. */
  public boolean knowsValue(List<Agent> group, Point point, Term term) {
    return session.isObservational()
        ? point
            .run()
            .holds(
                unrolling.bit(
                    session.instance().terms().formula(Op.KNOWS_VALUE, group, term), point.time()))
        : canTell(group, point, List.of(unrolling.word(term, point.time())));
  }

  /** Whether the words have the same values on every run that the group cannot tell from this. */
  public boolean canTell(List<Agent> group, Point point, List<Word> words) {
    Observer observer = session.knowledge().observer(group, point.time());
    List<Node> changes = new ArrayList<>();
    for (Word word : words) {
      unrolling.words.digits(word).stream()
          .filter(digit -> !observer.isPlain(digit))
          .forEach(digit -> changes.add(digit.notIf(point.run().holds(digit))));
    }
    Node change = unrolling.circuit.or(changes);
    return change.isFalse()
        || !session
            .solver()
            .satisfiable(
                unrolling.circuit.and(change, observer.lookalikes(point.run(), changes, false)));
  }

  /** The probability that the agent gives to the event at this point. */
  public Fraction belief(Agent agent, Point point, Node event) {
    Node lookalikes =
        session
            .knowledge()
            .observer(List.of(agent), point.time())
            .lookalikes(point.run(), List.of(event), true);
    return Objects.requireNonNull(new Probabilities(session.solver()).of(event, lookalikes));
  }

  /** Evaluates the gates on concrete values, which owes nothing to the plan that found the run. */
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
  private Node byValue(int time) {
    List<Node> ties = new ArrayList<>();
    listed(time).forEach((standIn, value) -> ties.add(unrolling.words.equal(standIn, value)));
    return unrolling.circuit.and(ties);
  }

  private Assignment withValues(Assignment run, int time) {
    var values = new HashMap<>(run.values());
    listed(time)
        .forEach(
            (standIn, value) ->
                values.put(Draws.choiceOf(standIn).rank(), run.value(value) - standIn.low()));
    return new Assignment(values);
  }

  private Map<Word, Word> listed(int time) {
    Map<Word, Word> listed = new LinkedHashMap<>();
    for (Variable variable : session.instance().variables()) {
      Term term = variable.initial();
      term = term != null && term.op() == Op.STORED ? term.argument(0) : term;
      if (term != null && Draws.isListed(term)) {
        for (Cell cell : variable.cells()) {
          listed.put(
              unrolling.draws.value(Phase.INITIAL, 0, cell.position(), term.type(), null),
              unrolling.initial(term, cell));
        }
      }
    }
    for (int tick = 0; tick < time; tick++) {
      List<Action> actions = new ArrayList<>();
      for (Agent agent : session.instance().agents()) {
        actions.addAll(unrolling.actions(agent, tick));
      }
      if (session.instance().environment() != null) {
        actions.add(session.instance().environment());
      }
      for (Action action : actions) {
        for (Term draw : action.draws().keySet()) {
          if (Draws.isListed(draw)) {
            long position = draw.payload(Draw.class).position();
            listed.put(
                unrolling.draws.value(Phase.DRAWN, tick, position, draw.type(), null),
                unrolling.word(draw, tick));
          }
        }
      }
    }
    return listed;
  }
}
