package roundtable.internal.engine.fixpoint.symbolic;

import java.util.List;
import java.util.function.UnaryOperator;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;

/**
 * A graph of states, and the fixpoints over its paths.
 *
 * @param fairness a path is fair if it is endless and meets each of these again and again
 */
record Graph(
    BddManager bdds,
    UnaryOperator<Bdd> successors,
    UnaryOperator<Bdd> predecessors,
    List<Bdd> fairness) {

  /** Applies the step until nothing changes. */
  Bdd fixpoint(Bdd start, UnaryOperator<Bdd> step) {
    Bdd current = start.keep();
    while (true) {
      Bdd last = current;
      current = bdds.kept(() -> step.apply(last));
      boolean stable = current.sameAs(last);
      last.release();
      if (stable) {
        return current.drop();
      }
    }
  }

  /** Each round looks back only from the states that the last one added. */
  Bdd until(Bdd meanwhile, Bdd goal) {
    Bdd[] added = {goal.keep()};
    Bdd all =
        fixpoint(
            goal,
            set -> {
              if (added[0].isFalse()) {
                return set;
              }
              Bdd last = added[0];
              Bdd from = last.size() < set.size() ? last : set;
              added[0] = predecessors.apply(from).and(meanwhile).andNot(set).keep();
              last.release();
              return set.or(added[0]);
            });
    added[0].release();
    return all;
  }

  /** The states with a fair path that stays within the set. */
  Bdd always(Bdd within) {
    return fixpoint(
        within,
        set -> {
          Bdd left = fairness.isEmpty() ? set.and(predecessors.apply(set)) : set;
          for (Bdd condition : fairness) {
            left = left.and(predecessors.apply(until(left, left.and(condition))));
          }
          return left;
        });
  }
}
