package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;

/**
 * Finds reachable states in sweeps over the values of a scheduler, each value starting from all
 * that the earlier ones found. A breadth-first layer must also count how many agents have moved,
 * which can make its diagram far larger than that of all reachable states.
 */
final class Chaining {
  /** The successors of a set, for each value of the scheduler. */
  private final List<UnaryOperator<Bdd>> steps = new ArrayList<>();

  /** For each value, the states whose steps with that value have been taken. */
  private final List<Bdd> expanded = new ArrayList<>();

  private Bdd reached;
  private int sweeps;

  Chaining(BddManager bdds, Transitions transitions, Choice scheduler, Bdd start) {
    this.reached = start.keep();
    LongStream.range(0, scheduler.size())
        .forEach(value -> steps.add(bdds.within(() -> transitions.stepsWith(scheduler, value))));
    steps.forEach(step -> expanded.add(bdds.constant(false).keep()));
  }

  /** It lives until the next sweep. */
  Bdd reached() {
    return reached;
  }

  /** Returns false if it found no new state. */
  boolean sweep() {
    Budget.detail("reachable states, sweep " + ++sweeps);
    Budget.count("sweeps of chaining", 1);
    Bdd before = reached.keep();
    for (int value = 0; value < steps.size(); value++) {
      int turn = value;
      reached = reached.update(all -> all.or(steps.get(turn).apply(takeUnexpanded(turn))));
    }
    boolean grew = !reached.sameAs(before);
    before.release();
    if (!grew) {
      expanded.forEach(Bdd::release);
    }
    return grew;
  }

  private Bdd takeUnexpanded(int value) {
    Bdd added = reached.andNot(expanded.get(value));
    expanded.set(value, reached.keep()).release();
    return added;
  }
}
