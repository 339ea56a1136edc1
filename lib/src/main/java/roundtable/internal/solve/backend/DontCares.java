package roundtable.internal.solve.backend;

import java.util.BitSet;
import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;

/** Finds a small function that is true on one set of views and false on another. */
final class DontCares {
  /** Trying to drop a variable costs a pass over both sets; this many nodes are spent on it. */
  private static final long EFFORT = 1_500_000;

  private final BddManager bdds;
  private Bdd on;
  private Bdd off;
  private long effort = EFFORT;

  private DontCares(BddManager bdds, Bdd on, Bdd off) {
    this.bdds = bdds;
    this.on = on;
    this.off = off;
  }

  /** The variables are those that may occur, the most dispensable first. */
  static Bdd separate(BddManager bdds, Bdd on, Bdd off, List<Integer> variables) {
    if (on.isFalse() || off.isFalse()) {
      return bdds.constant(off.isFalse());
    }
    Budget.count("tables simplified", 1);
    return bdds.scoped(
        () -> {
          DontCares search = new DontCares(bdds, on, off);
          search.drop(variables);
          return search.on.simplify(search.on.or(search.off));
        });
  }

  private void drop(List<Integer> variables) {
    if (effort < 0) {
      return;
    }
    effort -= on.size() + off.size();
    BitSet set = new BitSet();
    variables.forEach(set::set);
    if (bdds.within(() -> !on.exists(set).meets(off))) {
      on = on.exists(set);
      off = off.exists(set);
    } else if (variables.size() > 1) {
      drop(variables.subList(0, variables.size() / 2));
      drop(variables.subList(variables.size() / 2, variables.size()));
    }
  }
}
