package roundtable.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Job;
import roundtable.internal.budget.Race;
import roundtable.internal.circuit.Choice;
import roundtable.internal.solve.backend.Backend;
import roundtable.internal.solve.backend.Backend.Promise;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.backend.SolverQuery;
import roundtable.internal.solve.plan.Optimisation;

/**
 * Chooses among the back ends, by a {@link Race} that the most promising one leads. A model's
 * questions tend to be alike, so one that has won leads the next race.
 */
final class Portfolio {
  /** Longer than it takes a new JVM to answer an easy question. */
  private static final long HEAD_START = Duration.ofMillis(200).toNanos();

  /** A method that suits a large circuit still needs about this long for each gate. */
  private static final long NANOS_PER_GATE = 80_000;

  /** What the races among some back ends have shown. */
  private static final class History {
    @Nullable Backend winner;
    long headStart = HEAD_START;

    /** A leader that is slow but always within its head start is challenged after this long. */
    long reign = 4 * HEAD_START;

    long unchallenged;
  }

  private long nanosPerGate = NANOS_PER_GATE;
  private final Planner planner;
  private final List<Backend> backends;
  private final Function<Collection<Choice>, ?> describe;

  /** By the best promise that was made. */
  private final Map<Promise, History> histories = new EnumMap<>(Promise.class);

  /** The back ends that take a question, the leader first. */
  private record Field(List<Backend> backends, History history) {}

  Portfolio(Planner planner, List<Backend> backends, Function<Collection<Choice>, ?> describe) {
    this.describe = describe;
    this.planner = planner;
    this.backends = backends;
  }

  /** The call puts the query to one back end. It may be made on several threads at once. */
  <T> T answer(SolverQuery query, Function<Backend, T> call) {
    return Budget.attempt(() -> describe.apply(query.choices()), () -> race(field(query), call));
  }

  private <T> T race(Field field, Function<Backend, T> call) {
    Backend leader = field.backends.get(0);
    if (field.backends.size() == 1) {
      return call.apply(leader);
    }
    List<Job<T>> rivals = new ArrayList<>();
    for (Backend rival : field.backends.subList(1, field.backends.size())) {
      rivals.add(new Job<>(() -> call.apply(rival)));
    }
    History history = field.history;
    long headStart = Math.max(history.headStart, nanosPerGate * planner.circuit().size());
    boolean challenged =
        history.unchallenged > Math.max(history.reign, 4 * headStart)
            || !planner.uses(Optimisation.HEAD_START);
    Race<T> race = new Race<>(rivals, challenged ? 0 : headStart, 0);
    boolean upset = false;
    try {
      T answer = race.run(() -> call.apply(leader));
      int winner = 0;
      while (answer == null) {
        answer = rivals.get(winner++).result();
      }
      learn(
          history,
          field.backends.get(winner),
          winner > 0,
          rivals.get(0).hasStarted(),
          race.elapsed());
      upset = winner > 0;
      return answer;
    } finally {
      rivals.forEach(Job::cancel);
      if (upset) {
        leader.expectNothing();
      }
    }
  }

  private static void learn(
      History history, Backend winner, boolean upset, boolean contested, long time) {
    history.unchallenged = contested ? 0 : history.unchallenged + time;
    if (upset) {
      Budget.count("races won by a rival", 1);
      history.winner = winner;
      history.headStart = HEAD_START;
      history.reign = 4 * HEAD_START;
    } else if (contested) {
      Budget.count("races won by the leader", 1);
      history.headStart = Math.max(history.headStart, 2 * time);
      history.reign =
          Math.max(Math.min(4 * history.reign, 1000 * HEAD_START), 8 * history.headStart);
    }
  }

  /** From now on, a large circuit is no reason to keep the rivals waiting. */
  void ignoreSize() {
    nanosPerGate = 0;
  }

  /** Passes the hint to the back end that would lead. */
  void expect(SolverQuery.Knows query) {
    field(query).backends.get(0).expect(query);
  }

  /** Whether some back end answers the question at once. */
  boolean isEasy(SolverQuery query) {
    return backends.stream()
        .anyMatch(
            backend ->
                planner.uses(backend.optimisation()) && backend.promise(query) == Promise.AT_ONCE);
  }

  private Field field(SolverQuery query) {
    IdentityHashMap<Backend, Promise> promises = new IdentityHashMap<>();
    List<Backend> field = new ArrayList<>();
    for (Backend backend : backends) {
      Promise promise =
          planner.uses(backend.optimisation()) ? backend.promise(query) : Promise.NONE;
      if (promise == Promise.AT_ONCE) {
        return new Field(List.of(backend), new History());
      } else if (promise != Promise.NONE) {
        promises.put(backend, promise);
        field.add(backend);
      }
    }
    if (field.isEmpty()) {
      return new Field(backends.subList(0, 1), new History());
    }
    field.sort(Comparator.comparing(promises::get));
    History history = histories.computeIfAbsent(promises.get(field.get(0)), best -> new History());
    if (history.winner != null && field.remove(history.winner)) {
      field.add(0, history.winner);
    }
    return new Field(field, history);
  }
}
