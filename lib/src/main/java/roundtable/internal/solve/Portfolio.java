package roundtable.internal.solve;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.solve.backend.ExhaustiveBackend;
import roundtable.internal.solve.plan.Optimisation;

/**
 * Chooses among the ways to answer a question. The flat and the staged way take a cap on live
 * nodes, and get turns with growing caps until one ends or memory does. Listing needs no cap. A
 * model's questions tend to be alike, so what worked for one is tried first for the next.
 */
final class Portfolio {
  record Ways<T>(LongFunction<T> flat, LongFunction<T> staged, Supplier<T> listed) {}

  enum Favourite {
    /** The flat way, with so few hidden bits that no other could save much. */
    NEARLY_SEEN,
    FLAT,
    STAGED
  }

  /** A plan that suits a circuit needs fewer live nodes than this for each gate. */
  private static final long NODES_PER_GATE = 64;

  private static final long LEAST_CAP = 1 << 16;
  private static final long LARGEST_FIRST_CAP = 1 << 22;
  private static final long UNCAPPED = Long.MAX_VALUE / 4;
  private static final int GROWTH = 4;

  private final Circuit circuit;
  private final Set<Optimisation> enabled;

  /** The numbers of assignments at which diagrams have lost to listing. */
  private final Set<Long> hard = new HashSet<>();

  /** The favourites that lost their last contest. */
  private final Set<Favourite> upset = EnumSet.noneOf(Favourite.class);

  private long patience = LEAST_CAP;

  Portfolio(Circuit circuit, Set<Optimisation> enabled) {
    this.circuit = circuit;
    this.enabled = enabled;
  }

  private boolean lists(long assignments) {
    return assignments <= ExhaustiveBackend.MOST && enabled.contains(Optimisation.LISTING);
  }

  private boolean listsAtOnce(long assignments) {
    return hard.contains(assignments)
        || (lists(assignments)
            && !enabled.contains(Optimisation.TWO_COPY)
            && !enabled.contains(Optimisation.STAGES));
  }

  /** Whether a question that suits stages will in fact be tried that way first. */
  boolean startsWithStages(long assignments) {
    return enabled.contains(Optimisation.STAGES)
        && !listsAtOnce(assignments)
        && !upset.contains(Favourite.STAGED);
  }

  /** Where listing is possible, diagrams get at least as much work as it would take. */
  long firstCap(long assignments) {
    long wanted = lists(assignments) ? assignments / 2 : NODES_PER_GATE * circuit.size();
    return Math.min(BddManager.room(), Math.max(patience, Math.min(wanted, LARGEST_FIRST_CAP)));
  }

  <T> T answer(Ways<T> ways, Favourite favourite, long assignments) {
    if (listsAtOnce(assignments)) {
      return ways.listed.get();
    }
    boolean hasFlat = enabled.contains(Optimisation.TWO_COPY);
    boolean hasBoth = hasFlat && enabled.contains(Optimisation.STAGES);
    if (!hasBoth && !lists(assignments)) {
      return (hasFlat ? ways.flat : ways.staged).apply(UNCAPPED);
    }
    boolean flat = hasBoth ? (favourite == Favourite.STAGED) == upset.contains(favourite) : hasFlat;
    long cap = firstCap(assignments);
    long headStart =
        favourite == Favourite.NEARLY_SEEN
            ? Math.max(cap, Math.min(BddManager.room(), LARGEST_FIRST_CAP))
            : cap;
    for (int turn = 0; ; turn++, flat = !flat) {
      try {
        T answer = (flat ? ways.flat : ways.staged).apply(turn == 0 ? headStart : cap);
        if (turn > 0) {
          learn(favourite, flat, cap);
        }
        return answer;
      } catch (NodeCapExceeded tryAnother) {
        Budget.count("plans abandoned", 1);
        if (lists(assignments)) {
          hard.add(assignments);
          return ways.listed.get();
        }
        cap = turn % 2 == 1 ? Math.min(UNCAPPED, GROWTH * Math.max(cap, LEAST_CAP)) : cap;
      }
    }
  }

  private void learn(Favourite favourite, boolean flat, long cap) {
    patience = Math.max(patience, cap);
    if (flat == (favourite == Favourite.STAGED)) {
      upset.add(favourite);
    } else {
      upset.remove(favourite);
    }
  }
}
