package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Gate;

/**
 * Gates of two inputs, each with the step of a listing at which it can be computed. A wire is twice
 * the number of a gate, plus one if it is negated.
 */
final class Netlist {
  static final int FALSE = 0;
  static final int TRUE = 1;

  enum Kind {
    INPUT,
    AND,
    XOR,
    LOOKUP
  }

  /** An input has an atom, unless it is the constant. A lookup has a diagram over its wires. */
  @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
  record Part(
      Kind kind, int step, int[] wires, Gate.@Nullable Atom atom, @Nullable Diagram diagram) {}

  private static final long BYTES_PER_PART = 250;

  private final List<Part> parts = new ArrayList<>();
  private final Map<Long, Integer> known = new HashMap<>();

  Netlist() {
    add(new Part(Kind.INPUT, 0, new int[0], null, null));
  }

  int size() {
    return parts.size();
  }

  Part part(int gate) {
    return parts.get(gate);
  }

  int step(int wire) {
    return parts.get(wire >> 1).step;
  }

  private int add(Part part) {
    if (parts.size() % 1024 == 1023) {
      Budget.charge(1024 * BYTES_PER_PART);
    }
    parts.add(part);
    return 2 * parts.size() - 2;
  }

  int input(Gate.Atom atom, int step) {
    return add(new Part(Kind.INPUT, step, new int[0], atom, null));
  }

  int lookup(Diagram diagram, int[] wires) {
    int step = Arrays.stream(wires).map(this::step).max().orElse(0);
    return add(new Part(Kind.LOOKUP, step, wires, null, diagram));
  }

  int and(int a, int b) {
    if (a > b) {
      return and(b, a);
    } else if (a == FALSE || a == (b ^ 1)) {
      return FALSE;
    }
    return a == TRUE || a == b ? b : binary(Kind.AND, a, b);
  }

  int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  int xor(int a, int b) {
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    int plain = low == high ? FALSE : low == FALSE ? high : binary(Kind.XOR, low, high);
    return plain ^ ((a ^ b) & 1);
  }

  private int binary(Kind kind, int low, int high) {
    // Multiplying by an odd number keeps keys distinct, and spreads their hash codes.
    long key =
        ((long) low << 32 | (long) high << 1 | (kind == Kind.AND ? 0 : 1)) * 0x9E3779B97F4A7C15L;
    Integer wire = known.get(key);
    if (wire == null) {
      wire =
          add(new Part(kind, Math.max(step(low), step(high)), new int[] {low, high}, null, null));
      known.put(key, wire);
    }
    return wire;
  }

  /** Combines the earliest wires first, so that one running value replaces them in the states. */
  int fold(int[] wires, int unit, IntBinaryOperator operator) {
    long[] sorted = new long[wires.length];
    for (int i = 0; i < wires.length; i++) {
      sorted[i] = (long) step(wires[i]) << 32 | wires[i];
    }
    Arrays.sort(sorted);
    int result = unit;
    for (long wire : sorted) {
      result = operator.applyAsInt(result, (int) wire);
    }
    return result;
  }
}
