package roundtable.internal.engine.bounded;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Job;
import roundtable.internal.budget.Race;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.engine.layers.WorldLayers;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.solve.plan.Optimisation;

/**
 * Races {@link WorldLayers} against the solver. The solver takes one question at a time. A pass
 * through the layers answers all that a formula will ask, so it goes on from question to question.
 */
final class LayerRace {
  private static final long HEAD_START = Duration.ofMillis(250).toNanos();

  /** A model with more cells than this has too many worlds, or is easy for the solver. */
  private static final int MOST_CELLS = 600;

  private final InterpretedSystem system;
  private final boolean enabled;
  private final Map<TimedTerm, WorldLayers.Answer> answers = new HashMap<>();

  /** The terms that a pass has been made for. One that comes again is foreseen at all times. */
  private final Set<Term> passed = new HashSet<>();

  private @Nullable Job<Map<TimedTerm, WorldLayers.Answer>> job;

  /** The term that was being unrolled when the job was made. */
  private @Nullable TimedTerm purpose;

  private long headStart;
  private long spent;

  LayerRace(InterpretedSystem system) {
    this.system = system;
    this.headStart = system.solver().uses(Optimisation.HEAD_START) ? HEAD_START : 0;
    this.enabled =
        system.solver().uses(Optimisation.WORLDS)
            && system.instance().variables().stream()
                    .mapToLong(variable -> variable.cells().size())
                    .sum()
                <= MOST_CELLS;
  }

  boolean has(TimedTerm question) {
    return !answers.isEmpty() && answers.containsKey(question);
  }

  /** Null unless a pass has answered the question. */
  @Nullable Node answer(TimedTerm question) {
    if (job != null && job.hasStarted() && job.hasEnded()) {
      collect(job.result());
    }
    WorldLayers.Answer answer = answers.get(question);
    return answer == null ? null : answer.gate(system.unrolling());
  }

  private void collect(@Nullable Map<TimedTerm, WorldLayers.Answer> found) {
    if (found != null) {
      answers.putAll(found);
      system.solver().noteWorldsListed();
      passed.add(Objects.requireNonNull(purpose).term());
    }
    headStart =
        found != null ? 0 : Math.max(HEAD_START, 4 * Math.min(headStart, Long.MAX_VALUE / 4));
    spent = 0;
    job = null;
  }

  /** The solver's work must unroll nothing, since it may be stopped halfway. */
  Node race(TimedTerm question, Supplier<Node> solver) {
    if (!enabled) {
      return solver.get();
    }
    TimedTerm outermost = Objects.requireNonNullElse(system.unrolling().outermost(), question);
    if (!system.solver().uses(Optimisation.TWO_COPY)
        && !system.solver().uses(Optimisation.STAGES)) {
      purpose = outermost;
      collect(pass(question, outermost).get());
      return Objects.requireNonNullElseGet(answer(question), solver);
    }
    Node gate = answer(question);
    while (gate == null) {
      Race<Node> race = new Race<>(List.of(job(question, outermost)), headStart, spent);
      gate = race.run(solver);
      spent = race.elapsed();
      gate = gate != null ? gate : answer(question);
    }
    return gate;
  }

  /** A job for an earlier term is let finish, unless it has met more work than it is worth. */
  private Job<?> job(TimedTerm question, TimedTerm outermost) {
    if (job != null && job.isHeldBack() && !outermost.equals(purpose)) {
      job.cancel();
      collect(null);
    }
    if (job == null || !job.hasStarted()) {
      job = new Job<>(pass(question, outermost));
      purpose = outermost;
    }
    return job;
  }

  private Supplier<@Nullable Map<TimedTerm, WorldLayers.Answer>> pass(
      TimedTerm question, TimedTerm outermost) {
    Integer end = system.horizon().endIfKnown();
    // Until it is known when a dialogue starts, later times cannot be foreseen.
    boolean unsettled = end == null && system.instance().dialogue() != null;
    int last =
        unsettled || !passed.contains(outermost.term())
            ? outermost.time()
            : end != null ? Math.max(end, outermost.time()) : 2 * outermost.time();
    return () ->
        WorldLayers.answer(
            system.instance(),
            end,
            question,
            IntStream.rangeClosed(outermost.time(), last)
                .mapToObj(time -> new TimedTerm(outermost.term(), time))
                .toList());
  }
}
