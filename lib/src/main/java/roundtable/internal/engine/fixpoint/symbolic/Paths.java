package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;

/**
 * Shortest paths that show why a state is in a set. A state gives values to the registers of a cone
 * of influence only, so a path does not depend on what else the machine has come to include.
 */
public final class Paths {
  /** The last state is the one at {@code loop} again, unless that is -1. */
  public record Path(List<Map<Choice, Long>> states, int loop) {}

  private final ReachableStates states;
  private final BddManager bdds;
  private final Set<Choice> cone;
  private final Graph graph;
  private final List<Choice> registers;

  public Paths(ReachableStates states, Set<Choice> cone) {
    this(states, cone, states.graph, states.registers.stream().filter(cone::contains).toList());
  }

  private Paths(ReachableStates states, Set<Choice> cone, Graph graph, List<Choice> registers) {
    this.states = states;
    this.bdds = states.bdds;
    this.cone = cone;
    this.graph = graph;
    this.registers = registers;
  }

  /** The paths of a graph whose states have some more bits. */
  Paths labelled(Graph larger, List<Choice> bits) {
    return new Paths(
        states, cone, larger, Stream.concat(registers.stream(), bits.stream()).toList());
  }

  public List<Choice> registers() {
    return registers;
  }

  private static Map<Choice, Long> last(List<Map<Choice, Long>> path) {
    return path.get(path.size() - 1);
  }

  private Bdd cube(Map<Choice, Long> state) {
    return states.variables.cube(state);
  }

  /** The reachable states of the machine that extend this one. */
  Bdd only(Map<Choice, Long> state) {
    return cube(state).and(states.reachable);
  }

  /** The smallest inputs that take a state to one of its successors. */
  public Map<Choice, Long> inputs(Map<Choice, Long> from, Map<Choice, Long> to) {
    return bdds.within(() -> states.transitions.inputsBetween(only(from), cube(to), cone));
  }

  /** Each register keeps the value that it has in the other state, if it can. */
  Map<Choice, Long> nearest(Bdd set, Map<Choice, Long> other) {
    return states.variables.pick(set, registers, register -> other.getOrDefault(register, 0L));
  }

  /** A path with one state from each ring. It ends in the goal, which must meet the last ring. */
  private List<Map<Choice, Long>> through(List<Bdd> rings, Bdd goal, Map<Choice, Long> near) {
    List<Map<Choice, Long>> path = new ArrayList<>();
    Bdd wanted = goal;
    for (int i = rings.size() - 1; i >= 0; i--) {
      path.add(nearest(rings.get(i).and(wanted), path.isEmpty() ? near : last(path)));
      wanted = i == 0 ? wanted : graph.predecessors().apply(cube(last(path)));
    }
    Collections.reverse(path);
    return path;
  }

  /**
   * From a first state to a fair one where the goal holds and the view is as in the given state.
   */
  public Path toTwin(Map<Choice, Long> state, List<Node> observed, Node goal) {
    return bdds.within(
        () -> {
          Bdd twins =
              states
                  .lookingLike(observed, only(state))
                  .and(states.fair)
                  .and(states.variables.of(goal));
          int time = states.layers.firstTime(twins);
          return new Path(through(states.layers.found().subList(0, time + 1), twins, state), -1);
        });
  }

  /**
   * The states after the start, of which there is at least one; null if the goal is out of reach.
   */
  private @Nullable List<Map<Choice, Long>> onward(
      Map<Choice, Long> start, Bdd meanwhile, Bdd goal) {
    List<Bdd> rings = new ArrayList<>();
    Bdd seen = bdds.constant(false);
    Bdd ring = graph.successors().apply(only(start));
    while (!ring.meets(goal)) {
      ring = ring.and(meanwhile).andNot(seen);
      if (ring.isFalse()) {
        return null;
      }
      rings.add(ring);
      seen = seen.or(ring);
      ring = graph.successors().apply(ring);
    }
    rings.add(ring);
    return through(rings, goal, start);
  }

  /** A path that satisfies "meanwhile until goal", of at least one step if {@code moves}. */
  public Path until(Map<Choice, Long> start, Node meanwhile, Node goal, boolean moves) {
    return bdds.within(
        () -> {
          Bdd end = states.variables.of(goal).and(states.fair);
          List<Map<Choice, Long>> path = new ArrayList<>(List.of(start));
          if (moves || !end.meets(only(start))) {
            path.addAll(Objects.requireNonNull(onward(start, states.variables.of(meanwhile), end)));
          }
          return new Path(path, -1);
        });
  }

  /** A fair lasso on which the condition always holds. */
  public Path lasso(Map<Choice, Long> start, Node condition) {
    return bdds.within(
        () -> lassoWithin(start, graph.always(states.variables.of(condition).and(states.fair))));
  }

  /** Each state of the set must have a fair path within it. */
  Path lassoWithin(Map<Choice, Long> start, Bdd within) {
    return bdds.within(
        () -> {
          List<Map<Choice, Long>> path = new ArrayList<>(List.of(start));
          // Each failed attempt to close the loop has moved on to a later component of the graph.
          while (true) {
            int loop = path.size() - 1;
            for (Bdd fairness : graph.fairness()) {
              if (!fairness.meets(only(last(path)))) {
                path.addAll(
                    Objects.requireNonNull(onward(last(path), within, within.and(fairness))));
              }
            }
            Map<Choice, Long> last = last(path);
            List<Map<Choice, Long>> back = onward(last, within, only(path.get(loop)));
            if (back != null) {
              path.addAll(back);
              return new Path(path, loop);
            }
            path.addAll(Objects.requireNonNull(onward(last, within, within)));
          }
        });
  }
}
