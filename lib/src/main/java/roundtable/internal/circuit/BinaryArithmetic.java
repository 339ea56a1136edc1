package roundtable.internal.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adders and dividers on unsigned numbers, lowest bit first. */
final class BinaryArithmetic {
  record Division(List<Node> quotient, List<Node> remainder) {}

  private final Circuit circuit;

  BinaryArithmetic(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The offset plus the weights of the true nodes, modulo 2 to the width. */
  List<Node> add(long offset, Map<Node, Long> weights, int width) {
    List<Node> bits = new ArrayList<>();
    Deque<Node> column = new ArrayDeque<>();
    for (int i = 0; i < width; i++) {
      if ((offset >> i & 1) != 0) {
        column.add(Node.TRUE);
      }
      for (Map.Entry<Node, Long> term : weights.entrySet()) {
        if ((term.getValue() >> i & 1) != 0) {
          column.add(term.getKey());
        }
      }
      Deque<Node> carries = new ArrayDeque<>();
      while (column.size() > 1) {
        Node a = column.remove();
        Node b = column.remove();
        Node c = column.isEmpty() ? Node.FALSE : column.remove();
        column.add(circuit.xor(List.of(a, b, c)));
        carries.add(circuit.or(circuit.and(a, b), circuit.and(c, circuit.or(a, b))));
      }
      bits.add(column.isEmpty() ? Node.FALSE : column.remove());
      column = carries;
    }
    return bits;
  }

  List<Node> ite(Node condition, List<Node> then, List<Node> otherwise) {
    List<Node> bits = new ArrayList<>();
    for (int i = 0; i < then.size(); i++) {
      bits.add(circuit.ite(condition, then.get(i), otherwise.get(i)));
    }
    return bits;
  }

  /** Long division by a positive constant. */
  Division divide(List<Node> dividend, long divisor) {
    int width = Long.SIZE - Long.numberOfLeadingZeros(divisor - 1);
    List<Node> quotient = new ArrayList<>(dividend);
    List<Node> remainder = Collections.nCopies(width, Node.FALSE);
    for (int i = dividend.size() - 1; i >= 0; i--) {
      Map<Node, Long> shifted = new HashMap<>(Map.of(dividend.get(i), 1L));
      for (int j = 0; j < width; j++) {
        shifted.merge(remainder.get(j), 2L << j, Long::sum);
      }
      Node fits = circuit.atLeast(shifted, divisor);
      quotient.set(i, fits);
      List<Node> same = add(0, shifted, width);
      remainder = fits.isFalse() ? same : ite(fits, add(-divisor, shifted, width), same);
    }
    return new Division(quotient, remainder);
  }
}
