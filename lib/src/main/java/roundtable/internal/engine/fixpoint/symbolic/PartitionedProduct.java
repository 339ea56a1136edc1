package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;

/**
 * A conjunction in clusters, ordered so that each quantified variable goes as early as it can. The
 * whole conjunction is never built.
 */
final class PartitionedProduct {
  static final int CLUSTER_NODES = 2000;

  /** A conjunct that outlives every scope, and the variables that it reads. */
  record Part(Bdd function, BitSet support, int size) {
    static Part of(Bdd function) {
      return new Part(function.keep(), function.support(), function.size());
    }
  }

  private final BddManager bdds;
  private final List<Bdd> clusters = new ArrayList<>();
  private final List<BitSet> schedule = new ArrayList<>();

  /** {@code given} has the variables of the sets that it will be applied to. */
  PartitionedProduct(BddManager bdds, List<Part> parts, BitSet given, BitSet quantified) {
    this(bdds, ordered(parts, given, quantified), quantified);
  }

  /** Takes the parts in the order in which they come. */
  PartitionedProduct(BddManager bdds, List<Part> parts, BitSet quantified) {
    this.bdds = bdds;
    List<BitSet> supports = new ArrayList<>();
    int size = 0;
    for (Part part : parts) {
      int merged = clusters.isEmpty() || size + part.size() >= CLUSTER_NODES ? -1 : merge(part);
      if (merged < 0) {
        clusters.add(part.function().keep());
        supports.add(new BitSet());
      }
      size = merged < 0 ? part.size() : merged;
      supports.get(supports.size() - 1).or(part.support());
    }
    BitSet left = (BitSet) quantified.clone();
    for (int i = supports.size() - 1; i >= 0; i--) {
      BitSet here = supports.get(i);
      here.and(left);
      left.andNot(here);
      schedule.add(0, here);
    }
    clusters.add(0, bdds.constant(true).keep());
    schedule.add(0, left);
  }

  /** The new size of the last cluster; -1 if that would be too large, and it is left alone. */
  private int merge(Part part) {
    int last = clusters.size() - 1;
    return bdds.within(
        () -> {
          Bdd merged = clusters.get(last).and(part.function());
          int size = merged.size();
          if (size >= CLUSTER_NODES) {
            return -1;
          }
          clusters.set(last, merged.keep()).release();
          return size;
        });
  }

  /** Orders the parts greedily: the next is that which frees most variables and adds fewest. */
  private static List<Part> ordered(List<Part> parts, BitSet given, BitSet quantified) {
    List<Part> left = new ArrayList<>(parts);
    List<int[]> reads = new ArrayList<>();
    parts.forEach(part -> reads.add(part.support().stream().toArray()));
    int[] readers = new int[parts.stream().mapToInt(p -> p.support().length()).max().orElse(0)];
    parts.forEach(part -> part.support().stream().forEach(variable -> readers[variable]++));
    BitSet present = (BitSet) given.clone();
    List<Part> order = new ArrayList<>();
    while (!left.isEmpty()) {
      Budget.poll();
      int best = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < left.size(); i++) {
        double gain = 0;
        for (int variable : reads.get(i)) {
          gain += quantified.get(variable) ? 1.0 / readers[variable] : 0;
          gain -= present.get(variable) ? 0 : 1;
        }
        if (gain > most) {
          best = i;
          most = gain;
        }
      }
      for (int variable : reads.remove(best)) {
        readers[variable]--;
        present.set(variable);
      }
      order.add(left.remove(best));
    }
    return order;
  }

  /** The set and all the parts, with the quantified variables gone. */
  Bdd apply(Bdd set) {
    return Objects.requireNonNull(apply(set, Integer.MAX_VALUE));
  }

  /** Null if a step on the way has more nodes than this. */
  @Nullable Bdd apply(Bdd set, int most) {
    Bdd result = set.keep();
    for (int i = 0; i < clusters.size() && !result.isFalse(); i++) {
      int at = i;
      result = result.update(before -> before.andExists(clusters.get(at), schedule.get(at)));
      if (most < Integer.MAX_VALUE && result.size() > most) {
        result.release();
        return null;
      }
    }
    return result.drop();
  }

  void release() {
    clusters.forEach(Bdd::release);
  }
}
