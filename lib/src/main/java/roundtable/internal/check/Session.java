package roundtable.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Ending;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.ErrorGate;
import roundtable.internal.engine.ErrorGates;
import roundtable.internal.engine.ModelError;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.Witnesses;
import roundtable.internal.engine.bounded.BoundedEngine;
import roundtable.internal.engine.fixpoint.FixpointEngine;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.engine.unroll.Views;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.report.document.Block;
import roundtable.internal.solve.Solver;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * All that has been worked out about one instance, kept from check to check. It is for one thread
 * at a time, and is thrown away if work on it is stopped.
 */
public final class Session {
  private final Instance instance;
  private final Circuit circuit = new Circuit();
  private final Solver solver;
  private final Unrolling unrolling;
  private final Views views;
  private final ErrorGates safety;
  private final BoundedEngine knowledge;
  private final List<Node> living = new ArrayList<>();
  private final Map<String, List<Block>> remarks = new HashMap<>();
  private @Nullable FixpointEngine states;
  private @Nullable Ending ending;
  private @Nullable Node starts;
  private int safeUntil = -1;
  private long usesOfEnd;

  public Session(Instance instance, Set<Optimisation> enabled) {
    this.instance = instance;
    this.solver = new Solver(circuit, enabled);
    this.unrolling = new Unrolling(instance, circuit, null, this::modal, this::modalities);
    this.views = new Views(unrolling);
    this.safety = new ErrorGates(unrolling);
    this.knowledge = new BoundedEngine(this);
    instance.defineEnd(this::requireEnd);
  }

  public Instance instance() {
    return instance;
  }

  public Unrolling unrolling() {
    return unrolling;
  }

  public Solver solver() {
    return solver;
  }

  /**
   * What has been said of the guess in a check, by name and binding. It costs more than the check.
   */
  public Map<String, List<Block>> remarks() {
    return remarks;
  }

  public Views views() {
    return views;
  }

  /** Under perfect recall or the clock. */
  public BoundedEngine knowledge() {
    return knowledge;
  }

  public Witnesses runs() {
    return new Witnesses(this);
  }

  public boolean isObservational() {
    return instance.semantics() == Semantics.OBSERVATIONAL;
  }

  /** The reachable states, whatever the semantics. The programs must use no knowledge or past. */
  public FixpointEngine states() {
    if (states == null) {
      states = new FixpointEngine(this);
    }
    return states;
  }

  private Engine modalities() {
    return isObservational() ? states() : knowledge;
  }

  private Node modal(Term term, int time) {
    if (term.op() != Op.UNTIL) {
      refuseDyingFuture(term, time);
      return modalities().holds(term, time);
    }
    int end = Math.max(time, requireEnd(null));
    List<Node> ways = new ArrayList<>();
    Node meanwhile = Node.TRUE;
    for (int t = time; t <= end && !meanwhile.isFalse(); t++) {
      ways.add(circuit.and(List.of(meanwhile, alive(t), unrolling.bit(term.argument(1), t))));
      meanwhile = t < end ? circuit.and(meanwhile, unrolling.bit(term.argument(0), t)) : meanwhile;
    }
    return circuit.or(ways);
  }

  private void refuseDyingFuture(Term term, int time) {
    if (instance.alive() != null
        && lookahead(term, time) > time
        && !minds(term, instance.alive(), new HashSet<>())
        && solver.satisfiable(circuit.and(alive(time), alive(lookahead(term, time)).not()))) {
      throw new Unsupported(
          null,
          "This asks what is known of the future, but some steps of the model are blocked.",
          null);
    }
  }

  /** The runs that count at this time. Unless the model is imported, there is at least one. */
  public Node possible(int time) {
    return instance.fair().isEmpty()
        ? living(time)
        : circuit.and(living(time), modalities().admitted(time));
  }

  /**
   * The runs that a term at a time is judged on: those that last, and can stay fair, as far as it
   * looks. An invariant is also judged on the runs that a deadlock cuts short.
   */
  public Node runsFor(Term term, int time) {
    if (isObservational() && !instance.fair().isEmpty()) {
      return possible(Math.max(lookahead(term, time), Objects.requireNonNullElse(end(), 0)));
    }
    Term alive = instance.alive();
    boolean cutShort = isInvariant(term) || (alive != null && minds(term, alive, new HashSet<>()));
    return possible(cutShort ? time : lookahead(term, time));
  }

  /** A formula that reads the variable alive says for itself what holds after a deadlock. */
  private static boolean minds(Term term, Term alive, Set<Term> visited) {
    return term.equals(alive)
        || (visited.add(term)
            && term.arguments().stream().anyMatch(part -> minds(part, alive, visited)));
  }

  private static boolean isInvariant(Term term) {
    Term inner = term.op() == Op.NOT ? term.argument(0) : term;
    return term.op() == Op.NOT
        && inner.op() == Op.UNTIL
        && inner.argument(0).isTrue()
        && !inner.argument(1).uses(Op.NEXT, Op.UNTIL);
  }

  /** The runs that exist up to this time, fair or not. */
  public Node living(int time) {
    return circuit.and(starts(), alive(time));
  }

  private Node alive(int time) {
    Term alive = instance.alive();
    while (alive != null && living.size() <= time) {
      int now = living.size();
      Node node =
          circuit.and(now == 0 ? Node.TRUE : living.get(now - 1), unrolling.bit(alive, now));
      if (living.size() == now) {
        living.add(node);
      }
    }
    return alive == null ? Node.TRUE : living.get(time);
  }

  /** The runs that satisfy {@code init}. */
  public Node starts() {
    if (starts == null) {
      List<ErrorGate> risks = new ArrayList<>();
      instance.variables().forEach(variable -> risks.addAll(safety.ofInitialValue(variable)));
      List<Node> conditions = new ArrayList<>();
      List<Node> evaluable = new ArrayList<>();
      for (Instance.Condition init : instance.init()) {
        List<ErrorGate> own = safety.ofTerm(init.term(), Node.TRUE, 0);
        conditions.add(unrolling.bit(init.term(), 0));
        Node spoilt = risks.isEmpty() ? Node.FALSE : anyOf(safety.ofInitialValuesIn(init.term()));
        evaluable.add(
            circuit.or(List.of(conditions.get(conditions.size() - 1), anyOf(own), spoilt)));
        risks.addAll(own);
      }
      refuse(risks, circuit.and(evaluable), 0);
      boolean none = !instance.dialect().imported() && !solver.satisfiable(circuit.and(conditions));
      for (int i = 0; none && i < conditions.size(); i++) {
        if (!solver.satisfiable(circuit.and(conditions.subList(0, i + 1)))) {
          throw new InputError(
              instance.init().get(i).span(),
              "No start satisfies "
                  + (i == 0 ? "this init" : "this init and those before it")
                  + ", so the model has no runs.",
              "Weaken it, or check the params and initial values.");
        }
      }
      starts = circuit.and(conditions);
    }
    return starts;
  }

  private Node anyOf(List<ErrorGate> risks) {
    return circuit.or(risks.stream().map(ErrorGate::happens).toList());
  }

  /** Throws if one of the risks is real on some of these runs. */
  void refuse(List<ErrorGate> risks, Node among, int time) {
    Node any = circuit.and(among, anyOf(risks));
    if (solver.satisfiable(any)) {
      Assignment run = runs().smallest(any, time);
      ErrorGate risk = risks.stream().filter(r -> run.holds(r.happens())).findFirst().orElseThrow();
      throw new ModelError(
          risk.span(),
          "At time " + time + ": " + risk.problem().apply(run),
          risk.hint(),
          run,
          time);
    }
  }

  public @Nullable Integer end() {
    return ending().time();
  }

  private Ending ending() {
    if (ending == null) {
      starts();
      ending = Ending.of(this);
    }
    return ending;
  }

  /** How often a formula has needed {@code end}. */
  public long usesOfEnd() {
    return usesOfEnd;
  }

  public int requireEnd(@Nullable Span use) {
    usesOfEnd++;
    Integer end = end();
    if (end == null) {
      Agent straggler = ending().straggler();
      if (straggler == null) {
        throw new InputError(
            use,
            "This needs the time end, but an ISPL or MCK model runs for ever.",
            "Give it a horizon, as in --horizon 10.");
      }
      throw new InputError(
          use != null ? use : straggler.declaration().span(),
          "This needs the time end, but the program of " + straggler + " may not finish.",
          "Declare a horizon, as in: horizon 10");
    }
    return end;
  }

  /** Throws the first error of the model that can be reached by {@code end}, or by this time. */
  public void verify(int time) {
    Integer end = end();
    int last = Math.max(time, end == null ? 0 : end);
    while (safeUntil < last) {
      int next = safeUntil + 1;
      Budget.detail("looking for errors of the model, time " + next + " of " + last);
      if (next > 0) {
        refuse(safety.ofTick(next - 1), living(next - 1), next - 1);
      }
      refuse(safety.ofState(next), living(next), next);
      safeUntil = next;
    }
  }

  /** The value of a formula, after making sure that neither it nor the model goes wrong. */
  public Node safely(Term formula, int time, Node reached) {
    vet(formula, time, reached);
    return unrolling.bit(formula, time);
  }

  /** Throws if the model goes wrong by the last time that the term looks at, or the term does. */
  public void vet(Term term, int time, Node reached) {
    verify(lookahead(term, time));
    if (term.mayFail()) {
      refuse(safety.ofTerm(term, reached, time), possible(time), time);
    }
  }

  /** Whether evaluating the term goes wrong on one of these runs. */
  public boolean canGoWrong(Term term, int time, Node runs) {
    return term.mayFail()
        && solver.satisfiable(circuit.and(runs, anyOf(safety.ofTerm(term, Node.TRUE, time))));
  }

  public boolean goesWrong(Term term, Point point) {
    return term.mayFail() && point.run().holds(anyOf(safety.ofTerm(term, Node.TRUE, point.time())));
  }

  /** Throws if evaluating the term goes wrong at this one point. */
  public void vetOn(Term term, Point point) {
    for (ErrorGate risk : safety.ofTerm(term, Node.TRUE, point.time())) {
      if (point.run().holds(risk.happens())) {
        throw new InputError(risk.span(), risk.problem().apply(point.run()), risk.hint());
      }
    }
  }

  /** The last time that a term looks at. */
  public int lookahead(Term term, int time) {
    int last = term.uses(Op.NEXT, Op.UNTIL) ? lookahead(term, time, new HashMap<>()) : time;
    if (last > Bounds.TICKS) {
      throw new InputError(
          null, "A formula looks at time " + last + ", beyond the limit of 100,000 ticks.");
    }
    return last;
  }

  private int lookahead(Term term, int time, Map<List<?>, Integer> known) {
    if (!term.uses(Op.NEXT, Op.UNTIL)) {
      return time;
    }
    Integer last = known.get(List.of(term, time));
    if (last == null) {
      int inner =
          switch (term.op()) {
            case NEXT -> time + term.payload(Integer.class);
            case UNTIL -> Math.max(time, requireEnd(null));
            case PREV -> Math.max(0, time - 1);
            case INITIALLY -> 0;
            default -> time;
          };
      last = time;
      for (Term argument : term.arguments()) {
        last = Math.max(last, lookahead(argument, inner, known));
      }
      known.put(List.of(term, time), last);
    }
    return last;
  }
}
