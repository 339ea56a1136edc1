package roundtable.internal.solve.backend;

import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.budget.Watchdog;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.symmetry.Symmetry;

/**
 * Computes knowledge from projections, and keeps them for symmetric questions. A second thread
 * takes expected ones from the far end of the queue; it only reads gates, which never change.
 */
final class KnowledgeCache {
  /** When an agent knows a fact, and when it knows the opposite, as functions of its view. */
  private record Projection(ResultFunction knowsTrue, ResultFunction knowsFalse) {}

  /**
   * Nobody may come to wait for an expected projection, so it is left once it has this many nodes.
   */
  private static final long MOST_NODES_AHEAD = 1 << 21;

  private final Planner planner;
  private final Map<Problem, Projection> done = new HashMap<>();
  private final Map<Problem, FutureTask<Projection>> expected = new HashMap<>();
  private final Deque<FutureTask<Projection>> queue = new ConcurrentLinkedDeque<>();
  private @Nullable Future<?> helper;
  private volatile @Nullable Budget ofHelper;

  KnowledgeCache(Planner planner) {
    this.planner = planner;
  }

  Node knows(SolverQuery.Knows query) {
    Symmetry.Restated restated = planner.restate(query);
    Projection projection = get(restated.problem());
    Function<ResultFunction, Node> node = side -> side.toNode(planner.circuit(), restated.back());
    return query.whether()
        ? planner.circuit().or(node.apply(projection.knowsTrue), node.apply(projection.knowsFalse))
        : node.apply(query.fact().isNegated() ? projection.knowsFalse : projection.knowsTrue);
  }

  /** The fact is the problem's last output, and the view is the rest. */
  private static Projection project(Plan plan, long cap) {
    try (Projector projector = new BucketElimination(plan)) {
      projector.bdds.cap(cap);
      Bdd image = projector.image();
      Node fact = plan.problem().last();
      int variable = plan.variableOf(fact);
      BitSet only = new BitSet();
      only.set(variable);
      Bdd mayHold = image.andExists(projector.bdds.literal(variable, !fact.isNegated()), only);
      Bdd mayFail = image.andExists(projector.bdds.literal(variable, fact.isNegated()), only);
      return new Projection(
          projector.separate(mayHold.andNot(mayFail), mayFail),
          projector.separate(mayFail.andNot(mayHold), mayHold));
    }
  }

  void expect(SolverQuery.Knows query) {
    Problem problem = planner.restate(query).problem();
    if (done.containsKey(problem) || expected.containsKey(problem)) {
      return;
    }
    long cap = Math.min(BddManager.room(), MOST_NODES_AHEAD);
    FutureTask<Projection> task =
        new FutureTask<>(
            () ->
                Budget.unlessStopped(
                    () -> project(new Plan(problem, planner.enabled(), false), cap)));
    Budget.count("projections expected", 1);
    expected.put(problem, task);
    queue.add(task);
    if (helper == null || helper.isDone()) {
      helper = Watchdog.fork(Budget.current(), () -> Budget.scratch(this::help));
    }
  }

  void expectNothing() {
    queue.clear();
    expected.clear();
    Budget budget = ofHelper;
    if (budget != null) {
      budget.stop(Stopped.Reason.INTERRUPT);
    }
  }

  private boolean help() {
    ofHelper = Budget.current();
    for (Runnable task = queue.pollLast(); task != null; task = queue.pollLast()) {
      Budget.poll();
      Budget.count("projections on the second core", 1);
      task.run();
    }
    return true;
  }

  private Projection get(Problem problem) {
    Projection projection = done.get(problem);
    if (projection != null) {
      Budget.count("projections reused", 1);
      return projection;
    }
    FutureTask<Projection> task = expected.remove(problem);
    if (task != null && !queue.remove(task)) {
      projection = await(task);
    }
    if (projection == null) {
      projection =
          Budget.unlessStopped(() -> project(planner.plan(problem, false), Long.MAX_VALUE));
    }
    done.put(problem, projection);
    return projection;
  }

  /** Null if the helper failed, as it does when the work that started it has ended. */
  private static @Nullable Projection await(FutureTask<Projection> task) {
    try {
      task.run();
      return Watchdog.join(task);
    } catch (Stopped | NodeCapExceeded failed) {
      return null;
    }
  }
}
