package roundtable.internal.engine.fixpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.StrategyCaveats;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.engine.fixpoint.symbolic.Coalition;
import roundtable.internal.engine.fixpoint.symbolic.Game;
import roundtable.internal.engine.fixpoint.symbolic.Playout;
import roundtable.internal.engine.fixpoint.symbolic.ReachableStates;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Term;

/**
 * The formulas of ATL on one set of reachable states, and their strategies in the model's names.
 */
final class Games {
  private final Instance instance;
  private final OneTick tick;
  private final ReachableStates states;
  private final Function<Agent, List<Node>> views;
  private final Players players;
  private final Map<List<Agent>, Coalition> coalitions = new HashMap<>();
  private final Map<Term, Game> games = new HashMap<>();

  Games(
      Instance instance, OneTick tick, ReachableStates states, Function<Agent, List<Node>> views) {
    this.instance = instance;
    this.tick = tick;
    this.states = states;
    this.views = views;
    this.players = new Players(instance, tick);
  }

  Game of(Term.Modal formula) {
    // Not computeIfAbsent: an operand may hold another game.
    Game game = games.get(formula);
    if (game == null) {
      List<Node> operands =
          formula.arguments().stream().map(operand -> tick.unrolling.bit(operand, 0)).toList();
      Game.Aim aim =
          formula.modality == Modality.FORCE_NEXT
              ? Game.Aim.NEXT
              : formula.modality == Modality.FORCE_ALWAYS ? Game.Aim.ALWAYS : Game.Aim.UNTIL;
      game =
          new Game(
              coalitions.computeIfAbsent(formula.group, this::coalition),
              aim,
              aim == Game.Aim.UNTIL ? operands.get(0) : Node.TRUE,
              operands.get(operands.size() - 1));
      games.put(formula, game);
    }
    return game;
  }

  private Coalition coalition(List<Agent> group) {
    group.forEach(players::requireSimultaneous);
    return new Coalition(
        states,
        group.stream()
            .map(a -> new Coalition.Member(players.inputs(a), views.apply(a), players.able(a)))
            .toList());
  }

  StrategyCaveats caveats(Term.Modal formula, boolean initialOnly) {
    Playout.Caveats found = Playout.caveats(of(formula), initialOnly);
    return new StrategyCaveats(
        found.peeking().stream().map(formula.group::get).toList(), found.byDefault());
  }

  StrategyTable table(
      Term.Modal formula, Map<Choice, Long> start, boolean initial, Set<Choice> cone, int most) {
    Playout playout = Playout.of(of(formula), start, initial, cone, most);
    List<Choice> registers = start.keySet().stream().sorted().toList();
    List<Agent> others =
        playout.wins()
            ? List.of()
            : instance.agents().stream().filter(agent -> !formula.group.contains(agent)).toList();
    List<StrategyTable.Situation> situations = new ArrayList<>();
    for (Playout.Situation situation : playout.situations()) {
      List<StrategyTable.Move> moves = new ArrayList<>();
      for (Playout.Move move : situation.moves()) {
        Map<Choice.Rank, Long> values = new HashMap<>();
        situation.state().forEach((choice, value) -> values.put(choice.rank(), value));
        move.inputs().forEach((choice, value) -> values.put(choice.rank(), value));
        Assignment step = new Assignment(values);
        Function<List<Agent>, List<StrategyTable.Act>> acts =
            agents -> agents.stream().flatMap(a -> players.acts(a, step, cone).stream()).toList();
        moves.add(
            new StrategyTable.Move(
                acts.apply(formula.group), acts.apply(others), move.next(), move.hasMore()));
      }
      List<Object> values =
          registers.stream()
              .map(r -> shown(r, Objects.requireNonNull(situation.state().get(r))))
              .toList();
      situations.add(new StrategyTable.Situation(values, situation.status(), moves));
    }
    return new StrategyTable(
        playout.wins(),
        registers.stream().map(this::column).toList(),
        situations,
        playout.starts(),
        playout.isComplete());
  }

  private StrategyTable.Column column(Choice register) {
    Cell cell = tick.cellOf(register);
    if (cell == null) {
      return new StrategyTable.Column(tick.agentOf(register).toString(), true);
    }
    for (Agent agent : instance.agents()) {
      if (cell.toString().equals(instance.dialect().role(agent).place())) {
        return new StrategyTable.Column(agent.toString(), true);
      }
    }
    return new StrategyTable.Column(cell.toString(), false);
  }

  /** Places count from 0, in the order of the program. */
  private Object shown(Choice register, long value) {
    Cell cell = tick.cellOf(register);
    return cell == null
        ? value
        : cell.variable().type().sort().decode(cell.variable().type().low() + value);
  }
}
