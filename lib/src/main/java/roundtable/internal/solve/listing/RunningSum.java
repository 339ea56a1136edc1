package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The weights of the true operands of a threshold, added up in binary step by step, up to a cap.
 */
final class RunningSum {
  /** The bits, lowest first, are all false once it is full. The weight to come is the rest. */
  private record Total(List<Integer> bits, int full, long rest) {}

  private final Netlist netlist;
  private final NavigableMap<Integer, Total> byStep = new TreeMap<>();

  RunningSum(Netlist netlist, int[] operands, List<Long> weights, long cap) {
    this.netlist = netlist;
    List<Integer> order = new ArrayList<>();
    long rest = 0;
    for (int i = 0; i < operands.length; i++) {
      order.add(i);
      rest += weights.get(i);
    }
    order.sort(Comparator.comparingInt(i -> netlist.step(operands[i])));
    int width = Long.SIZE - Long.numberOfLeadingZeros(cap);
    List<Integer> bits = new ArrayList<>(Collections.nCopies(width, Netlist.FALSE));
    int full = Netlist.FALSE;
    byStep.put(-1, new Total(List.copyOf(bits), full, rest));
    for (int at = 0; at < order.size(); at++) {
      int operand = operands[order.get(at)];
      long weight = weights.get(order.get(at));
      full = netlist.or(full, add(bits, operand, Math.min(weight, cap)));
      rest -= weight;
      int step = netlist.step(operand);
      if (at + 1 == order.size() || netlist.step(operands[order.get(at + 1)]) > step) {
        full = netlist.or(full, atLeast(bits, cap));
        int open = full ^ 1;
        bits.replaceAll(bit -> netlist.and(bit, open));
        byStep.put(step, new Total(List.copyOf(bits), full, rest));
      }
    }
  }

  /** Adds the weight where the operand is true, and returns the last carry. */
  private int add(List<Integer> bits, int operand, long weight) {
    int carry = Netlist.FALSE;
    for (int i = 0; i < bits.size(); i++) {
      int addend = (weight >> i & 1) != 0 ? operand : Netlist.FALSE;
      int half = netlist.xor(bits.get(i), addend);
      int next = netlist.or(netlist.and(bits.get(i), addend), netlist.and(half, carry));
      bits.set(i, netlist.xor(half, carry));
      carry = next;
    }
    return carry;
  }

  private int atLeast(List<Integer> bits, long bound) {
    int result = Netlist.TRUE;
    for (int i = 0; i < bits.size(); i++) {
      result =
          (bound >> i & 1) != 0
              ? netlist.and(bits.get(i), result)
              : netlist.or(bits.get(i), result);
    }
    return result;
  }

  private int reaches(Total total, long bound) {
    return bound <= 0 ? Netlist.TRUE : netlist.or(total.full, atLeast(total.bits, bound));
  }

  /** Whether the sum has reached a bound, which is at most the cap, by this step. */
  int hasReached(long bound, int step) {
    return reaches(byStep.floorEntry(step).getValue(), bound);
  }

  /** Whether the operands that come after this step could still take it to the bound. */
  int canReach(long bound, int step) {
    Total total = byStep.floorEntry(step).getValue();
    return reaches(total, bound - total.rest);
  }
}
