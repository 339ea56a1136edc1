package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.solve.plan.Optimisation;

/**
 * A machine's reachable states under a variable order that keeps them small. Which order does
 * cannot be told in advance, so several {@link Attempt}s take turns, each under a cap that keeps
 * growing. One that gives up may propose a better one, which goes next.
 */
record Exploration(
    BddManager bdds,
    StateVariables variables,
    Transitions transitions,
    Layers layers,
    Bdd reachable) {
  private static final long FIRST_CAP = 100_000;
  private static final long CAP_PER_GATE = 32;

  /** The attempt that has got furthest may use this many times the nodes of another. */
  private static final int HEAD_START = 32;

  static Exploration of(Machine machine, int gates, Predicate<Optimisation> enabled) {
    return within(machine, FIRST_CAP + CAP_PER_GATE * gates, enabled);
  }

  static Exploration within(Machine machine, long firstCap, Predicate<Optimisation> enabled) {
    VariableOrders orders = new VariableOrders(machine);
    List<Attempt> attempts = new ArrayList<>();
    Attempt.Task task = new Attempt.Task(machine, orders.scheduler(), enabled);
    orders.candidates().forEach(order -> attempts.add(new Attempt(task, order, firstCap)));
    for (Attempt next = attempts.get(0); ; ) {
      Exploration done = next.run();
      if (done != null) {
        return done;
      }
      Budget.count("variable orders given up", 1);
      Attempt proposed = next.takeProposal();
      if (proposed != null) {
        attempts.add(proposed);
      }
      next = proposed != null ? proposed : mostDeserving(attempts);
    }
  }

  /** Each gets a first turn before any is taken for the leader. */
  private static Attempt mostDeserving(List<Attempt> attempts) {
    Attempt leader =
        attempts.stream()
            .min(Comparator.<Attempt>comparingInt(a -> -a.depth()).thenComparingInt(Attempt::size))
            .filter(best -> best.depth() > 0 && attempts.stream().allMatch(Attempt::hasRun))
            .orElse(null);
    return attempts.stream()
        .min(Comparator.comparingLong(a -> a.equals(leader) ? a.cap() : a.cap() * HEAD_START))
        .orElseThrow();
  }
}
