package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;

/**
 * A machine's reachable states under a variable order that keeps them small. Which order does
 * cannot be told in advance, so several are tried, each under a cap on nodes that keeps growing.
 *
 * @param layers the states first reached at each time
 */
record Exploration(
    BddManager bdds,
    StateVariables variables,
    Transitions transitions,
    List<Bdd> layers,
    Bdd reachable) {
  private static final long FIRST_CAP = 100_000;
  private static final long CAP_PER_GATE = 32;
  private static final int GROWTH = 4;

  /** The order that got furthest at first may use this many times the nodes of another. */
  private static final int HEAD_START = 32;

  private static final class Attempt {
    final Supplier<List<Choice>> order;
    long cap;
    int depth;
    int size;

    Attempt(Supplier<List<Choice>> order, long cap) {
      this.order = order;
      this.cap = cap;
    }
  }

  static Exploration of(Machine machine, int gates) {
    return of(machine, new VariableOrders(machine).candidates(), FIRST_CAP + CAP_PER_GATE * gates);
  }

  static Exploration of(Machine machine, List<Supplier<List<Choice>>> orders, long firstCap) {
    List<Attempt> attempts = orders.stream().map(order -> new Attempt(order, firstCap)).toList();
    Attempt leader = null;
    for (int turn = 0; ; turn++) {
      if (turn == attempts.size()) {
        leader =
            attempts.stream()
                .min(Comparator.<Attempt>comparingInt(a -> -a.depth).thenComparingInt(a -> a.size))
                .filter(best -> best.depth > 0)
                .orElse(null);
      }
      Attempt ahead = leader;
      Attempt next =
          attempts.stream()
              .min(Comparator.comparingLong(a -> a.equals(ahead) ? a.cap : a.cap * HEAD_START))
              .orElseThrow();
      Exploration done = attempt(machine, next);
      if (done != null) {
        return done;
      }
      Budget.count("variable orders given up", 1);
      next.cap *= GROWTH;
    }
  }

  private static @Nullable Exploration attempt(Machine machine, Attempt attempt) {
    List<Choice> order = attempt.order.get();
    BddManager bdds = new BddManager(2 * order.stream().mapToInt(Choice::width).sum());
    try {
      bdds.cap(attempt.cap);
      Exploration done = explore(machine, bdds, new StateVariables(bdds, order), attempt);
      bdds.cap(Long.MAX_VALUE);
      return done;
    } catch (NodeCapExceeded tooBig) {
      bdds.close();
      return null;
    }
  }

  private static Exploration explore(
      Machine machine, BddManager bdds, StateVariables variables, Attempt attempt) {
    Transitions transitions = new Transitions(bdds, variables, machine);
    List<Choice> registers = machine.registers().stream().map(Machine.Register::choice).toList();
    Bdd frontier =
        bdds.kept(() -> transitions.forSomeInputs(variables.domains(registers), machine.initial()));
    variables.forget();
    Bdd reached = frontier.keep();
    List<Bdd> layers = new ArrayList<>();
    while (!frontier.isFalse()) {
      Budget.detail("reachable states, time " + layers.size());
      layers.add(frontier);
      attempt.depth = layers.size();
      attempt.size = reached.size();
      Bdd last = frontier;
      Bdd before = reached;
      Bdd added = bdds.kept(() -> transitions.successors(last).andNot(before));
      frontier = added;
      reached = reached.update(set -> set.or(added));
    }
    Budget.peak("depth of the state space", layers.size());
    transitions.careFor(reached);
    return new Exploration(bdds, variables, transitions, layers, reached);
  }
}
