package roundtable.internal.solve.listing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;

/**
 * The values of a choice that a listing tries, ascending. One stands for all that no gate tests.
 */
final class Alternatives {
  final Choice choice;

  /** Null if every value is tried. */
  private final long @Nullable [] values;

  private final int untested;

  Alternatives(Choice choice, Collection<Gate.Atom> atoms) {
    this.choice = choice;
    TreeSet<Long> tested = new TreeSet<>();
    for (Gate.Atom atom : atoms) {
      if (atom instanceof Gate.Is is) {
        tested.add(is.value());
      }
    }
    long other = 0;
    while (tested.contains(other)) {
      other++;
    }
    boolean all = tested.size() < atoms.size() || other == choice.size();
    tested.add(other);
    values = all ? null : tested.stream().mapToLong(value -> value).toArray();
    untested = all ? -1 : (int) other;
  }

  long count() {
    return values == null ? choice.size() : values.length;
  }

  long value(long index) {
    return values == null ? index : values[(int) index];
  }

  long indexOf(long value) {
    if (values == null) {
      return value;
    }
    int found = Arrays.binarySearch(values, value);
    return found < 0 ? untested : found;
  }

  /** In proportion to the probability of the values that an alternative stands for. */
  BigInteger weight(long index) {
    return index == untested
        ? BigInteger.valueOf(choice.size() - count() + 1)
        : choice.weight(value(index));
  }
}
