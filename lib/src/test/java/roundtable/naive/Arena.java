package roundtable.naive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The state graph as a game of one group against everything else. Unfair states are dropped. */
final class Arena {
  private final StateGraph graph;

  /** For each state: the outcomes of each move, which is a set of texts such as "x := 1". */
  final List<Map<Set<String>, BitSet>> moves = new ArrayList<>();

  Arena(StateGraph graph, List<?> group) {
    this.graph = graph;
    for (List<Run> steps : graph.steps) {
      Map<Set<String>, BitSet> outcomes = new HashMap<>();
      for (Run next : steps) {
        Set<String> move = new HashSet<>();
        group.forEach(agent -> move.addAll(next.picks.getOrDefault(agent, List.of())));
        outcomes
            .computeIfAbsent(move, key -> new BitSet())
            .set(graph.number(next), graph.isFair(next));
      }
      moves.add(outcomes);
    }
  }

  BitSet canForce(String operator, BitSet meanwhile, BitSet goal) {
    IntPredicate stalls = eventually(state -> true, state -> false)::get;
    return switch (operator) {
      case "X" -> where(state -> forces(state, stalls.or(goal::get)));
      case "G" -> fixpoint(goal, set -> where(state -> goal.get(state) && forces(state, set::get)));
      case "F" -> eventually(state -> true, stalls.or(goal::get));
      default -> eventually(meanwhile::get, stalls.or(goal::get));
    };
  }

  private BitSet where(IntPredicate test) {
    return graph.where(state -> test.test(graph.number(state.run())));
  }

  private boolean forces(int state, IntPredicate target) {
    return moves.get(state).values().stream()
        .anyMatch(outcomes -> outcomes.stream().allMatch(target));
  }

  private static BitSet fixpoint(BitSet start, UnaryOperator<BitSet> step) {
    BitSet next = step.apply(start);
    return next.equals(start) ? start : fixpoint(next, step);
  }

  /** The group gets nearer to the goal whenever some one condition of fairness is met. */
  private BitSet eventually(IntPredicate meanwhile, IntPredicate goal) {
    return fixpoint(
        new BitSet(),
        nearer -> {
          BitSet won = new BitSet();
          for (BitSet condition : graph.recurring) {
            won.or(
                fixpoint(
                    where(state -> true),
                    waiting ->
                        where(
                            goal.or(
                                meanwhile.and(
                                    state ->
                                        forces(
                                            state,
                                            condition.get(state) ? nearer::get : waiting::get))))));
          }
          return won;
        });
  }
}
