package roundtable.internal.engine.bounded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.Observer;
import roundtable.internal.solve.plan.Optimisation;

/** Knowledge at a time, under perfect recall or the clock: it needs only the runs up to then. */
public final class BoundedEngine implements Engine {
  private record Key(List<Agent> group, int time) {}

  /** Views are kept for reuse until they have this many observations between them. */
  private static final int KEPT_OBSERVATIONS = 300_000;

  private final Session session;
  private final Map<Key, Observer> observers = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<List<?>> expected = new HashSet<>();
  private long kept;

  public BoundedEngine(Session session) {
    this.session = session;
  }

  /** The agents pool their views. */
  public Observer observer(List<Agent> group, int time) {
    Key key = new Key(group, time);
    Observer observer = observers.get(key);
    if (observer == null) {
      List<Node> view =
          session.views().digits(group, time, session.solver().uses(Optimisation.SHRINK));
      Node possible = session.possible(time);
      observer =
          Budget.stage("reducing views", () -> new Observer(session.solver(), view, possible));
      for (Iterator<Observer> old = observers.values().iterator();
          kept > KEPT_OBSERVATIONS && old.hasNext();
          old.remove()) {
        kept -= old.next().size();
      }
      observers.put(key, observer);
      kept += observer.size();
    }
    return observer;
  }

  @Override
  public Node holds(Term term, int time) {
    Unrolling unrolling = session.unrolling();
    if (term.op() == Op.COMMON) {
      List<Node> levels = levels(term.group(), unrolling.bit(term.argument(0), time), time);
      return levels.get(levels.size() - 1);
    } else if (term.op() == Op.LIKELY) {
      Term.Odds odds = term.payload(Term.Odds.class);
      Node fact = unrolling.bit(term.argument(0), time);
      return observer(List.of(odds.agent()), time).likely(fact, odds.bound(), odds.strict());
    }
    Circuit circuit = unrolling.circuit;
    List<Node> known = new ArrayList<>();
    for (Node fact : facts(term, time)) {
      if (term.op() == Op.KNOWS) {
        known.add(knows(term.group(), fact, time));
      } else if (!fact.isConstant()) {
        known.add(observer(term.group(), time).knowsWhether(fact));
      }
    }
    return circuit.and(known);
  }

  private List<Node> facts(Term term, int time) {
    Unrolling unrolling = session.unrolling();
    return unrolling.words.digits(unrolling.word(term.argument(0), time));
  }

  private Node knows(List<Agent> group, Node fact, int time) {
    return fact.isConstant() ? fact : observer(group, time).knows(fact);
  }

  /** The fact, that everyone knows it, that everyone knows that, and so on while it says more. */
  public List<Node> levels(List<Agent> group, Node fact, int time) {
    Circuit circuit = session.unrolling().circuit;
    List<Node> levels = new ArrayList<>(List.of(fact));
    while (true) {
      Node last = levels.get(levels.size() - 1);
      Node next =
          circuit.and(group.stream().map(agent -> knows(List.of(agent), last, time)).toList());
      if (!session
          .solver()
          .satisfiable(circuit.and(List.of(session.possible(time), last, next.not())))) {
        return levels;
      }
      levels.add(next);
    }
  }

  @Override
  public void expect(List<Term> terms, int time) {
    if (session.solver().uses(Optimisation.PARALLEL) && terms.size() > 2) {
      terms.forEach(term -> expect(term, time));
    }
  }

  private void expect(Term term, int time) {
    if (!term.usesKnowledge() || !expected.add(List.of(term, time))) {
      return;
    }
    if (term.op() == Op.KNOWS || term.op() == Op.KNOWS_VALUE) {
      facts(term, time).stream()
          .filter(fact -> !fact.isConstant())
          .forEach(fact -> observer(term.group(), time).expect(fact));
    } else if (!term.op().isModal()) {
      term.arguments().forEach(argument -> expect(argument, time));
    }
  }
}
