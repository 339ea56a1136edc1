package roundtable.internal.solve.counting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;

/**
 * A function of how many bits of a block are true, and of a few bits that are singled out, which
 * may be in the block or not. A <em>setting</em> gives these their values, the first in its lowest
 * bit.
 *
 * @param counts for each setting, the counts at which the function is true
 */
public record CountFunction(BitBlock block, List<Choice> singled, List<BitSet> counts) {
  /** The setting is of these bits, which include its own. */
  BitSet at(List<Choice> bits, int setting) {
    int own = 0;
    for (int i = 0; i < singled.size(); i++) {
      own |= (setting >> bits.indexOf(singled.get(i)) & 1) << i;
    }
    return counts.get(own);
  }

  CountFunction not() {
    List<BitSet> flipped = new ArrayList<>();
    for (BitSet set : counts) {
      BitSet copy = (BitSet) set.clone();
      copy.flip(0, block.size() + 1);
      flipped.add(copy);
    }
    return new CountFunction(block, singled, flipped);
  }

  /** The one bit that it singles out, if that is in the block. */
  @Nullable Choice soleMember() {
    return singled.size() == 1 && block.has(singled.get(0)) ? singled.get(0) : null;
  }

  /** Whether it can be true when some singled bits are fixed, and so many of the other members. */
  public boolean allows(Map<Choice, Long> fixed, int ones, int zeros) {
    int others = block.size() - block.ones(singled, -1);
    for (int setting = 0; setting < counts.size(); setting++) {
      boolean agrees = true;
      for (int i = 0; i < singled.size(); i++) {
        long value = setting >> i & 1;
        agrees &= fixed.getOrDefault(singled.get(i), value) == value;
      }
      int base = block.ones(singled, setting);
      int least = counts.get(setting).nextSetBit(base + ones);
      if (agrees && least >= 0 && least <= base + others - zeros) {
        return true;
      }
    }
    return false;
  }

  /** The first run on which it is true, with each bit's preferred value first. */
  public Map<Choice.Rank, Long> smallest(Assignment preferred) {
    TreeSet<Choice> bits = new TreeSet<>(block.members());
    bits.addAll(singled);
    Map<Choice, Long> fixed = new HashMap<>();
    Map<Choice.Rank, Long> values = new HashMap<>();
    int ones = 0;
    int zeros = 0;
    for (Choice bit : bits) {
      int value = (int) preferred.value(bit);
      int counted = singled.contains(bit) ? 0 : 1;
      fixed.put(bit, (long) value);
      if (!allows(fixed, ones + counted * value, zeros + counted * (1 - value))) {
        value = 1 - value;
      }
      fixed.put(bit, (long) value);
      values.put(bit.rank(), (long) value);
      ones += counted * value;
      zeros += counted * (1 - value);
    }
    return values;
  }
}
