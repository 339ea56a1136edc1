package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.circuit.Choice;
import roundtable.internal.engine.StrategyTable.Status;

/**
 * Lists, state by state, how a {@link Game} is won from a start: by the group's strategy, or by the
 * opponents' answers.
 */
public final class Playout {
  /**
   * A move of the group.
   *
   * @param inputs the group's, and in an answer everyone's
   * @param next the positions of the situations that follow
   * @param hasMore whether others follow that are not listed
   */
  public record Move(Map<Choice, Long> inputs, List<Integer> next, boolean hasMore) {}

  /** A state. It has no moves if the game is over there, or if the list is full. */
  public record Situation(Map<Choice, Long> state, int phase, Status status, List<Move> moves) {}

  /** What a strategy relies on: the members that act on what they cannot see, by position. */
  public record Caveats(List<Integer> peeking, boolean byDefault) {}

  private final Coalition group;
  private final ReachableStates states;
  private final Paths paths;
  private final Set<Choice> cone;
  private final int most;
  private final List<Situation> situations = new ArrayList<>();

  /** The states that are listed, by phase. */
  private final Map<Integer, Bdd> listed = new HashMap<>();

  private final boolean wins;
  private final Play play;
  private int starts;
  private int moves;
  private boolean complete = true;

  /**
   * Lists the play from one state.
   *
   * @param withOtherStarts whether a strategy is to serve all initial states that are won
   * @param most how many situations, and how many moves, are listed at most
   */
  public static Playout of(
      Game game, Map<Choice, Long> start, boolean withOtherStarts, Set<Choice> cone, int most) {
    return game.coalition.states.bdds.within(
        () -> new Playout(game, start, withOtherStarts, cone, most));
  }

  /** Those of the strategy that wins from the initial states, or from all, where it can. */
  public static Caveats caveats(Game game, boolean initialOnly) {
    ReachableStates states = game.coalition.states;
    return states.bdds.within(
        () -> {
          Strategy strategy =
              new Strategy(game, initialOnly ? game.won.and(states.layers.initial()) : game.won);
          return new Caveats(strategy.peeking(), strategy.winsByDefault());
        });
  }

  private Playout(
      Game game, Map<Choice, Long> start, boolean withOtherStarts, Set<Choice> cone, int most) {
    this.group = game.coalition;
    this.states = group.states;
    this.paths = new Paths(states, cone);
    this.cone = cone;
    this.most = most;
    Bdd first = paths.only(start);
    this.wins = first.meets(game.won);
    Bdd all = wins && withOtherStarts ? first.or(game.won.and(states.layers.initial())) : first;
    this.play = wins ? new Strategy(game, all) : new Counterplay(game);
    if (!wins && game.aim == Game.Aim.UNTIL && game.goal.isFalse()) {
      return;
    }
    position(start, 0);
    // Half of the room stays free for what follows the starts.
    complete = list(all, 0, start, Math.max(1, most / 2), new ArrayList<>());
    starts = situations.size();
    for (int i = 0; i < situations.size(); i++) {
      expand(situations.get(i));
    }
  }

  public boolean wins() {
    return wins;
  }

  /** None if the group loses because its goal is true in no state. */
  public List<Situation> situations() {
    return situations;
  }

  /** How many of the first situations are starts. */
  public int starts() {
    return starts;
  }

  public boolean isComplete() {
    return complete;
  }

  private Bdd listed(int phase) {
    return listed.getOrDefault(phase, states.bdds.constant(false));
  }

  /** Finds the situation, or adds it. */
  private int position(Map<Choice, Long> state, int phase) {
    for (int i = 0; i < situations.size(); i++) {
      if (situations.get(i).phase() == phase && situations.get(i).state().equals(state)) {
        return i;
      }
    }
    Bdd only = paths.only(state);
    listed.put(phase, listed(phase).or(only));
    situations.add(new Situation(state, phase, play.status(only, phase), new ArrayList<>()));
    return situations.size() - 1;
  }

  /** Adds the positions of the states, and returns false if there was no room for some. */
  private boolean list(Bdd set, int phase, Map<Choice, Long> near, int room, List<Integer> into) {
    for (Bdd left = set; !left.isFalse(); ) {
      Bdd candidates = situations.size() < room ? left : left.and(listed(phase));
      if (candidates.isFalse()) {
        return false;
      }
      Map<Choice, Long> state = paths.nearest(candidates, near);
      into.add(position(state, phase));
      left = left.andNot(paths.only(state));
    }
    return true;
  }

  private void expand(Situation situation) {
    if (situation.status() != Status.PLAYING) {
      return;
    }
    Bdd here = paths.only(situation.state());
    int phase = play.nextPhase(here, situation.phase());
    List<Choice> relevant = group.inputs.stream().filter(cone::contains).toList();
    for (Bdd left = play.moves(here); !left.isFalse(); moves++) {
      if (moves == most) {
        complete = false;
        return;
      }
      Map<Choice, Long> inputs = states.variables.pick(left, relevant, input -> 0);
      Bdd move = left.and(states.variables.cube(inputs));
      left = left.andNot(move);
      Bdd outcomes = group.outcomes(move).and(play.acceptable(here, situation.phase()));
      if (!wins) {
        // An answer that leads to a listed situation keeps the table short.
        Bdd known = outcomes.and(listed(phase));
        Map<Choice, Long> answer =
            paths.nearest(known.isFalse() ? outcomes : known, situation.state());
        outcomes = paths.only(answer);
        inputs = states.transitions.inputsBetween(move, states.variables.cube(answer), cone);
      }
      List<Integer> next = new ArrayList<>();
      boolean all = list(outcomes, phase, situation.state(), most, next);
      complete &= all;
      next.sort(null);
      situation.moves().add(new Move(inputs, next, !all));
    }
  }
}
