package roundtable.internal.engine.bounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.Observer;
import roundtable.internal.solve.plan.Optimisation;

/** Makes the observers of a system, and keeps the recent ones. */
final class Observers {
  /** With a guard, the observations that it settles are part of what is possible instead. */
  record Key(List<Agent> group, int time, Node possible, List<Node> shown, Node guard) {}

  /** Views are kept for reuse until they have this many observations between them. */
  private static final int KEPT_OBSERVATIONS = 300_000;

  private final InterpretedSystem system;
  private final Map<Key, Observer> observers = new LinkedHashMap<>(16, 0.75f, true);

  /** By their observations, since a chain of announcements changes only what is possible. */
  private final Map<List<Node>, Observer> latest = new HashMap<>();

  private long kept;
  private Guard lastGuard = new Guard(Node.TRUE);

  Observers(InterpretedSystem system) {
    this.system = system;
  }

  private List<Node> view(List<Agent> group, int time) {
    return system
        .unrolling()
        .views()
        .digits(group, time, system.solver().uses(Optimisation.SHRINK));
  }

  /**
   * The agents pool their views, and follow the runs that they consider as far as {@code last}. All
   * unrolling is done here, and the supplier only reduces the view.
   */
  Supplier<Observer> of(List<Agent> group, int time, int last) {
    return of(new Key(group, time, system.runs().followed(time, last), List.of(), Node.TRUE));
  }

  /** The same after the announcements that some knowledge follows, and exact only under a guard. */
  Supplier<Observer> of(Term.Modal knowledge, List<Agent> group, int time, Node guard) {
    return of(
        new Key(
            group,
            time,
            possible(knowledge, time),
            system.unrolling().shown(knowledge, group, time),
            guard));
  }

  /** The runs that the knowledge ranges over. */
  Node possible(Term.Modal knowledge, int time) {
    return system
        .circuit()
        .and(system.runs().judgedOn(knowledge, time), system.unrolling().left(knowledge, time));
  }

  private Supplier<Observer> of(Key key) {
    Observer known = observers.get(key);
    if (known != null) {
      return () -> known;
    }
    List<Node> view = view(key.group, key.time);
    view.addAll(key.shown);
    return () -> {
      Observer observer = observers.get(key);
      return observer != null
          ? observer
          : keep(key, Budget.stage("reducing views", () -> make(key, view)));
    };
  }

  private Observer make(Key key, List<Node> view) {
    if (key.guard.isTrue()) {
      Observer observer = new Observer(system.solver(), view, key.possible, latest.get(view));
      latest.put(view, observer);
      return observer;
    }
    Budget.count("views narrowed by a guard", 1);
    Guard guard = guard(key.guard);
    List<Node> open = new ArrayList<>();
    List<Node> settled = new ArrayList<>(List.of(key.possible));
    for (Node row : view) {
      Node value = guard.settled(row);
      (value == null ? open : settled).add(value == null ? row : value);
    }
    return new Observer(system.solver(), open, guard.conjunction(settled, system.circuit()));
  }

  private Observer keep(Key key, Observer observer) {
    for (Iterator<Observer> old = observers.values().iterator();
        kept > KEPT_OBSERVATIONS && old.hasNext();
        old.remove()) {
      kept -= old.next().size();
      latest.clear();
    }
    observers.put(key, observer);
    kept += observer.size();
    return observer;
  }

  private Guard guard(Node condition) {
    if (!lastGuard.condition.equals(condition)) {
      lastGuard = new Guard(condition);
    }
    return lastGuard;
  }

  /**
   * Whether the guard settles the agent's latest observation and most of the others, as "nobody has
   * spoken yet" does. Where it settles few, sharing one view among all questions saves more.
   */
  boolean narrows(Agent agent, int time, Node condition) {
    List<Node> view =
        system.unrolling().views().peek(agent, time, system.solver().uses(Optimisation.SHRINK));
    int balance = 0;
    for (int i = view.size() - 1; i >= 0; i--) {
      Node row = view.get(i);
      if (!row.operands().isEmpty()) {
        boolean settled = guard(condition).settled(row) != null;
        if (!settled && balance == 0) {
          return false;
        }
        balance += settled ? 1 : -1;
      }
    }
    return balance > 0;
  }
}
