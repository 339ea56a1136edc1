package roundtable.internal.engine.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.CommonBelief;
import roundtable.internal.engine.Engine;
import roundtable.internal.engine.ErrorGate;
import roundtable.internal.engine.ErrorGates;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.StrategyCaveats;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.engine.fixpoint.symbolic.Machine;
import roundtable.internal.engine.fixpoint.symbolic.Paths;
import roundtable.internal.engine.fixpoint.symbolic.ReachableStates;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.text.InputError;

/**
 * The engine for the observational semantics. Knowledge and branching time range over all reachable
 * states. Each formula is worked out once as a set of states, and then read at any time of the
 * unrolling like another variable.
 */
public final class FixpointEngine implements Engine {

  private final InterpretedSystem system;
  private final Instance instance;
  private final OneTick tick;
  private final Map<Agent, List<Node>> views = new HashMap<>();
  private final Set<Node> wanted = new LinkedHashSet<>();

  /** What the state must determine whatever the formula: errors, views and fairness. */
  private final List<Node> basis;

  private final List<ErrorGate> errors = new ArrayList<>();
  private final Set<Choice> registers = new HashSet<>();
  private final PathFormulas pathFormulas;
  private @Nullable ReachableStates states;

  /** Those of the present states. */
  private @Nullable Games games;

  public FixpointEngine(InterpretedSystem system) {
    this.system = system;
    this.instance = system.instance();
    this.tick = new OneTick(instance, (term, time) -> compute(term));
    this.pathFormulas = new PathFormulas(tick);
    ErrorGates gates = new ErrorGates(tick.unrolling);
    errors.addAll(gates.ofState(0));
    errors.addAll(gates.ofTick(0));
    errors.forEach(error -> wanted.add(error.happens()));
    instance.agents().forEach(agent -> wanted.addAll(view(List.of(agent))));
    instance.fair().forEach(fair -> wanted.addAll(tick.mentioned(fair.term())));
    this.basis = List.copyOf(wanted);
  }

  private List<Node> view(List<Agent> group) {
    List<Node> all = new ArrayList<>();
    group.forEach(
        agent ->
            all.addAll(
                views.computeIfAbsent(
                    agent, a -> tick.unrolling.views().digits(List.of(a), 0, false))));
    return all;
  }

  /** A variable that nothing reads is left out of the state until a formula mentions it. */
  private ReachableStates states(Term... terms) {
    for (Term term : terms) {
      List<Node> nodes = tick.mentioned(term);
      if (!registers.containsAll(tick.reads(nodes))) {
        wanted.addAll(nodes);
        states = null;
      }
    }
    if (states == null) {
      states = Budget.stage("exploring states", this::explore);
    }
    states.resume();
    return states;
  }

  private ReachableStates explore() {
    system.runs().starts();
    Machine machine = tick.machine(List.copyOf(wanted));
    ReachableStates explored = new ReachableStates(machine, tick.circuit, system.solver()::uses);
    int faulty =
        explored.firstTime(tick.circuit.or(errors.stream().map(ErrorGate::happens).toList()));
    if (faulty >= 0) {
      system.errors().refuseUpTo(faulty + 1);
    }
    machine.registers().forEach(register -> registers.add(register.choice()));
    explored.assumeFair(
        instance.fair().stream().map(fair -> tick.unrolling.bit(fair.term(), 0)).toList());
    if (!instance.dialect().imported() && explored.firstTime(explored.fair()) < 0) {
      throw new InputError(
          instance.fair().get(0).span(),
          "No path is fair, so the model has no runs.",
          "Weaken the fair conditions.");
    }
    games = new Games(instance, tick, explored, agent -> view(List.of(agent)));
    return explored;
  }

  private Node node(Term term) {
    return tick.unrolling.bit(term, 0);
  }

  private Node compute(Term.Modal term) {
    ReachableStates all = Objects.requireNonNull(states);
    Term first = term.argument(0);
    return switch (term.modality) {
      case KNOWS -> knows(term, term.group, node(first));
      case KNOWS_VALUE ->
          tick.circuit.and(
              tick.unrolling.digits(first, 0).stream()
                  .map(
                      digit ->
                          tick.circuit.or(
                              knows(term, term.group, digit), knows(term, term.group, digit.not())))
                  .toList());
      case COMMON ->
          term.arguments().size() == 1
              ? all.common(
                  term.group.stream().map(agent -> view(List.of(agent))).toList(), node(first))
              : commonBelief(term);
      case EX -> all.existsNext(node(first));
      case EU -> all.existsUntil(node(first), node(term.argument(1)));
      case EG -> all.existsAlways(node(first));
      case SOME_PATH -> pathFormulas.tableau(all, first).somePath();
      case PATH_NEXT, PATH_UNTIL -> pathFormulas.value(term);
      case FORCE_NEXT, FORCE_ALWAYS, FORCE_UNTIL ->
          Objects.requireNonNull(games).of(term).winningStates();
      case EVERYWHERE -> all.knows(List.of(), node(first));
      case AT_LEAST_LIKELY, MORE_LIKELY ->
          throw new IllegalStateException("States have no probabilities.");
    };
  }

  /** What the agents know together, after the announcements that the term follows. */
  private Node knows(Term.Modal term, List<Agent> agents, Node fact) {
    List<Node> view = view(agents);
    view.addAll(tick.unrolling.shown(term, agents, 0));
    Node dropped = tick.unrolling.left(term, 0).not();
    return Objects.requireNonNull(states).knows(view, tick.circuit.or(dropped, fact));
  }

  private Node commonBelief(Term.Modal term) {
    List<CommonBelief.Member> members = new ArrayList<>();
    for (Node present : tick.unrolling.membership(term, 0)) {
      List<Agent> agent = List.of(term.group.get(members.size()));
      members.add(new CommonBelief.Member(present, fact -> knows(term, agent, fact)));
    }
    ReachableStates all = Objects.requireNonNull(states);
    Node counted = tick.circuit.and(all.fair(), tick.unrolling.left(term, 0));
    return CommonBelief.of(
        node(term.argument(0)),
        members,
        tick.circuit,
        node -> all.firstTime(tick.circuit.and(counted, node)) >= 0);
  }

  private Node transfer(ReachableStates all, Node set, int time) {
    Unrolling unrolling = system.unrolling();
    Map<Choice, List<Node>> bits = new HashMap<>();
    return all.transfer(
        set,
        time == 0,
        unrolling.circuit(),
        bit ->
            bits.computeIfAbsent(bit.choice(), choice -> tick.bits(choice, unrolling, time))
                .get(bit.index()));
  }

  @Override
  public Node holds(Term.Modal term, int time) {
    ReachableStates all = states(term);
    return Budget.stage("fixpoints", () -> transfer(all, node(term), time));
  }

  @Override
  public Node canStayFair(int time) {
    return instance.fair().isEmpty() ? Node.TRUE : transfer(states(), states().fair(), time);
  }

  /** The first time at which a state that satisfies the formula is reached, fair or not; or -1. */
  public int firstTime(Term formula) {
    return states(formula).firstTime(node(formula));
  }

  /** For each plain formula, the first time at which a tick can start that makes it true; or -1. */
  public int[] firstTicksTo(List<Term> formulas) {
    List<Node> after = formulas.stream().map(formula -> tick.unrolling.bit(formula, 1)).toList();
    if (wanted.addAll(after)
        && tick.reads(after).stream()
            .anyMatch(c -> tick.cellOf(c) != null && !registers.contains(c))) {
      states = null;
    }
    int[] times = new int[after.size()];
    Arrays.fill(times, -1);
    findFirstTimes(after, times, 0, times.length);
    return times;
  }

  /** Most of the events never happen, so a whole range of them is ruled out at once. */
  private void findFirstTimes(List<Node> events, int[] times, int from, int to) {
    int time = from == to ? -1 : states().firstTime(tick.circuit.or(events.subList(from, to)));
    if (to - from == 1) {
      times[from] = time;
    } else if (time >= 0) {
      findFirstTimes(events, times, from, (from + to) / 2);
      findFirstTimes(events, times, (from + to) / 2, to);
    }
  }

  /** The runs that are in a state without successors at this time. */
  public Node deadlocked(int time) {
    return transfer(states(), states().deadEnds(), time);
  }

  /** The first time at which a state without successors is reached; or -1. */
  public int firstDeadlock() {
    return states().firstTime(states().deadEnds());
  }

  /** The first time at which a state is reached that has a fair path, or that has none; or -1. */
  public int firstFair(boolean fair) {
    return states().firstTime(states().fair().notIf(!fair));
  }

  /** What the strategy for a formula of ATL relies on, from the initial states or from all. */
  public StrategyCaveats caveats(Term.Modal formula, boolean initialOnly) {
    states(formula);
    return Objects.requireNonNull(games).caveats(formula, initialOnly);
  }

  /**
   * How the group wins a formula of ATL at the point, or how it is beaten, in at most so many rows.
   * At time 0 a strategy also covers the other initial states in which the formula holds.
   */
  public StrategyTable strategy(Term.Modal formula, Point point, int rows) {
    Map<Choice, Long> state = stateAt(point, paths(formula));
    return Objects.requireNonNull(games)
        .table(formula, state, point.time() == 0, cone(formula), rows);
  }

  private Set<Choice> cone(Term formula) {
    List<Node> roots = new ArrayList<>(basis);
    roots.addAll(tick.mentioned(formula));
    return tick.cone(roots);
  }

  private Paths paths(Term formula) {
    return new Paths(states(formula), cone(formula));
  }

  private Map<Choice, Long> stateAt(Point point, Paths paths) {
    Map<Choice, Long> state = new HashMap<>();
    for (Choice register : paths.registers()) {
      List<Node> bits = tick.bits(register, system.unrolling(), point.time());
      long value = 0;
      for (int i = 0; i < bits.size(); i++) {
        value |= point.run().holds(bits.get(i)) ? 1L << i : 0;
      }
      state.put(register, value);
    }
    return state;
  }

  private static Node has(List<Node> bits, long value, Circuit circuit) {
    List<Node> literals = new ArrayList<>();
    bits.forEach(bit -> literals.add(bit.notIf((value >> literals.size() & 1) == 0)));
    return circuit.and(literals);
  }

  /** A state says nothing of other times, so a value of another time is not known. */
  @Override
  public boolean knowsValues(List<Agent> group, Point point, List<TimedTerm> values) {
    return values.stream()
        .allMatch(
            value ->
                value.time() == point.time()
                    && point
                        .run()
                        .holds(
                            system
                                .unrolling()
                                .bit(
                                    instance
                                        .terms()
                                        .modal(Modality.KNOWS_VALUE, group, value.term()),
                                    point.time())));
  }

  /** The twin is the earliest such point on any run. */
  @Override
  public Point twin(List<Agent> group, Point point, Term condition) {
    Paths paths = paths(condition);
    Paths.Path path = paths.toTwin(stateAt(point, paths), view(group), node(condition));
    Unrolling unrolling = system.unrolling();
    List<Node> start = new ArrayList<>(List.of(system.runs().starts()));
    path.states()
        .get(0)
        .forEach(
            (register, value) ->
                start.add(has(tick.bits(register, unrolling, 0), value, unrolling.circuit())));
    return along(
            new Point(system.solver().smallest(unrolling.circuit().and(start), point.run()), 0),
            paths,
            path)
        .end();
  }

  @Override
  public Continuation continuation(Term.Modal formula, Point point) {
    Paths paths = paths(formula);
    Map<Choice, Long> state = stateAt(point, paths);
    Node first = node(formula.argument(0));
    return along(
        point,
        paths,
        switch (formula.modality) {
          case EX -> paths.until(state, Node.FALSE, first, true);
          case EU -> paths.until(state, first, node(formula.argument(1)), false);
          case EG -> paths.lasso(state, first);
          case SOME_PATH ->
              pathFormulas.tableau(states(), formula.argument(0)).lasso(state, cone(formula));
          case KNOWS, KNOWS_VALUE, COMMON, AT_LEAST_LIKELY, MORE_LIKELY, EVERYWHERE ->
              throw new IllegalArgumentException("Knowledge is shown by a twin, not by a path.");
          case PATH_NEXT, PATH_UNTIL, FORCE_NEXT, FORCE_ALWAYS, FORCE_UNTIL ->
              throw new IllegalArgumentException("No one path shows " + formula.modality + ".");
        });
  }

  /** Finds the draws that take a run along a path, tick by tick, and replays the result. */
  private Continuation along(Point from, Paths paths, Paths.Path path) {
    Map<Choice.Rank, Long> values = new HashMap<>(from.run().values());
    values
        .keySet()
        .removeIf(
            rank ->
                rank.phase() != Choice.Phase.INITIAL
                    && rank.time() >= from.time() + (rank.phase() == Choice.Phase.FRESH ? 1 : 0));

    for (int i = 1; i < path.states().size(); i++) {
      int time = from.time() + i;
      Map<Choice, Long> before = path.states().get(i - 1);
      Map<Choice, Long> after = path.states().get(i);
      tick.draws(before, paths.inputs(before, after), after)
          .forEach(
              (rank, value) ->
                  values.put(
                      new Choice.Rank(rank.phase(), rank.time() + time - 1, rank.position()),
                      value));
    }
    Point end = new Point(new Assignment(values), from.time() + path.states().size() - 1);
    if (!end.run().holds(system.runs().living(end.time()))
        || !stateAt(end, paths).equals(path.states().get(path.states().size() - 1))) {
      throw new IllegalStateException("Internal error: a path that was found does not replay.");
    }
    return new Continuation(end, path.loop() < 0 ? -1 : from.time() + path.loop());
  }
}
