package roundtable.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/** The first time at which every agent has finished on every run, or who may never finish. */
public record Termination(@Nullable Integer time, @Nullable Agent unfinished) {
  /** Loops are unrolled this many ticks beyond the length of the longest program. */
  private static final int EXTRA_TICKS = 2048;

  /**
   * A program that uses knowledge or the past may stop after a state repeats, so it gets this long.
   */
  private static final int EXTRA_TICKS_WITH_KNOWLEDGE = 32;

  public static Termination of(InterpretedSystem system) {
    Instance instance = system.instance();
    if (instance.horizon() != null) {
      return new Termination(instance.horizon(), null);
    }
    if (instance.dialect().imported()) {
      return new Termination(null, null);
    }
    for (Agent agent : instance.agents()) {
      if (!canFinish(agent.program())) {
        return new Termination(null, agent);
      }
    }
    int straight =
        instance.agents().stream().mapToInt(agent -> agent.program().end()).max().orElse(0);
    boolean loops = instance.agents().stream().anyMatch(agent -> hasLoop(agent.program()));
    int earliest =
        loops && looksBack(instance)
            ? straight + EXTRA_TICKS_WITH_KNOWLEDGE + 2 * instance.agents().size()
            : 2;
    for (int time = 0; ; time++) {
      Budget.detail("finding the end, time " + time);
      Agent running = running(system, time);
      if (running == null) {
        return new Termination(time, null);
      }
      boolean looks = time == earliest || (time > earliest && Integer.bitCount(time) == 1);
      if (time > straight + EXTRA_TICKS
          || (looks && hasLoop(running.program()) && repeats(system, running, time))) {
        return new Termination(null, running);
      }
    }
  }

  /** An agent that has not finished on some run. */
  private static @Nullable Agent running(InterpretedSystem system, int time) {
    Unrolling unrolling = system.unrolling();
    List<Agent> agents = system.instance().agents();
    for (Agent agent : agents) {
      if (!unrolling.control(agent).ahead(time).contains(agent.program().end())) {
        return agent;
      }
    }
    for (Agent agent : agents) {
      Node busy = unrolling.control(agent).passes(agent.program().end(), time).not();
      if (system.someRun(system.runs().living(time), busy)) {
        return agent;
      }
    }
    return null;
  }

  /** Whether some run comes back to its state of half this time, with the agent still going. */
  private static boolean repeats(InterpretedSystem system, Agent agent, int time) {
    Unrolling unrolling = system.unrolling();
    Circuit circuit = unrolling.circuit();
    int half = time / 2;
    List<Node> returns = new ArrayList<>();
    for (int t = half + 1; t <= time; t++) {
      int later = t;
      List<Node> same = new ArrayList<>();
      for (Agent any : system.instance().agents()) {
        same.add(
            unrolling
                .words()
                .equal(unrolling.views().place(any, half), unrolling.views().place(any, later)));
      }
      for (Variable variable : system.instance().variables()) {
        variable
            .cells()
            .forEach(
                cell ->
                    same.add(
                        unrolling
                            .words()
                            .equal(unrolling.cell(cell, half), unrolling.cell(cell, later))));
      }
      returns.add(circuit.and(same));
    }
    Node busy = unrolling.control(agent).passes(agent.program().end(), half).not();
    return system.someRun(system.runs().living(time), busy, circuit.or(returns));
  }

  private static boolean hasLoop(Program program) {
    for (int i = 0; i < program.end(); i++) {
      if (program.code().get(i) instanceof Program.Jump jump && jump.target() < i) {
        return true;
      }
    }
    return false;
  }

  private static boolean canFinish(Program program) {
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(program.place(0)));
    while (!pending.isEmpty()) {
      int place = pending.pop();
      if (!seen.get(place)) {
        seen.set(place);
        pending.addAll(program.successors(place));
      }
    }
    return seen.get(program.end());
  }

  private static boolean looksBack(Instance instance) {
    Stream<Term> inPrograms =
        instance.agents().stream()
            .flatMap(agent -> agent.program().code().stream())
            .flatMap(
                instruction ->
                    instruction instanceof Program.Tick tick
                        ? values(tick.action())
                        : instruction instanceof Program.Branch branch
                            ? Stream.of(branch.condition())
                            : Stream.empty());
    return Stream.concat(
            inPrograms, Stream.ofNullable(instance.environment()).flatMap(Termination::values))
        .anyMatch(term -> term.usesKnowledge() || term.uses(Feature.PAST, Feature.TIME));
  }

  private static Stream<Term> values(Action action) {
    return action.writes().values().stream().map(Action.Write::value);
  }
}
