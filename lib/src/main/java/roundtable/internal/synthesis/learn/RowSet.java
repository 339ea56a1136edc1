package roundtable.internal.synthesis.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.LongBinaryOperator;

/** An immutable set of the rows of a table of examples. */
final class RowSet {
  private final long[] words;

  private RowSet(long[] words) {
    this.words = words;
  }

  static RowSet of(int count, IntPredicate member) {
    long[] words = new long[(count + Long.SIZE - 1) / Long.SIZE];
    for (int row = 0; row < count; row++) {
      if (member.test(row)) {
        words[row / Long.SIZE] |= 1L << row;
      }
    }
    return new RowSet(words);
  }

  private RowSet with(RowSet other, LongBinaryOperator operator) {
    long[] result = new long[words.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = operator.applyAsLong(words[i], other.words[i]);
    }
    return new RowSet(result);
  }

  RowSet and(RowSet other) {
    return with(other, (a, b) -> a & b);
  }

  RowSet or(RowSet other) {
    return with(other, (a, b) -> a | b);
  }

  RowSet xor(RowSet other) {
    return with(other, (a, b) -> a ^ b);
  }

  RowSet minus(RowSet other) {
    return with(other, (a, b) -> a & ~b);
  }

  /** Those of these rows that are in the other set, or else those that are not. */
  RowSet side(RowSet other, boolean inside) {
    return inside ? and(other) : minus(other);
  }

  boolean contains(int row) {
    return (words[row / Long.SIZE] & 1L << row) != 0;
  }

  int common(RowSet other) {
    int count = 0;
    for (int i = 0; i < words.length; i++) {
      count += Long.bitCount(words[i] & other.words[i]);
    }
    return count;
  }

  int size() {
    return common(this);
  }

  boolean isEmpty() {
    return !meets(this, true);
  }

  /** Whether one of these rows is on that side of the other set. */
  boolean meets(RowSet other, boolean inside) {
    long flip = inside ? 0 : -1;
    for (int i = 0; i < words.length; i++) {
      if ((words[i] & (other.words[i] ^ flip)) != 0) {
        return true;
      }
    }
    return false;
  }

  BitSet toBitSet() {
    return BitSet.valueOf(words);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RowSet rows && Arrays.equals(words, rows.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }
}
