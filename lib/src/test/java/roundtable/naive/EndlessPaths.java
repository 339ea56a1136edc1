package roundtable.naive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.syntax.ast.Expr;
import roundtable.naive.Scope.Closure;

/**
 * Decides a formula of linear time on a graph. A node is a state with a guess at the value of each
 * X, G, F and U. A guess is right if it leads, consistently, into a component that is fair and
 * settles every eventuality.
 */
final class EndlessPaths {
  /** An operator was met that has no bit in the guesses yet. */
  private static final class Unguessed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Evaluator evaluator;
  private final List<Point> states;
  private final List<List<Integer>> successors;
  private final List<IntPredicate> fairness;
  private final List<Closure> operators = new ArrayList<>();
  private int guess;

  EndlessPaths(
      Evaluator evaluator,
      List<Point> states,
      List<List<Integer>> successors,
      List<IntPredicate> fairness) {
    this.evaluator = evaluator;
    this.states = states;
    this.successors = successors;
    this.fairness = fairness;
  }

  /** The value of an operator in the node that is being evaluated. */
  boolean guessed(Closure operator) {
    if (!operators.contains(operator)) {
      operators.add(operator);
      throw new Unguessed();
    }
    return (guess >> operators.indexOf(operator) & 1) != 0;
  }

  /** The states from which some fair path gives the formula this value. */
  BitSet some(Closure formula, boolean value) {
    while (true) {
      try {
        return withAllGuesses(formula, value);
      } catch (Unguessed more) {
        // It has been added, so the next try gets further.
      }
    }
  }

  private BitSet where(Expr formula, Scope scope, int bits) {
    BitSet nodes = new BitSet();
    for (int node = 0; node < states.size() << bits; node++) {
      guess = node & ((1 << bits) - 1);
      // Knowledge has no value in a state without a fair path.
      boolean lasts = !successors.get(node >> bits).isEmpty();
      nodes.set(node, lasts && evaluator.truth(formula, scope, states.get(node >> bits)));
    }
    return nodes;
  }

  private interface Step {
    boolean allows(int from, int to);
  }

  private BitSet withAllGuesses(Closure formula, boolean value) {
    int bits = operators.size();
    BitSet whole = where(formula.expression(), formula.scope(), bits);
    List<Step> rules = new ArrayList<>();
    List<IntPredicate> recurring = new ArrayList<>();
    fairness.forEach(condition -> recurring.add(node -> condition.test(node >> bits)));
    for (int i = 0; i < bits; i++) {
      int bit = i;
      Expr.Call call = (Expr.Call) operators.get(i).expression();
      BitSet first = where(call.arguments().get(0), operators.get(i).scope(), bits);
      BitSet last = where(call.lastArgument(), operators.get(i).scope(), bits);
      IntPredicate on = node -> (node >> bit & 1) != 0;
      String word = ((Expr.Name) call.callee()).name();
      if (word.equals("X")) {
        rules.add((from, to) -> on.test(from) == last.get(to));
      } else if (word.equals("G")) {
        rules.add((from, to) -> on.test(from) == (last.get(from) && on.test(to)));
        recurring.add(node -> on.test(node) || !last.get(node));
      } else {
        IntPredicate waits = node -> word.equals("F") || first.get(node);
        rules.add(
            (from, to) -> on.test(from) == (last.get(from) || (waits.test(from) && on.test(to))));
        recurring.add(node -> !on.test(node) || last.get(node));
      }
    }
    List<List<Integer>> edges = new ArrayList<>();
    for (int node = 0; node < states.size() << bits; node++) {
      int from = node;
      edges.add(
          successors.get(from >> bits).stream()
              .flatMap(state -> IntStream.range(state << bits, (state + 1) << bits).boxed())
              .filter(to -> rules.stream().allMatch(rule -> rule.allows(from, to)))
              .toList());
    }
    BitSet found = new BitSet();
    withFairPath(edges, recurring).stream()
        .filter(node -> whole.get(node) == value)
        .forEach(node -> found.set(node >> bits));
    return found;
  }

  /** The nodes that lead to a cycle through all the conditions. */
  static BitSet withFairPath(List<List<Integer>> edges, List<IntPredicate> recurring) {
    List<BitSet> later =
        IntStream.range(0, edges.size()).mapToObj(node -> after(node, edges)).toList();
    BitSet cyclic = new BitSet();
    for (int node = 0; node < edges.size(); node++) {
      int here = node;
      int[] component =
          later.get(here).stream().filter(other -> later.get(other).get(here)).toArray();
      cyclic.set(
          here,
          component.length > 0
              && recurring.stream().allMatch(c -> IntStream.of(component).anyMatch(c)));
    }
    BitSet found = new BitSet();
    IntStream.range(0, edges.size())
        .filter(node -> later.get(node).intersects(cyclic))
        .forEach(found::set);
    return found;
  }

  private static BitSet after(int start, List<List<Integer>> edges) {
    BitSet seen = new BitSet();
    for (Deque<Integer> work = new ArrayDeque<>(edges.get(start)); !work.isEmpty(); ) {
      int node = work.pop();
      if (!seen.get(node)) {
        seen.set(node);
        work.addAll(edges.get(node));
      }
    }
    return seen;
  }
}
