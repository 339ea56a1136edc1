package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import roundtable.internal.circuit.Node;

/**
 * A gate that is cut: its value is a variable, built up stage by stage. A wire has its own node as
 * its one operand, and is there only to give that node a variable.
 */
final class Accumulator {
  enum Kind {
    XOR,
    AND,
    SUM,
    WIRE
  }

  final int id;
  final Kind kind;
  final List<Node> operands;
  final List<Long> weights;

  /** A sum stops growing here, since no gate asks for more. */
  long cap = 1;

  /** For each step that adds to it, the indices of the operands that it adds. */
  final SortedMap<Integer, List<Integer>> parts = new TreeMap<>();

  /** The variables of the running value after each part, lowest bit first. The last is final. */
  final List<int[]> copies = new ArrayList<>();

  Accumulator(int id, Kind kind, List<Node> operands, List<Long> weights) {
    this.id = id;
    this.kind = kind;
    this.operands = operands;
    this.weights = weights;
  }

  int width() {
    return Long.SIZE - Long.numberOfLeadingZeros(cap);
  }

  int[] result() {
    return copies.get(copies.size() - 1);
  }
}
