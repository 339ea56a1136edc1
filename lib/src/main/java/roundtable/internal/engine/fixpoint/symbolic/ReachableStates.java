package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.view.View;

/**
 * The reachable states of a machine. Sets of states come and go as nodes of the machine's circuit,
 * and only what they say of reachable states means anything.
 */
public final class ReachableStates {
  /** Two states look alike if they differ only in hidden registers, and agree on the rows. */
  private record ObservationRelation(BitSet hidden, Renaming toTwin, Bdd sameRows) {}

  final BddManager bdds;
  final StateVariables variables;
  final Transitions transitions;
  final List<Choice> registers;

  final Layers layers;

  final List<Bdd> fairness = new ArrayList<>();
  final Graph graph;
  Bdd fair;

  private final Circuit circuit;
  final Bdd reachable;
  private final Map<List<Node>, ObservationRelation> relations = new HashMap<>();
  private @Nullable Node deadEnds;

  public ReachableStates(Machine machine, Circuit circuit, Predicate<Optimisation> enabled) {
    this.circuit = circuit;
    this.registers = machine.registers().stream().map(Machine.Register::choice).sorted().toList();
    Exploration explored = Exploration.of(machine, circuit.size(), enabled);
    this.bdds = explored.bdds();
    this.variables = explored.variables();
    this.transitions = explored.transitions();
    this.layers = explored.layers();
    this.reachable = explored.reachable();
    this.fair = reachable;
    this.graph = new Graph(bdds, transitions::successors, transitions::predecessors, fairness);
  }

  /** Keeps only the paths on which each of these recurs. Call it before asking anything. */
  public void assumeFair(List<Node> conditions) {
    if (!conditions.isEmpty()) {
      conditions.forEach(condition -> fairness.add(variables.of(condition)));
      fair = graph.always(reachable).keep();
    }
  }

  /** Lets the current work be stopped inside an operation of this manager. */
  public void resume() {
    bdds.cap(Long.MAX_VALUE);
  }

  /** The first time at which a state is reached where the node can hold; -1 if there is none. */
  public int firstTime(Node node) {
    return bdds.within(() -> layers.firstTime(transitions.forSomeInputs(reachable, node)));
  }

  /** Runs the work in a scope of its own. */
  Node node(Supplier<Bdd> states) {
    return bdds.within(
        () -> {
          Bdd set = states.get();
          Node node = table(set, circuit, bit -> circuit.bit(bit.choice(), bit.index()));
          variables.remember(node, set);
          return node;
        });
  }

  private Node table(Bdd set, Circuit target, Function<Gate.Bit, Node> bits) {
    return target.table(set, variable -> bits.apply(variables.bit(variable)));
  }

  /** A set of states as a node of another circuit, in which each bit of the state is given. */
  public Node transfer(
      Node states, boolean firstOnly, Circuit target, Function<Gate.Bit, Node> bits) {
    return bdds.within(
        () -> {
          Bdd care = firstOnly ? layers.initial() : reachable;
          Bdd set = variables.of(states);
          if (!care.meets(set) || care.andNot(set).isFalse()) {
            return Node.of(care.meets(set));
          }
          return table(set.simplify(care), target, bits);
        });
  }

  /** The states from which a fair path starts. Without fairness that is all, dead ends too. */
  public Node fair() {
    return fairness.isEmpty() ? Node.TRUE : node(() -> fair);
  }

  /** The states without any successor. */
  public Node deadEnds() {
    if (deadEnds == null) {
      deadEnds = node(() -> reachable.andNot(transitions.predecessors(bdds.constant(true))));
    }
    return deadEnds;
  }

  public Node existsNext(Node goal) {
    return node(() -> transitions.predecessors(variables.of(goal).and(fair)));
  }

  public Node existsUntil(Node meanwhile, Node goal) {
    return node(
        () -> graph.until(variables.of(meanwhile).and(reachable), variables.of(goal).and(fair)));
  }

  public Node existsAlways(Node condition) {
    return node(() -> graph.always(variables.of(condition).and(reachable)));
  }

  /** The fact holds in every fair state in which the observed nodes have the same values. */
  public Node knows(List<Node> observed, Node fact) {
    return node(() -> reachable.andNot(lookingLike(observed, fair.andNot(variables.of(fact)))));
  }

  /**
   * No chain of states that one of the views cannot tell apart leads to where the fact is false.
   */
  public Node common(List<List<Node>> views, Node fact) {
    UnaryOperator<Bdd> widen =
        doubted -> {
          Bdd wider = doubted;
          for (List<Node> view : views) {
            wider = fair.and(lookingLike(view, wider));
          }
          return wider;
        };
    return node(() -> reachable.andNot(graph.fixpoint(fair.andNot(variables.of(fact)), widen)));
  }

  Bdd lookingLike(List<Node> observed, Bdd states) {
    ObservationRelation relation = relations.computeIfAbsent(observed, this::relationOf);
    return relation.sameRows().isTrue()
        ? states.exists(relation.hidden())
        : relation.sameRows().andExists(states.rename(relation.toTwin()), relation.hidden());
  }

  private ObservationRelation relationOf(List<Node> observed) {
    View view = new View(observed, true);
    List<Choice> hidden =
        registers.stream().filter(register -> !view.visible().contains(register)).toList();
    Renaming toTwin = view.rows().isEmpty() ? bdds.renaming() : variables.swap(hidden, 0);
    Function<Bdd, Bdd> agrees = row -> row.iff(row.rename(toTwin));
    Bdd same =
        bdds.kept(() -> bdds.and(view.rows().stream().map(variables::of).map(agrees).toList()));
    return new ObservationRelation(variables.set(hidden, same.isTrue() ? 0 : 1), toTwin, same);
  }
}
