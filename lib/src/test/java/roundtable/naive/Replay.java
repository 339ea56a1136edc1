package roundtable.naive;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/**
 * Lets a test follow a lasso or a strategy through the explicit states. A state is given by the
 * values of all variables, so each agent must have a single place.
 */
public final class Replay {
  private final NaiveModel model;
  private final StateGraph graph;
  private final Map<Map<String, Object>, Integer> numbers = new HashMap<>();

  public Replay(NaiveModel model) {
    this.model = model;
    this.graph = model.graph();
    graph.states.forEach(state -> numbers.put(state.run().state(state.time()), numbers.size()));
  }

  /** Fails unless the state is reachable. */
  public int number(Map<String, Object> state) {
    return numbers.get(state);
  }

  private static Expr parse(String formula) {
    return Parser.expression(new Source("replay", formula));
  }

  public boolean holds(String formula, int state) {
    return model.evaluator.truth(parse(formula), Scope.TOP, graph.states.get(state));
  }

  /** The conditions of fairness, on the numbers of states. The first is always true. */
  public List<BitSet> fairness() {
    return graph.recurring;
  }

  /** The fair outcomes of each move of the group. A move is a set of texts such as "x := 1". */
  public Map<Set<String>, BitSet> moves(String group, int state) {
    List<?> members =
        (List<?>)
            model.evaluator.value(
                parse("<<" + group + ">> X(true)").children().get(1), Scope.TOP, Point.NOWHERE);
    return new Arena(graph, members).moves.get(state);
  }

  /**
   * Whether the states, repeated from the loop on, are a fair path on which the formula has the
   * value.
   */
  public boolean isLasso(List<Integer> path, int loop, String formula, boolean value) {
    List<List<Integer>> next =
        IntStream.range(0, path.size())
            .mapToObj(i -> List.of(i + 1 < path.size() ? i + 1 : loop))
            .toList();
    List<IntPredicate> fairness =
        graph.recurring.stream().<IntPredicate>map(set -> i -> set.get(path.get(i))).toList();
    EndlessPaths only =
        new EndlessPaths(
            model.evaluator, path.stream().map(graph.states::get).toList(), next, fairness);
    List<List<Integer>> edges = graph.successors();
    return IntStream.range(0, path.size())
            .allMatch(i -> edges.get(path.get(i)).contains(path.get(next.get(i).get(0))))
        && model.operators.along(only, new Scope.Closure(parse(formula), Scope.TOP), value).get(0);
  }

  /** Whether the graph has a cycle that meets each of the conditions. */
  public static boolean hasCycle(List<List<Integer>> edges, List<IntPredicate> through) {
    return !EndlessPaths.withFairPath(edges, through).isEmpty();
  }
}
