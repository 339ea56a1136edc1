package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;

/**
 * Decides a formula of linear time. Each state gains a bit for each temporal operator, which
 * promises something about the next state. The fair paths that keep all promises are then the paths
 * of the machine, each labelled with what is true on it.
 */
public final class Tableau {
  /**
   * One bit of the tableau.
   *
   * @param next what holds in the next state exactly if the bit is set; it may read other bits
   * @param settled recurs on a path unless the bit puts off an until for ever
   */
  public record Promise(Choice bit, Node next, Node settled) {}

  private final ReachableStates states;
  private final List<Choice> bits;
  private final Graph graph;

  /** The states and bits from which a fair path starts. */
  private final Bdd lasting;

  private final Node formula;

  /** The formula is about one state and its bits. */
  public Tableau(ReachableStates states, List<Promise> promises, Node formula) {
    this.states = states;
    this.formula = formula;
    this.bits = promises.stream().map(Promise::bit).toList();
    BddManager bdds = states.bdds;
    StateVariables variables = states.variables;
    BitSet earlier = variables.set(bits, 0);
    BitSet later = variables.set(bits, 1);
    Renaming toLater = variables.swap(bits, 0);
    Renaming toEarlier = variables.swap(bits, 1);
    // Relates the bits before a step to the state, and the second copy of the bits, after it.
    Bdd kept =
        bdds.kept(
            () ->
                bdds.and(
                    promises.stream()
                        .map(
                            promise ->
                                variables
                                    .encoding(promise.bit())
                                    .is(bdds, 1)
                                    .iff(variables.of(promise.next()).rename(toLater)))
                        .toList()));
    List<Bdd> fairness = new ArrayList<>(states.fairness);
    promises.stream()
        .map(Promise::settled)
        .filter(settled -> !settled.isTrue())
        .forEach(settled -> fairness.add(variables.of(settled)));
    Transitions steps = states.transitions;
    this.graph =
        new Graph(
            bdds,
            set -> steps.successors(set).andExists(kept, earlier).rename(toEarlier),
            set -> steps.predecessors(set.rename(toLater).andExists(kept, later)),
            fairness);
    this.lasting = bdds.kept(() -> graph.always(states.fair));
  }

  private Bdd satisfying() {
    return lasting.and(states.variables.of(formula));
  }

  /** The states from which some fair path satisfies the formula. */
  public Node somePath() {
    return states.node(() -> satisfying().exists(states.variables.set(bits, 0)));
  }

  /** A fair lasso that satisfies the formula, from a state that has one. */
  public Paths.Path lasso(Map<Choice, Long> start, Set<Choice> cone) {
    Paths plain = new Paths(states, cone);
    Paths labelled = plain.labelled(graph, bits);
    Paths.Path path =
        states.bdds.within(
            () ->
                labelled.lassoWithin(
                    labelled.nearest(plain.only(start).and(satisfying()), start), lasting));
    path.states().forEach(state -> bits.forEach(state::remove));
    return path;
  }
}
