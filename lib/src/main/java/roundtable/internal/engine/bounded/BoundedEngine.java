package roundtable.internal.engine.bounded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.TimedTerm;
import roundtable.internal.engine.Witnesses;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.Observer;
import roundtable.internal.solve.plan.Optimisation;

/**
 * The engine for perfect recall and the clock. Knowledge at a time needs only the runs up to then.
 */
public final class BoundedEngine implements Engine {
  private record Key(List<Agent> group, int time, Node possible) {}

  /** Views are kept for reuse until they have this many observations between them. */
  private static final int KEPT_OBSERVATIONS = 300_000;

  private final InterpretedSystem system;
  private final Map<Key, Observer> observers = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<TimedTerm> expected = new HashSet<>();
  private long kept;

  public BoundedEngine(InterpretedSystem system) {
    this.system = system;
  }

  /** The observer for questions about this term. */
  private Observer observer(List<Agent> group, Term about, int time) {
    return observer(group, time, system.horizon().lookahead(about, time));
  }

  /** The agents pool their views, and follow the runs that they consider as far as {@code last}. */
  private Observer observer(List<Agent> group, int time, int last) {
    Node possible = system.runs().followed(time, last);
    Key key = new Key(group, time, possible);
    Observer observer = observers.get(key);
    if (observer == null) {
      List<Node> view =
          system.unrolling().views().digits(group, time, system.solver().uses(Optimisation.SHRINK));
      observer =
          Budget.stage("reducing views", () -> new Observer(system.solver(), view, possible));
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
  public Node holds(Term.Modal term, int time) {
    List<Node> facts = facts(term, time);
    return switch (term.modality) {
      case KNOWS -> knows(term.group, fact(term, time), term, time);
      case KNOWS_VALUE ->
          system
              .circuit()
              .and(
                  facts.stream()
                      .filter(fact -> !fact.isConstant())
                      .map(fact -> observer(term.group, term, time).knowsWhether(fact))
                      .toList());
      case COMMON -> common(term, time);
      case AT_LEAST_LIKELY ->
          observer(term.group, term, time).likely(fact(term, time), term.bound, false);
      case MORE_LIKELY ->
          observer(term.group, term, time).likely(fact(term, time), term.bound, true);
      case EX, EU, EG -> throw new IllegalStateException("CTL needs the fixpoint engine.");
    };
  }

  private Node fact(Term term, int time) {
    return system.unrolling().bit(term.argument(0), time);
  }

  private List<Node> facts(Term term, int time) {
    return system.unrolling().digits(term.argument(0), time);
  }

  private Node knows(List<Agent> group, Node fact, Term about, int time) {
    return fact.isConstant() ? fact : observer(group, about, time).knows(fact);
  }

  /** Everyone knows the fact, knows that everyone does, and so on while that says more. */
  private Node common(Term.Modal term, int time) {
    for (Node level = fact(term, time); ; ) {
      Node last = level;
      level =
          system
              .circuit()
              .and(
                  term.group.stream()
                      .map(agent -> knows(List.of(agent), last, term, time))
                      .toList());
      if (!system.someRun(system.runs().judgedOn(term, time), last, level.not())) {
        return last;
      }
    }
  }

  @Override
  public Point twin(List<Agent> group, Point point, Term condition) {
    int time = point.time();
    int last = system.horizon().lookahead(condition, time);
    Witnesses witnesses = system.witnesses();
    Node wanted =
        system.circuit().and(system.unrolling().bit(condition, time), witnesses.byValue(last));
    return new Point(
        observer(group, time, last).twin(witnesses.withValues(point.run(), last), wanted), time);
  }

  @Override
  public boolean knowsValues(List<Agent> group, Point point, List<TimedTerm> values) {
    Observer observer = observer(group, point.time(), point.time());
    List<Node> changes = new ArrayList<>();
    for (TimedTerm value : values) {
      system.unrolling().digits(value.term(), value.time()).stream()
          .filter(digit -> !observer.isPlain(digit))
          .forEach(digit -> changes.add(digit.notIf(point.run().holds(digit))));
    }
    Node change = system.circuit().or(changes);
    return change.isFalse()
        || !system.someRun(change, observer.lookalikes(point.run(), changes, false));
  }

  @Override
  public Fraction belief(Agent agent, Point point, Node event, int last) {
    Node lookalikes =
        observer(List.of(agent), point.time(), last).lookalikes(point.run(), List.of(event), true);
    return Objects.requireNonNull(system.solver().probability(event, lookalikes));
  }

  @Override
  public double uncertainty(Agent agent, List<Node> secret, int time, int last) {
    return observer(List.of(agent), time, last).uncertainty(secret);
  }

  @Override
  public void expect(List<Term> terms, int time) {
    if (system.solver().uses(Optimisation.PARALLEL) && terms.size() > 2) {
      terms.forEach(term -> expect(term, time));
    }
  }

  private void expect(Term term, int time) {
    if (!term.usesKnowledge() || !expected.add(new TimedTerm(term, time))) {
      return;
    }
    if (term instanceof Term.Modal modal
        && (modal.modality == Modality.KNOWS || modal.modality == Modality.KNOWS_VALUE)) {
      facts(term, time).stream()
          .filter(fact -> !fact.isConstant())
          .forEach(fact -> observer(modal.group, modal, time).expect(fact));
    } else if (!term.looksElsewhere()) {
      term.arguments().forEach(argument -> expect(argument, time));
    }
  }
}
