package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;
import roundtable.internal.engine.StrategyTable.Status;
import roundtable.internal.engine.fixpoint.symbolic.Coalition.Member;

/**
 * One winning move for each state. Where it can, a member does the same in all the states that look
 * alike to it. That is a greedy search, since the exact question is NP-hard. A strategy lives in
 * the scope that made it.
 */
final class Strategy implements Play {
  private static final int ROUNDS = 3;

  private final Game game;
  private final Coalition group;
  private final ReachableStates states;
  private final BddManager bdds;
  private final Bdd starts;
  private Bdd chosen;

  /** The states in which a move is made, on the way from the starts. */
  private Bdd visited;

  /** The positions of the members whose move depends on more than they see. */
  private List<Integer> peeking = List.of();

  /** The starts must all be won. */
  Strategy(Game game, Bdd starts) {
    this.game = game;
    this.group = game.coalition;
    this.states = group.states;
    this.bdds = states.bdds;
    this.starts = starts;
    this.chosen = game.moves;
    this.visited = visitedWith(chosen);
    // A choice of moves avoids some states, which then no longer need to agree with the others.
    for (int round = 0; round < ROUNDS; round++) {
      Bdd before = visited;
      chosen = bdds.scoped(() -> agreeingOn(before));
      visited = visitedWith(chosen);
      peeking = bdds.within(this::findPeeking);
      if (peeking.isEmpty() || visited.sameAs(before)) {
        break;
      }
    }
  }

  private Bdd visitedWith(Bdd moves) {
    Bdd playing = group.where(moves);
    return game.aim == Game.Aim.NEXT
        ? starts
        : states.graph.fixpoint(
            starts.and(playing), seen -> seen.or(group.outcomes(seen.and(moves)).and(playing)));
  }

  private Bdd agreeingOn(Bdd among) {
    Bdd moves = game.moves;
    for (Member member : group.members) {
      BitSet picked = states.variables.set(member.inputs(), 0);
      Bdd own = own(moves, member);
      Bdd alike = own.andNot(states.lookingLike(member.view(), among.andNot(own)));
      moves = moves.and(smallest(alike.or(own.andNot(alike.exists(picked))), member, picked));
    }
    return moves;
  }

  /** The member's part of some moves. */
  private Bdd own(Bdd moves, Member member) {
    BitSet others = states.variables.set(group.inputs, 0);
    others.andNot(states.variables.set(member.inputs(), 0));
    return moves.exists(others);
  }

  private Bdd smallest(Bdd own, Member member, BitSet picked) {
    Bdd left = own;
    for (Choice input : member.inputs()) {
      List<Integer> bits = states.variables.encoding(input).variables();
      for (int i = bits.size() - 1; i >= 0; i--) {
        Bdd off = left.and(bdds.literal(bits.get(i), false));
        left = off.or(left.andNot(off.exists(picked)));
      }
    }
    return left;
  }

  private List<Integer> findPeeking() {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < group.members.size(); i++) {
      Member member = group.members.get(i);
      Bdd own = own(chosen, member).and(visited);
      if (own.meets(states.lookingLike(member.view(), visited.andNot(own)))) {
        found.add(i);
      }
    }
    return found;
  }

  List<Integer> peeking() {
    return peeking;
  }

  /** Whether it can get to a state from which it wins only because no path that follows counts. */
  boolean winsByDefault() {
    Bdd made = chosen.and(visited);
    if (!made.andNot(group.open).isFalse()) {
      return true;
    } else if (states.fairness.isEmpty()) {
      return false;
    }
    return switch (game.aim) {
      case NEXT -> group.outcomes(made).meets(game.stalled);
      // The moves that keep G true may be mixed, so it is enough that some mixture is fair.
      case ALWAYS -> !starts.andNot(group.keepingTo(game.moves).always(game.won)).isFalse();
      case UNTIL ->
          starts.or(group.outcomes(made)).meets(game.stalled)
              || !visited.andNot(group.keepingTo(made).until(visited, game.goal)).isFalse();
    };
  }

  @Override
  public Status status(Bdd state, int phase) {
    boolean judged = game.aim == Game.Aim.UNTIL || phase > 0;
    if (judged && state.meets(game.goal)) {
      return Status.WON;
    }
    return judged && state.meets(game.stalled) ? Status.STALLED : Status.PLAYING;
  }

  @Override
  public Bdd moves(Bdd state) {
    return state.and(chosen);
  }

  @Override
  public Bdd acceptable(Bdd state, int phase) {
    return states.fair;
  }

  @Override
  public int nextPhase(Bdd state, int phase) {
    return game.aim == Game.Aim.NEXT ? 1 : 0;
  }
}
