package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.engine.StrategyTable.Status;

/**
 * The opponents' answer to each move, where the group loses. Under fairness they make for one
 * condition after another, and the phase says which. It lives in the scope that made it.
 */
final class Counterplay implements Play {
  private final Game game;
  private final ReachableStates states;

  /** The outcomes that keep the group from winning. */
  private final Bdd lost;

  /** For each phase, the states from which the opponents need at most 0, 1, 2, … steps. */
  private final List<List<Bdd>> rings = new ArrayList<>();

  Counterplay(Game game) {
    this.game = game;
    this.states = game.coalition.states;
    this.lost =
        states.fair.andNot(game.aim == Game.Aim.NEXT ? game.goal.or(game.stalled) : game.won);
    if (game.aim == Game.Aim.ALWAYS) {
      rings.add(ringsTowards(lost.andNot(game.goal)));
    } else if (game.aim == Game.Aim.UNTIL) {
      states.fairness.forEach(
          condition -> rings.add(ringsTowards(lost.and(condition.or(game.meanwhile.not())))));
    }
  }

  private List<Bdd> ringsTowards(Bdd target) {
    Coalition group = game.coalition;
    List<Bdd> towards = new ArrayList<>(List.of(target));
    while (true) {
      Bdd last = towards.get(towards.size() - 1);
      Bdd wider =
          states.bdds.scoped(
              () -> last.or(lost.andNot(group.where(group.forcing(group.legal, last.not())))));
      if (wider.sameAs(last)) {
        return towards;
      }
      towards.add(wider);
    }
  }

  @Override
  public Status status(Bdd state, int phase) {
    boolean over =
        switch (game.aim) {
          case NEXT -> phase > 0;
          case ALWAYS -> !state.meets(game.goal);
          case UNTIL -> !state.meets(game.meanwhile);
        };
    return over ? Status.LOST : moves(state).isFalse() ? Status.STUCK : Status.PLAYING;
  }

  @Override
  public Bdd moves(Bdd state) {
    return state.and(game.coalition.legal);
  }

  @Override
  public Bdd acceptable(Bdd state, int phase) {
    if (rings.isEmpty()) {
      return lost;
    }
    List<Bdd> towards = rings.get(phase);
    int distance = 0;
    while (!towards.get(distance).meets(state)) {
      distance++;
    }
    return distance == 0 ? lost : towards.get(distance - 1);
  }

  @Override
  public int nextPhase(Bdd state, int phase) {
    if (rings.isEmpty()) {
      return game.aim == Game.Aim.NEXT ? 1 : 0;
    }
    return rings.get(phase).get(0).meets(state) ? (phase + 1) % rings.size() : phase;
  }
}
