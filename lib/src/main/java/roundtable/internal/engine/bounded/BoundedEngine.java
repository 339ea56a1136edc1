package roundtable.internal.engine.bounded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.CommonBelief;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.Witnesses;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.solve.Observer;
import roundtable.internal.solve.plan.Optimisation;

/**
 * The engine for perfect recall and the clock. Knowledge at a time needs only the runs up to then.
 */
public final class BoundedEngine implements Engine {
  private final InterpretedSystem system;
  private final Observers observers;
  private final LayerRace layers;
  private final Neighbours neighbours;
  private final Set<TimedTerm> expected = new HashSet<>();

  public BoundedEngine(InterpretedSystem system) {
    this.system = system;
    this.observers = new Observers(system);
    this.layers = new LayerRace(system);
    this.neighbours = new Neighbours(system);
  }

  private Observer observer(List<Agent> group, int time, int last) {
    return observers.of(group, time, last).get();
  }

  @Override
  public Node holds(Term.Modal term, int time) {
    Node turned = turned(term, time, Node.TRUE);
    return turned != null ? turned : answer(term, time, Node.TRUE);
  }

  @Override
  public @Nullable Node holdsWhere(Term.Modal term, int time, Node guard) {
    Neighbours.Answer answer = neighbours.recall(term, time);
    if (answer != null && (answer.guard().isTrue() || answer.guard().equals(guard))) {
      return answer.guard().isTrue() ? null : turned(term, time, guard);
    }
    return narrows(term, time, guard) ? answer(term, time, guard) : null;
  }

  /** A neighbour's answer under just this guard, if there is one. */
  private @Nullable Node turned(Term.Modal term, int time, Node guard) {
    Neighbours.Answer answer = neighbours.recall(term, time);
    if (answer == null || !answer.guard().equals(guard) || layers.has(new TimedTerm(term, time))) {
      return null;
    }
    Budget.count("knowledge by rotation", 1);
    neighbours.note(term, time, answer);
    return answer.gate();
  }

  private boolean narrows(Term.Modal term, int time, Node guard) {
    return !guard.isTrue()
        && system.solver().uses(Optimisation.GUARDS)
        && term.modality != Modality.COMMON
        && term.group.size() == 1
        && !layers.has(new TimedTerm(term, time))
        && observers.narrows(term.group.get(0), time, guard);
  }

  private Node answer(Term.Modal term, int time, Node guard) {
    TimedTerm question = new TimedTerm(term, time);
    Node known = layers.answer(question);
    if (known != null) {
      return known;
    }
    List<Node> facts = facts(term, time);
    boolean aboutOdds =
        term.modality == Modality.AT_LEAST_LIKELY || term.modality == Modality.MORE_LIKELY;
    if (!aboutOdds && term.membership().isEmpty() && facts.stream().allMatch(Node::isConstant)) {
      return term.modality == Modality.KNOWS_VALUE ? Node.TRUE : facts.get(0);
    }
    Node gate = layers.race(question, solving(term, time, facts, guard));
    neighbours.note(term, time, new Neighbours.Answer(gate, guard));
    return gate;
  }

  /** Unrolls what the question needs, and returns the work that is left for the solver. */
  private Supplier<Node> solving(Term.Modal term, int time, List<Node> facts, Node guard) {
    if (term.modality == Modality.COMMON) {
      List<CommonBelief.Member> members = new ArrayList<>();
      for (Node present : system.unrolling().membership(term, time)) {
        Supplier<Observer> member =
            observers.of(term, List.of(term.group.get(members.size())), time, guard);
        members.add(new CommonBelief.Member(present, fact -> member.get().knows(fact)));
      }
      Node possible = observers.possible(term, time);
      return () ->
          CommonBelief.of(
              facts.get(0), members, system.circuit(), node -> system.someRun(possible, node));
    }
    Supplier<Observer> observer = observers.of(term, term.group, time, guard);
    return switch (term.modality) {
      case KNOWS -> () -> observer.get().knows(facts.get(0));
      case KNOWS_VALUE ->
          () -> system.circuit().and(facts.stream().map(observer.get()::knowsWhether).toList());
      case AT_LEAST_LIKELY -> () -> observer.get().likely(facts.get(0), term.bound, false);
      case MORE_LIKELY -> () -> observer.get().likely(facts.get(0), term.bound, true);
      case COMMON,
          EX,
          EU,
          EG,
          SOME_PATH,
          PATH_NEXT,
          PATH_UNTIL,
          FORCE_NEXT,
          FORCE_ALWAYS,
          FORCE_UNTIL,
          EVERYWHERE ->
          throw new IllegalStateException("CTL needs the fixpoint engine.");
    };
  }

  /**
   * Whether a part without knowledge may spare the others some work. They are then expected later.
   */
  private boolean isGuarded(Term term, int time) {
    boolean junction = term.op() == Op.AND || term.op() == Op.OR;
    return (junction || term.op() == Op.ITE)
        && term.arguments().stream()
            .limit(junction ? Long.MAX_VALUE : 1)
            .filter(part -> !part.usesKnowledge())
            .map(part -> system.unrolling().bit(part, time).notIf(term.op() == Op.OR))
            .anyMatch(
                guard ->
                    guard.isConstant()
                        ? guard.isFalse() || !junction
                        : narrowsAny(term, time, guard));
  }

  private boolean narrowsAny(Term term, int time, Node guard) {
    return term instanceof Term.Modal modal
        ? narrows(modal, time, guard)
        : term.arguments().stream()
            .filter(Term::usesKnowledge)
            .findFirst()
            .map(part -> narrowsAny(part, time, guard))
            .orElse(false);
  }

  private List<Node> facts(Term term, int time) {
    return system.unrolling().digits(term.argument(0), time);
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
  public void expect(Term term, int time, Node guard) {
    if (!term.usesKnowledge()
        || !system.solver().uses(Optimisation.PARALLEL)
        || !expected.add(new TimedTerm(term, time))
        || layers.has(new TimedTerm(term, time))) {
      return;
    }
    if (term instanceof Term.Modal modal) {
      // What is known after an announcement of knowledge waits for that, so it cannot start early.
      Term announced = modal.announced();
      if ((modal.modality == Modality.KNOWS || modal.modality == Modality.KNOWS_VALUE)
          && (announced == null || !announced.usesKnowledge())
          && !neighbours.foresee(modal, time)
          && !narrows(modal, time, guard)) {
        facts(term, time).stream()
            .filter(fact -> !fact.isConstant())
            .forEach(fact -> observers.of(modal, modal.group, time, Node.TRUE).get().expect(fact));
      }
    } else if (term instanceof Term.Next next) {
      expect(term.argument(0), time + next.ticks, Node.TRUE);
    } else if (!term.looksElsewhere() && !isGuarded(term, time)) {
      term.arguments().forEach(argument -> expect(argument, time, guard));
    }
  }
}
