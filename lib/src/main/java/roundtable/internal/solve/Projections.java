package roundtable.internal.solve;

import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.budget.Worker;
import roundtable.internal.solve.backend.Solution;
import roundtable.internal.solve.backend.Stages;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;

/**
 * The projections made so far, and those expected. A second thread takes expected ones from the far
 * end of the queue; it only reads gates, which never change.
 */
final class Projections {
  private final Set<Optimisation> enabled;

  private final Map<Problem, Projection> done = new HashMap<>();
  private final Map<Problem, FutureTask<Projection>> expected = new HashMap<>();
  private final Deque<FutureTask<Projection>> queue = new ConcurrentLinkedDeque<>();
  private @Nullable Future<?> helper;

  Projections(Set<Optimisation> enabled) {
    this.enabled = enabled;
  }

  void expect(Problem problem, long cap) {
    if (done.containsKey(problem) || expected.containsKey(problem)) {
      return;
    }
    FutureTask<Projection> task =
        new FutureTask<>(
            () -> Projection.of(new Stages(new Plan(problem, enabled, false), cap), enabled));
    Budget.count("projections expected", 1);
    expected.put(problem, task);
    queue.add(task);
    if (helper == null || helper.isDone()) {
      helper = Worker.fork(Budget.current(), this::help);
    }
  }

  private boolean help() {
    for (Runnable task = queue.pollLast(); task != null; task = queue.pollLast()) {
      Budget.poll();
      Budget.count("projections on the second core", 1);
      task.run();
    }
    return true;
  }

  Projection get(Problem problem, Function<Plan, Solution> way) {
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
      Plan plan = Budget.stage("planning", () -> new Plan(problem, enabled, false));
      projection = Projection.of(way.apply(plan), enabled);
    }
    done.put(problem, projection);
    return projection;
  }

  /** Null if the helper failed, as it does when the work that started it has ended. */
  private static @Nullable Projection await(FutureTask<Projection> task) {
    try {
      task.run();
      return Worker.join(task);
    } catch (Stopped | NodeCapExceeded failed) {
      return null;
    }
  }
}
