package roundtable.internal.engine.fixpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.StrategyTable.Act;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialect;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Unsupported;

/** Says which inputs of a tick each agent picks, and what their values mean. */
final class Players {
  /** An {@code any} of an agent's program, or the action or branch of an imported agent. */
  private record Pick(String variable, Sort sort, Word value, Node made, List<Choice> inputs) {}

  private final Instance instance;
  private final OneTick tick;
  private final Map<Agent, List<Pick>> picks = new HashMap<>();

  Players(Instance instance, OneTick tick) {
    this.instance = instance;
    this.tick = tick;
  }

  List<Choice> inputs(Agent agent) {
    return picks(agent).stream().flatMap(pick -> pick.inputs().stream()).distinct().toList();
  }

  /** The states in which the agent has an action. */
  Node able(Agent agent) {
    String stuck = instance.dialect().role(agent).stuck();
    return stuck == null
        ? Node.TRUE
        : tick.unrolling.bit(instance.terms().cell(cell(stuck)), 1).not();
  }

  /**
   * A move is settled before anything random happens in the tick. A reader would expect otherwise
   * of a choice that is written after a random draw, so such a program is refused.
   */
  void requireSimultaneous(Agent agent) {
    for (Program.Instruction instruction : agent.program().code()) {
      if (instruction instanceof Program.Tick step) {
        Node random = Node.FALSE;
        for (Map.Entry<Term, Term> draw : step.action().draws().entrySet()) {
          Node made = tick.unrolling.bit(draw.getValue(), 0);
          if (!step.action().choices().containsKey(draw.getKey())) {
            random = tick.circuit.or(random, made);
          } else if (!tick.circuit.and(random, made).isFalse()
              || readsChance(draw.getKey(), step.action())) {
            throw new Unsupported(
                agent.declaration().span(),
                "In a step of "
                    + agent
                    + ", an any follows a chance or a shuffle, but in a game all choose at the start of the tick.",
                "Put the any first, or in the next tick.");
          }
        }
      }
    }
  }

  private static boolean readsChance(Term choice, Action action) {
    List<Term> parts = new ArrayList<>();
    choice.forEachSubterm(parts::add);
    return parts.stream()
        .anyMatch(part -> part instanceof Term.Drawn && !action.choices().containsKey(part));
  }

  /** What the agent picks in a step, as far as that matters to the cone. */
  List<Act> acts(Agent agent, Assignment step, Set<Choice> cone) {
    List<Act> acts = new ArrayList<>();
    for (Pick pick : picks(agent)) {
      if (pick.inputs().stream().anyMatch(cone::contains) && step.holds(pick.made())) {
        acts.add(new Act(agent, pick.variable(), pick.sort().decode(step.value(pick.value()))));
      }
    }
    return acts;
  }

  private List<Pick> picks(Agent agent) {
    return picks.computeIfAbsent(
        agent, instance.dialect().imported() ? this::imported : this::written);
  }

  private List<Pick> written(Agent agent) {
    List<Pick> found = new ArrayList<>();
    List<Program.Instruction> code = agent.program().code();
    for (int place : tick.unrolling.control(agent).ahead(0)) {
      if (place < code.size() && code.get(place) instanceof Program.Tick step) {
        Action action = step.action();
        Node taken = tick.unrolling.control(agent).passes(place, 0);
        action
            .draws()
            .forEach(
                (draw, guard) -> {
                  String variable = action.choices().get(draw);
                  if (variable != null) {
                    Node made = tick.circuit.and(taken, tick.unrolling.bit(guard, 0));
                    found.add(pick(variable, draw.sort(), tick.unrolling.word(draw, 0), made));
                  }
                });
      }
    }
    return found;
  }

  /** A branch is numbered from 1, and is 0 in a tick that needs no choice. */
  private List<Pick> imported(Agent agent) {
    List<Pick> found = new ArrayList<>();
    Dialect.Role role = instance.dialect().role(agent);
    for (String name : role.choices()) {
      Cell cell = cell(name);
      Sort sort = cell.variable().type().sort();
      Word value = tick.unrolling.cell(cell, 1);
      Node made = sort.equals(Sort.NUMBER) ? tick.unrolling.words().is(value, 0).not() : Node.TRUE;
      found.add(pick("", sort, value, made));
    }
    return found;
  }

  private Pick pick(String variable, Sort sort, Word value, Node made) {
    List<Choice> inputs =
        Cone.of(tick.unrolling.words().digits(value)).choices().stream()
            .filter(choice -> !tick.isRegister(choice))
            .toList();
    return new Pick(variable, sort, value, made, inputs);
  }

  private Cell cell(String shared) {
    return instance.variables().stream()
        .filter(variable -> variable.name().equals(shared))
        .findFirst()
        .orElseThrow()
        .cells()
        .get(0);
  }
}
