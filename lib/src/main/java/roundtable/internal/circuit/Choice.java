package roundtable.internal.circuit;

import java.math.BigInteger;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;

/** One free decision of a run, with a value from 0 to size - 1. */
public final class Choice implements Comparable<Choice> {
  /** Where a choice comes in the order by which the smallest run is picked. */
  public record Rank(Phase phase, int time, long position) {
    /** When it is made: 0 at the start, and then each time and each tick in turn. */
    public int moment() {
      return phase == Phase.INITIAL ? 0 : 2 * time + (phase == Phase.FRESH ? 1 : 2);
    }
  }

  public enum Phase {
    INITIAL,
    DRAWN,
    FRESH,

    /** Which of several equal options gave a value. It is no part of the run, so it comes last. */
    OPTION
  }

  private final int id;
  private final long size;
  private final Rank rank;
  private final @Nullable Fraction bias;

  Choice(int id, long size, Rank rank, @Nullable Fraction bias) {
    this.id = id;
    this.size = size;
    this.rank = rank;
    this.bias = bias;
  }

  /** Counts from 0 within a circuit. */
  public int id() {
    return id;
  }

  public long size() {
    return size;
  }

  /** The number of bits in its largest value. */
  public int width() {
    return Long.SIZE - Long.numberOfLeadingZeros(size - 1);
  }

  public Rank rank() {
    return rank;
  }

  /** The probability of 1 for a biased coin; null if all values are equally likely. */
  public @Nullable Fraction bias() {
    return bias;
  }

  /** A weight in proportion to the probability of the value. */
  public BigInteger weight(long value) {
    if (bias == null) {
      return BigInteger.ONE;
    }
    return value == 1 ? bias.numerator() : bias.denominator().subtract(bias.numerator());
  }

  /** The widths of the choices, added up. */
  public static long bits(Collection<Choice> choices) {
    return choices.stream().mapToLong(Choice::width).sum();
  }

  @Override
  public int compareTo(Choice other) {
    int order = rank.phase.compareTo(other.rank.phase);
    order = order != 0 ? order : Integer.compare(rank.time, other.rank.time);
    order = order != 0 ? order : Long.compare(rank.position, other.rank.position);
    return order != 0 ? order : Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
