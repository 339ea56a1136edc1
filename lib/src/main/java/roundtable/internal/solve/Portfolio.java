package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.budget.Budget;
import roundtable.internal.solve.backend.Backend;
import roundtable.internal.solve.backend.Backend.Promise;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.backend.SolverQuery;

/**
 * Chooses among the back ends. They take turns under growing caps on live nodes, until one ends or
 * memory does. A model's questions tend to be alike, so what worked for one goes first for the
 * next.
 */
final class Portfolio {
  /** A plan that suits a circuit needs fewer live nodes than this for each gate. */
  private static final long NODES_PER_GATE = 64;

  private static final long LEAST_CAP = 1 << 16;
  private static final long LARGEST_FIRST_CAP = 1 << 22;
  private static final int GROWTH = 4;

  /**
   * The enabled back ends that take a question.
   *
   * @param best the best promise that any back end made
   * @param capped those that run under a cap, the most promising first
   * @param bounded one that needs no cap, and takes over when a cap is passed
   */
  private record Candidates(Promise best, List<Backend> capped, @Nullable Backend bounded) {}

  private final Planner planner;
  private final List<Backend> backends;

  /** The numbers of assignments at which a cap was passed; a bounded back end now starts. */
  private final Set<Long> hardSizes = new HashSet<>();

  /** By best promise, the back end that answered when a cap was last passed. It now goes first. */
  private final Map<Promise, Backend> winners = new EnumMap<>(Promise.class);

  /** The largest cap that a question has needed. Later ones start from it. */
  private long learntCap = LEAST_CAP;

  Portfolio(Planner planner, List<Backend> backends) {
    this.planner = planner;
    this.backends = backends;
  }

  /** The call puts the query to one back end, under a cap. */
  <T> T answer(SolverQuery query, BiFunction<Backend, Long, T> call) {
    Candidates candidates = candidates(query);
    List<Backend> capped = candidates.capped;
    Backend bounded = candidates.bounded;
    if (bounded != null && (capped.isEmpty() || hardSizes.contains(query.assignments()))) {
      return call.apply(bounded, Backend.UNCAPPED);
    } else if (bounded == null && capped.size() <= 1) {
      return call.apply((capped.isEmpty() ? backends : capped).get(0), Backend.UNCAPPED);
    }
    long cap = firstCap(query, candidates);
    long headStart =
        candidates.best == Promise.BEST ? Math.min(BddManager.room(), LARGEST_FIRST_CAP) : 0;
    int first = first(candidates);
    for (int turn = 0; ; turn++) {
      Backend backend = capped.get((first + turn) % capped.size());
      try {
        T answer = call.apply(backend, turn == 0 ? Math.max(cap, headStart) : cap);
        if (turn > 0) {
          learntCap = Math.max(learntCap, cap);
          winners.put(candidates.best, backend);
        }
        return answer;
      } catch (NodeCapExceeded tryAnother) {
        Budget.count("plans abandoned", 1);
        if (bounded != null) {
          hardSizes.add(query.assignments());
          return call.apply(bounded, Backend.UNCAPPED);
        } else if ((turn + 1) % capped.size() == 0) {
          cap = Math.min(Backend.UNCAPPED, GROWTH * Math.max(cap, LEAST_CAP));
        }
      }
    }
  }

  /** Passes the hint to the most promising back end, if that one would be asked first. */
  void expect(SolverQuery.Knows query) {
    Candidates candidates = candidates(query);
    if (!candidates.capped.isEmpty()
        && first(candidates) == 0
        && !hardSizes.contains(query.assignments())) {
      candidates.capped.get(0).expect(query, firstCap(query, candidates));
    }
  }

  private Candidates candidates(SolverQuery query) {
    IdentityHashMap<Backend, Promise> promises = new IdentityHashMap<>();
    backends.forEach(backend -> promises.put(backend, backend.promise(query)));
    List<Backend> capped = new ArrayList<>(backends);
    capped.removeIf(b -> promises.get(b) == Promise.NONE || !planner.uses(b.optimisation()));
    capped.sort(Comparator.comparing(promises::get));
    List<Backend> bounded =
        capped.stream().filter(b -> promises.get(b) == Promise.BOUNDED).toList();
    capped.removeIf(b -> promises.get(b) == Promise.BOUNDED);
    return new Candidates(
        Collections.min(promises.values()), capped, bounded.isEmpty() ? null : bounded.get(0));
  }

  private int first(Candidates candidates) {
    return Math.max(0, candidates.capped.indexOf(winners.get(candidates.best)));
  }

  /** Where a bounded back end could answer, the others get about as much work as it would take. */
  private long firstCap(SolverQuery query, Candidates candidates) {
    long wanted =
        candidates.bounded != null
            ? query.assignments() / 2
            : NODES_PER_GATE * planner.circuit().size();
    return Math.min(BddManager.room(), Math.max(learntCap, Math.min(wanted, LARGEST_FIRST_CAP)));
  }
}
