package roundtable.internal.engine.layers;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.engine.layers.OpenUnrolling.Question;
import roundtable.internal.solve.listing.Snapshot;
import roundtable.internal.solve.listing.States;

/** A viewer's information sets, and the one that each world of a layer is in. */
record Partition(InformationSets sets, IntUnaryOperator setOf) {
  private int count() {
    return sets.rows.size();
  }

  /** The sets of the first partition in which the question's answer is yes. */
  static BitSet answer(Question question, List<Partition> partitions, Snapshot layer) {
    Partition own = partitions.get(0);
    List<IntPredicate> facts = question.facts().stream().map(layer::where).toList();
    int worlds = layer.states().size();
    BitSet no =
        switch (question.term().modality) {
          case KNOWS -> own.meeting(facts.get(0).negate(), worlds);
          case KNOWS_VALUE -> own.mixed(facts, worlds);
          case COMMON -> reaching(partitions, facts.get(0).negate(), worlds);
          case AT_LEAST_LIKELY ->
              own.unlikely(facts.get(0), question.term().bound, 0, layer.states());
          case MORE_LIKELY -> own.unlikely(facts.get(0), question.term().bound, 1, layer.states());
          case EX,
              EU,
              EG,
              SOME_PATH,
              PATH_NEXT,
              PATH_UNTIL,
              FORCE_NEXT,
              FORCE_ALWAYS,
              FORCE_UNTIL,
              EVERYWHERE ->
              throw new OpenUnrolling.Unsuitable();
        };
    no.flip(0, own.count());
    return no;
  }

  /** The sets that have one of these worlds. */
  private BitSet meeting(IntPredicate some, int worlds) {
    Budget.poll();
    BitSet met = new BitSet();
    for (int world = 0; world < worlds; world++) {
      if (some.test(world)) {
        met.set(setOf.applyAsInt(world));
      }
    }
    return met;
  }

  /** The sets in which one of the facts has both values. */
  private BitSet mixed(List<IntPredicate> facts, int worlds) {
    BitSet mixed = new BitSet();
    for (IntPredicate fact : facts) {
      BitSet both = meeting(fact, worlds);
      both.and(meeting(fact.negate(), worlds));
      mixed.or(both);
    }
    return mixed;
  }

  /** The sets in which the fact's probability, compared with the bound, is below the least sign. */
  private BitSet unlikely(IntPredicate fact, Fraction bound, int least, States worlds) {
    BigInteger[] excess = new BigInteger[count()];
    Arrays.fill(excess, BigInteger.ZERO);
    BigInteger against = bound.numerator().negate();
    BigInteger favour = bound.denominator().add(against);
    for (int world = 0; world < worlds.size(); world++) {
      int set = setOf.applyAsInt(world);
      excess[set] =
          excess[set].add(worlds.weight(world).multiply(fact.test(world) ? favour : against));
    }
    BitSet unlikely = new BitSet();
    IntStream.range(0, count()).filter(set -> excess[set].signum() < least).forEach(unlikely::set);
    return unlikely;
  }

  /** The sets of the first partition from which a chain of sets leads to one of these worlds. */
  private static BitSet reaching(List<Partition> partitions, IntPredicate some, int worlds) {
    Partition own = partitions.get(0);
    int[] parents = IntStream.range(0, own.count()).toArray();
    for (Partition other : partitions.subList(1, partitions.size())) {
      Budget.poll();
      // For each of the other's sets, one of the first partition's that it overlaps, plus one.
      int[] overlaps = new int[other.count()];
      for (int world = 0; world < worlds; world++) {
        int set = other.setOf.applyAsInt(world);
        int root = root(parents, own.setOf.applyAsInt(world));
        if (overlaps[set] > 0) {
          parents[root] = root(parents, overlaps[set] - 1);
        }
        overlaps[set] = root + 1;
      }
    }
    BitSet roots = new BitSet();
    own.meeting(some, worlds).stream().forEach(set -> roots.set(root(parents, set)));
    BitSet reaching = new BitSet();
    IntStream.range(0, own.count())
        .filter(set -> roots.get(root(parents, set)))
        .forEach(reaching::set);
    return reaching;
  }

  private static int root(int[] parents, int start) {
    int at = start;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
