package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.WorldTree.Moment;

/**
 * Merges the paths that no formula about the drawn values and the drawn agents' knowledge can tell
 * apart, at any time. Merging all paths with the same values would be simpler, but the graph would
 * then show ignorance that the agents do not have.
 */
final class Bisimulation {
  private Bisimulation() {}

  /** For each path, the number of its block. Blocks are numbered in the order of the paths. */
  static List<Integer> blocks(List<List<Moment>> paths) {
    List<Integer> blocks =
        numbered(
            paths.size(),
            i ->
                paths.get(i).stream()
                    .map(moment -> List.of(moment.values, moment.shaded))
                    .toList());
    for (List<Integer> before = List.of(); !blocks.equals(before); ) {
      before = blocks;
      blocks = refined(paths, before);
    }
    return blocks;
  }

  /** Splits the blocks by which blocks each agent considers possible, at each time. */
  private static List<Integer> refined(List<List<Moment>> paths, List<Integer> blocks) {
    Map<List<Integer>, Set<Integer>> considered = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      for (List<Integer> view : views(paths.get(i))) {
        considered.computeIfAbsent(view, key -> new HashSet<>()).add(blocks.get(i));
      }
    }
    Map<Set<Integer>, Integer> setNumbers = new HashMap<>();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    considered.forEach(
        (view, set) ->
            numbers.put(view, setNumbers.computeIfAbsent(set, key -> setNumbers.size())));
    return numbered(
        paths.size(),
        i -> List.of(blocks.get(i), views(paths.get(i)).stream().map(numbers::get).toList()));
  }

  /** Each view on a path, as its time, its agent and its number. */
  private static List<List<Integer>> views(List<Moment> path) {
    Budget.poll();
    List<List<Integer>> views = new ArrayList<>();
    for (int time = 0; time < path.size(); time++) {
      for (int agent = 0; agent < path.get(time).views.size(); agent++) {
        views.add(List.of(time, agent, path.get(time).views.get(agent)));
      }
    }
    return views;
  }

  private static List<Integer> numbered(int count, IntFunction<Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    return IntStream.range(0, count)
        .mapToObj(i -> numbers.computeIfAbsent(key.apply(i), any -> numbers.size()))
        .toList();
  }
}
