package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;

/** The states that are first reached at each time. Later layers are found as they are needed. */
final class Layers {
  private final BddManager bdds;
  private final Transitions transitions;
  private final List<Bdd> layers;
  private Bdd union;

  /** Takes over the first layers, of which there is at least one. */
  Layers(BddManager bdds, Transitions transitions, List<Bdd> first) {
    this.bdds = bdds;
    this.transitions = transitions;
    this.layers = new ArrayList<>(first);
    this.union = bdds.kept(() -> bdds.or(first));
  }

  List<Bdd> found() {
    return List.copyOf(layers);
  }

  int count() {
    return layers.size();
  }

  Bdd initial() {
    return layers.get(0);
  }

  Bdd last() {
    return layers.get(layers.size() - 1);
  }

  /** All the states of the layers so far. It lives until the next layer is added. */
  Bdd union() {
    return union;
  }

  /** Adds a layer, and returns false if there is no more. */
  boolean extend() {
    Budget.detail("reachable states, time " + layers.size());
    Bdd added = bdds.kept(() -> transitions.successors(last()).andNot(union));
    if (added.isFalse()) {
      return false;
    }
    layers.add(added);
    union = union.update(set -> set.or(added));
    return true;
  }

  /** The first time at which one of these reachable states is reached; -1 if the set is empty. */
  int firstTime(Bdd set) {
    if (set.isFalse()) {
      return -1;
    }
    int time = 0;
    while (!layers.get(time).meets(set)) {
      if (++time == layers.size() && !extend()) {
        throw new IllegalStateException("Internal error: a reachable state is in no layer.");
      }
    }
    return time;
  }
}
