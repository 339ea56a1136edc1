package roundtable.internal.engine.layers;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.layers.OpenUnrolling.Question;
import roundtable.internal.ir.Modality;
import roundtable.internal.solve.listing.Snapshot;
import roundtable.internal.solve.listing.States;

/** A viewer's information sets, and the one that each world of a layer is in. */
record Partition(InformationSets sets, IntUnaryOperator setOf) {
  private static final int DOUBTED = 0;

  private int count() {
    return sets.rows.size();
  }

  static IntPredicate where(Node node, Snapshot layer) {
    return node.isTrue() ? world -> true : layer.where(node);
  }

  /**
   * The sets of the first partition in which the question's answer is yes. If the members of a
   * group vary, each partition has such sets, and they count in the worlds where its agent is a
   * member.
   */
  static List<BitSet> answer(Question question, List<Partition> partitions, Snapshot layer) {
    Partition own = partitions.get(0);
    List<IntPredicate> facts = question.facts().stream().map(layer::where).toList();
    BitSet worlds = new BitSet();
    IntStream.range(0, layer.states().size())
        .filter(where(question.left(), layer))
        .forEach(worlds::set);
    if (question.term().modality == Modality.COMMON) {
      List<IntPredicate> membership =
          question.membership().stream().map(node -> where(node, layer)).toList();
      return common(partitions, membership, facts.get(0), worlds)
          .subList(0, Math.max(1, question.term().membership().size()));
    }
    BitSet no =
        switch (question.term().modality) {
          case KNOWS -> own.meeting(facts.get(0).negate(), worlds);
          case KNOWS_VALUE -> own.mixed(facts, worlds);

          case AT_LEAST_LIKELY ->
              own.unlikely(facts.get(0), question.term().bound, 0, worlds, layer.states());
          case MORE_LIKELY ->
              own.unlikely(facts.get(0), question.term().bound, 1, worlds, layer.states());
          case COMMON,
              EX,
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
    return List.of(no);
  }

  /** The sets that have one of these worlds. */
  private BitSet meeting(IntPredicate some, BitSet worlds) {
    Budget.poll();
    BitSet met = new BitSet();
    for (int world = worlds.nextSetBit(0); world >= 0; world = worlds.nextSetBit(world + 1)) {
      if (some.test(world)) {
        met.set(setOf.applyAsInt(world));
      }
    }
    return met;
  }

  /** The sets in which one of the facts has both values. */
  private BitSet mixed(List<IntPredicate> facts, BitSet worlds) {
    BitSet mixed = new BitSet();
    for (IntPredicate fact : facts) {
      BitSet both = meeting(fact, worlds);
      both.and(meeting(fact.negate(), worlds));
      mixed.or(both);
    }
    return mixed;
  }

  /** The sets in which the fact's probability, compared with the bound, is below the least sign. */
  private BitSet unlikely(
      IntPredicate fact, Fraction bound, int least, BitSet worlds, States weights) {
    BigInteger[] excess = new BigInteger[count()];
    Arrays.fill(excess, BigInteger.ZERO);
    BigInteger against = bound.numerator().negate();
    BigInteger favour = bound.denominator().add(against);
    for (int world = worlds.nextSetBit(0); world >= 0; world = worlds.nextSetBit(world + 1)) {
      int set = setOf.applyAsInt(world);
      excess[set] =
          excess[set].add(weights.weight(world).multiply(fact.test(world) ? favour : against));
    }
    BitSet unlikely = new BitSet();
    IntStream.range(0, count()).filter(set -> excess[set].signum() < least).forEach(unlikely::set);
    return unlikely;
  }

  /**
   * For each partition, the sets from which no chain of sets leads to a world where the fact is
   * false. A set has only the worlds in which its agent is a member.
   */
  private static List<BitSet> common(
      List<Partition> partitions, List<IntPredicate> membership, IntPredicate fact, BitSet worlds) {
    // The sets of all partitions are numbered in a row, after a number for all that is doubted.
    int[] first = new int[partitions.size() + 1];
    first[0] = DOUBTED + 1;
    for (int i = 0; i < partitions.size(); i++) {
      first[i + 1] = first[i] + partitions.get(i).count();
    }
    int[] parents = IntStream.range(0, first[partitions.size()]).toArray();
    for (int world = worlds.nextSetBit(0); world >= 0; world = worlds.nextSetBit(world + 1)) {
      if (world % 4096 == 0) {
        Budget.poll();
      }
      int joined = fact.test(world) ? -1 : root(parents, DOUBTED);
      for (int i = 0; i < partitions.size(); i++) {
        if (membership.get(i).test(world)) {
          int root = root(parents, first[i] + partitions.get(i).setOf.applyAsInt(world));
          joined = joined < 0 ? root : joined;
          parents[root] = joined;
        }
      }
    }
    List<BitSet> believing = new ArrayList<>();
    for (int i = 0; i < partitions.size(); i++) {
      BitSet sets = new BitSet();
      for (int set = first[i]; set < first[i + 1]; set++) {
        sets.set(set - first[i], root(parents, set) != root(parents, DOUBTED));
      }
      believing.add(sets);
    }
    return believing;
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
