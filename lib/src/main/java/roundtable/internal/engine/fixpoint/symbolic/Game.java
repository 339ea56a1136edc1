package roundtable.internal.engine.fixpoint.symbolic;

import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Node;

/**
 * Solves one formula of ATL, with perfect information, as MCMAS does.
 *
 * <p>Under fairness, X and U must come true on the fair outcomes only, so the group also wins by
 * keeping a path unfair. G has no such excuse. Without fairness, U is false if its goal is true
 * nowhere, whatever steps are blocked.
 */
public final class Game {
  /** The temporal operator. Only {@code UNTIL} has a condition for the meantime. */
  public enum Aim {
    NEXT,
    ALWAYS,
    UNTIL
  }

  /** States that are won, and the moves that keep a win in them. It owns its diagrams. */
  private final class Region {
    Bdd won;
    Bdd moves = bdds.constant(false).keep();

    Region(Bdd won) {
      this.won = won.keep();
    }

    /** Takes the moves of the states that are not won yet. Returns whether there are any. */
    boolean add(Bdd more) {
      Bdd added = more.andNot(won);
      moves = moves.update(all -> all.or(added));
      won = won.update(all -> all.or(coalition.where(added)));
      return !added.isFalse();
    }

    /** Adds the states from which the group can force the region by way of these moves. */
    void attract(Bdd allowed) {
      boolean grew = true;
      while (grew) {
        grew = bdds.within(() -> add(coalition.forcing(allowed.andNot(won), won)));
      }
    }

    /** As {@link #attract}, on the fair paths. Any other stays clear of some condition for ever. */
    void attractFairly(Bdd allowed) {
      boolean grew = true;
      while (grew) {
        attract(allowed);
        grew = false;
        for (Bdd condition : states.fairness) {
          grew |= bdds.within(() -> add(staying(allowed.andNot(condition).andNot(won), won)));
        }
      }
    }
  }

  final Coalition coalition;
  final Aim aim;
  final Bdd meanwhile;
  final Bdd goal;

  /** The states in which the formula holds. */
  final Bdd won;

  /** The moves that win. Those that need no blocked step and no fairness come first. */
  final Bdd moves;

  /** The states in which the group gives up the goal, since it can keep every path unfair. */
  final Bdd stalled;

  private final ReachableStates states;
  private final BddManager bdds;

  public Game(Coalition coalition, Aim aim, Node meanwhile, Node goal) {
    this.coalition = coalition;
    this.states = coalition.states;
    this.bdds = states.bdds;
    this.aim = aim;
    this.meanwhile = bdds.kept(() -> states.fair.and(states.variables.of(meanwhile)));
    this.goal = bdds.kept(() -> states.fair.and(states.variables.of(goal)));
    Region region = new Region(aim == Aim.UNTIL ? this.goal : bdds.constant(false));
    this.stalled =
        bdds.kept(
            () ->
                switch (aim) {
                  case NEXT -> next(region);
                  case ALWAYS -> always(region);
                  case UNTIL -> until(region);
                });
    this.won = region.won;
    this.moves = region.moves;
  }

  public Node winningStates() {
    return states.node(() -> won);
  }

  /** The open moves, and then all legal ones if those are more. */
  private List<Bdd> repertoires() {
    return coalition.open.sameAs(coalition.legal)
        ? List.of(coalition.open)
        : List.of(coalition.open, coalition.legal);
  }

  /** Like the next two, this fills the region and returns the stalled states. */
  private Bdd next(Region region) {
    repertoires().forEach(allowed -> region.add(coalition.forcing(allowed, goal)));
    Bdd unfair = unfair().andNot(goal);
    if (!unfair.isFalse()) {
      region.add(coalition.forcing(coalition.legal, goal.or(unfair)));
    }
    return unfair;
  }

  private Bdd always(Region region) {
    Bdd none = bdds.constant(false);
    repertoires().forEach(allowed -> region.add(staying(allowed.and(goal), none)));
    return none;
  }

  private Bdd until(Region region) {
    if (states.fairness.isEmpty() && goal.isFalse()) {
      return goal;
    }
    Bdd allowed = coalition.legal.and(meanwhile);
    region.attract(coalition.open.and(meanwhile));
    region.attractFairly(allowed);
    Bdd unfair = unfair().andNot(region.won);
    if (!unfair.isFalse()) {
      region.won = region.won.update(unfair::or);
      region.attractFairly(allowed);
    }
    return unfair;
  }

  /** The states from which the group can see to it that no path is fair. */
  private Bdd unfair() {
    Region region = new Region(bdds.constant(false));
    if (!states.fairness.isEmpty()) {
      region.attractFairly(coalition.legal);
    }
    region.moves.release();
    return region.won.drop();
  }

  /** Those of the moves with which the group can go on for ever, or else get to the haven. */
  private Bdd staying(Bdd allowed, Bdd haven) {
    return states.graph.fixpoint(
        allowed, left -> coalition.forcing(left, coalition.where(left).or(haven)));
  }
}
