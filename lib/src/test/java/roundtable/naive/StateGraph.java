package roundtable.naive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Every reachable state and the ticks between them, for the observational semantics. */
final class StateGraph {
  final List<Point> states = new ArrayList<>();

  /** For each state, its run made one tick longer in every way. */
  final List<List<Run>> steps = new ArrayList<>();

  private final Map<List<Object>, Integer> numbers = new HashMap<>();
  private final Map<Run, Integer> numbersOfRuns = new HashMap<>();
  private final List<List<Integer>> predecessors = new ArrayList<>();
  final List<BitSet> recurring = new ArrayList<>();
  private final BitSet fair = new BitSet();

  StateGraph(Runs runs, List<Predicate<Point>> fairness, int limit) {
    List<Run> frontier = runs.ofLength(0);
    frontier = frontier.stream().filter(this::add).toList();
    while (!frontier.isEmpty()) {
      List<Run> found = new ArrayList<>();
      for (Run next : runs.grow(frontier)) {
        if (!next.lasts(next.length())) {
          continue;
        } else if (add(next)) {
          found.add(next);
        }
        predecessors.get(numbers.get(next.key())).add(number(next.before));
        steps.get(number(next.before)).add(next);
      }
      if (states.size() > limit) {
        throw new TooManyRuns(limit);
      }
      runs.settle(found);
      frontier = found;
    }
    fair.set(0, states.size());
    recurring.add(where(state -> true));
    fairness.forEach(condition -> recurring.add(where(condition)));
    if (!fairness.isEmpty()) {
      fair.and(someAlways(where(state -> true)));
    }
    if (fair.isEmpty()) {
      throw new Fault(Fault.Kind.NO_FAIR_PATH, 0);
    }
  }

  private boolean add(Run run) {
    boolean isNew = numbers.putIfAbsent(run.key(), states.size()) == null;
    if (isNew) {
      states.add(new Point(run, run.length(), Map.of(), true));
      predecessors.add(new ArrayList<>());
      steps.add(new ArrayList<>());
    }
    return isNew;
  }

  /** The number of a run's last state. */
  int number(Run run) {
    return numbersOfRuns.computeIfAbsent(run, unknown -> numbers.get(unknown.key()));
  }

  /** The fair successors of each state. */
  List<List<Integer>> successors() {
    return steps.stream()
        .map(all -> all.stream().filter(this::isFair).map(this::number).distinct().toList())
        .toList();
  }

  boolean isFair(Run run) {
    return fair.get(number(run));
  }

  /** The states from which a fair path starts. Everything below stays within them. */
  List<Point> fairStates() {
    return fair.stream().mapToObj(states::get).toList();
  }

  BitSet where(Predicate<Point> condition) {
    BitSet set = new BitSet();
    fair.stream().filter(state -> condition.test(states.get(state))).forEach(set::set);
    return set;
  }

  BitSet branching(String operator, List<BitSet> operands) {
    BitSet first = operands.get(0);
    BitSet last = operands.get(operands.size() - 1);
    return switch (operator) {
      case "EX" -> someNext(first);
      case "AX" -> not(someNext(not(first)));
      case "EF" -> someUntil(fair, first);
      case "AG" -> not(someUntil(fair, not(first)));
      case "EG" -> someAlways(first);
      case "AF" -> not(someAlways(not(first)));
      case "EU" -> someUntil(first, last);
      case "AU" ->
          and(not(someAlways(not(last))), not(someUntil(not(last), and(not(first), not(last)))));
      default -> throw new IllegalArgumentException(operator);
    };
  }

  private BitSet not(BitSet set) {
    BitSet rest = (BitSet) fair.clone();
    rest.andNot(set);
    return rest;
  }

  private static BitSet and(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.and(b);
    return both;
  }

  private BitSet someNext(BitSet goal) {
    BitSet before = new BitSet();
    goal.stream().forEach(state -> predecessors.get(state).forEach(before::set));
    return before;
  }

  private BitSet someUntil(BitSet through, BitSet goal) {
    BitSet reached = (BitSet) goal.clone();
    Deque<Integer> work = new ArrayDeque<>(goal.stream().boxed().toList());
    while (!work.isEmpty()) {
      for (int state : predecessors.get(work.pop())) {
        if (through.get(state) && !reached.get(state)) {
          reached.set(state);
          work.push(state);
        }
      }
    }
    return reached;
  }

  /** Drops the states that cannot, within the set, go on to meet each fairness condition. */
  private BitSet someAlways(BitSet within) {
    BitSet kept = within;
    for (BitSet condition : recurring) {
      kept = and(kept, someNext(someUntil(within, and(within, condition))));
    }
    return kept.equals(within) ? kept : someAlways(kept);
  }
}
