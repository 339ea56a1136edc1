package roundtable.internal.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Decl;

/**
 * Proves that a rotation maps a model to itself, and so each run to a run that is as likely, with
 * each agent's view going to its neighbour. It compares terms, and so costs as much as compiling.
 */
public final class RotationProof {
  /** So many variables may turn out to hold counts and not seats. */
  private static final int MOST_RETRIES = 8;

  private final Instance instance;
  private final Rotation rotation;
  private final TermShapes plain;
  private final TermShapes turned;

  private RotationProof(Instance instance, Rotation rotation) {
    Map<List<?>, Integer> numbers = new HashMap<>();
    this.instance = instance;
    this.rotation = rotation;
    this.plain = new TermShapes(rotation, false, numbers);
    this.turned = new TermShapes(rotation, true, numbers);
  }

  /** False is always safe. The rotation may be changed to leave some variables' values alone. */
  public static boolean holds(Instance instance, Rotation rotation) {
    for (int retry = 0; retry <= MOST_RETRIES; retry++) {
      try {
        new RotationProof(instance, rotation).prove();
        return true;
      } catch (TermShapes.Misfit misfit) {
        if (misfit.suspect == null || !rotation.fixValuesOf(misfit.suspect)) {
          return false;
        }
      }
    }
    return false;
  }

  private static void require(boolean same, @Nullable Variable suspect) {
    if (!same) {
      throw new TermShapes.Misfit(suspect);
    }
  }

  private void prove() {
    instance.variables().forEach(this::variable);
    require(conditions(instance.init(), turned).equals(conditions(instance.init(), plain)), null);
    require(conditions(instance.fair(), turned).equals(conditions(instance.fair(), plain)), null);
    instance.lines().forEach(this::line);
    Term alive = instance.alive();
    require(alive == null || turned.of(alive) == plain.of(alive), null);
    Action environment = instance.environment();
    if (environment != null) {
      action(environment, environment, List.of());
    }
    instance.agents().forEach(agent -> agent(agent, TermShapes.fitting(rotation.next(agent))));
  }

  /** Lines take turns, so each must be its own image. */
  private void line(Dialogue.Line line) {
    require(turned.of(line.condition()) == plain.of(line.condition()), null);
    require(
        observations(line.revealed(), turned).equals(observations(line.revealed(), plain)), null);
    require(turned.agents(line.audience()).equals(plain.agents(line.audience())), null);
  }

  private void variable(Variable variable) {
    Variable next = turned.variable(variable);
    require(
        next.type().equals(variable.type()) && next.dimensions().equals(variable.dimensions()),
        null);
    // An agent's own array may have bounds that depend on its seat.
    Decl.Var declared = variable.declaration();
    require(!rotation.turnsValuesOf(variable) || rotation.covers(variable.type()), variable);
    for (int i = 0; i < declared.dimensions().size(); i++) {
      require(
          !rotation.turns(declared.dimensions().get(i))
              || rotation.covers(variable.dimensions().get(i)),
          null);
    }
    List<Cell> cells = variable.cells();
    for (Cell cell :
        variable.initials().size() > 1 ? cells : cells.subList(0, Math.min(1, cells.size()))) {
      Term initial = cell.initial();
      Term ofNext = new Cell(next, rotation.nextOffset(cell)).initial();
      require(next.initials().size() == variable.initials().size(), null);
      if (initial != null && ofNext != null) {
        require(turned.storedIn(variable, initial) == plain.storedIn(next, ofNext), variable);
      }
    }
  }

  private static Set<Integer> conditions(List<Instance.Condition> conditions, TermShapes shapes) {
    return conditions.stream()
        .map(condition -> shapes.of(condition.term()))
        .collect(Collectors.toSet());
  }

  private void agent(Agent agent, Agent next) {
    require(
        agent.seenWhole().stream()
            .map(turned::variable)
            .collect(Collectors.toSet())
            .equals(next.seenWhole()),
        null);
    require(
        observations(agent.observations(), turned).equals(observations(next.observations(), plain)),
        null);
    List<Program.Instruction> code = agent.program().code();
    require(code.size() == next.program().end(), null);
    for (int place = 0; place < code.size(); place++) {
      Program.Instruction own = code.get(place);
      Program.Instruction other = next.program().code().get(place);
      require(own.getClass().equals(other.getClass()), null);
      if (own instanceof Program.Tick tick && other instanceof Program.Tick its) {
        action(tick.action(), its.action(), List.of(next.index(), place));
      } else if (own instanceof Program.Branch branch && other instanceof Program.Branch its) {
        require(
            branch.target() == its.target()
                && turned.of(branch.condition()) == plain.of(its.condition()),
            null);
      } else {
        require(
            own instanceof Program.Show || own instanceof Program.Check || own.equals(other), null);
      }
    }
  }

  private static Set<Integer> observations(
      List<Agent.Observation> observations, TermShapes shapes) {
    return observations.stream()
        .map(seen -> shapes.ofAnyKind(seen.term()))
        .collect(Collectors.toSet());
  }

  private void action(Action action, Action next, List<Integer> place) {
    turned.nameDraws(action, place);
    plain.nameDraws(next, place);
    require(action.writes().size() == next.writes().size(), null);
    action
        .writes()
        .forEach(
            (cell, write) -> {
              Variable variable = cell.variable();
              Action.Write its =
                  TermShapes.fitting(
                      next.writes()
                          .get(new Cell(turned.variable(variable), rotation.nextOffset(cell))));
              require(
                  turned.storedIn(variable, write.value()) == plain.storedIn(variable, its.value()),
                  variable);
              require(turned.of(write.written()) == plain.of(its.written()), null);
            });
  }
}
