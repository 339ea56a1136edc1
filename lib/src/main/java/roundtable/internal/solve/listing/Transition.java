package roundtable.internal.solve.listing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;

/**
 * One step of a listing. It evaluates its gates for each state and each value of its choice, on 64
 * states at a time: one in each bit, or lane, of a long.
 */
final class Transition {
  /** A diagram with more nodes than this for each lane is followed from its root instead. */
  private static final int NODES_PER_LANE = 4;

  /** The gates that it computes, the wires that must be true, and the places that it clears. */
  final List<Integer> gates = new ArrayList<>();

  final List<Integer> tests = new ArrayList<>();
  final List<Integer> freed = new ArrayList<>();

  private final Netlist netlist;
  private final @Nullable Choice choice;
  private @Nullable Alternatives alternatives;
  private Netlist.Part[] parts = {};
  private int[] computed = {};
  private int[] required = {};
  private int[] places = {};

  /** By word of a state: the gates that are read from it, and those that are written to it. */
  private int[][] loads = {};

  private int[][] stores = {};

  Transition(Netlist netlist, @Nullable Choice choice) {
    this.netlist = netlist;
    this.choice = choice;
  }

  void prepare(int[] placesOfGates, int width) {
    places = placesOfGates;
    computed = new int[gates.size()];
    parts = new Netlist.Part[computed.length];
    required = new int[tests.size()];
    Set<Integer> read = new HashSet<>();
    List<Gate.Atom> atoms = new ArrayList<>();
    for (int i = 0; i < required.length; i++) {
      required[i] = tests.get(i);
      read.add(required[i] >> 1);
    }
    Arrays.sort(required);
    for (int i = computed.length - 1; i >= 0; i--) {
      computed[i] = gates.get(i);
      parts[i] = netlist.part(computed[i]);
      read.remove(computed[i]);
      for (int wire : parts[i].wires()) {
        read.add(wire >> 1);
      }
      Gate.Atom atom = parts[i].atom();
      if (atom != null) {
        atoms.add(atom);
      }
    }
    loads = byWord(read, width);
    stores = byWord(gates, width);
    alternatives = choice == null ? null : new Alternatives(choice, atoms);
  }

  private int[][] byWord(Collection<Integer> some, int width) {
    int[] counts = new int[width];
    for (int gate : some) {
      if (places[gate] >= 0) {
        counts[places[gate] >> 6]++;
      }
    }
    int[][] grouped = new int[width][];
    Arrays.setAll(grouped, word -> new int[counts[word]]);
    for (int gate : some) {
      if (places[gate] >= 0) {
        grouped[places[gate] >> 6][--counts[places[gate] >> 6]] = gate;
      }
    }
    return grouped;
  }

  long tries() {
    return alternatives == null ? 1 : alternatives.count();
  }

  /** Whether it would leave the states as they are. */
  boolean isIdle() {
    return gates.isEmpty() && tests.isEmpty() && freed.isEmpty();
  }

  /** The values are room for one long for each gate of the netlist. */
  States apply(States from, long[] values, @Nullable RunGraph graph) {
    States to = from.blank();
    int @Nullable [] edges = graph == null ? null : graph.addLayer(alternatives, from.size());
    Batch batch = new Batch(from, to, values, edges);
    for (int first = 0; first < from.size(); first += Long.SIZE) {
      batch.expand(first, Math.min(Long.SIZE, from.size() - first));
    }
    return to;
  }

  /** The work on up to 64 states. */
  private final class Batch {
    private final States from;
    private final States to;
    private final long[] values;
    private final int @Nullable [] edges;
    private final long[] kept;
    private final long[] row;
    private final long[] block = new long[Long.SIZE];

    /** By word: the stored gates' lanes for the value before, and then the bits of each lane. */
    private final long[][] before = new long[stores.length][];

    private final long[][] written = new long[stores.length][];

    /** The state that each lane led to, for the last value that it survived. */
    private final int[] targets = new int[Long.SIZE];

    Batch(States from, States to, long[] values, int @Nullable [] edges) {
      this.from = from;
      this.to = to;
      this.values = values;
      this.edges = edges;
      row = new long[from.rows.width()];
      kept = new long[row.length];
      Arrays.fill(kept, -1);
      for (int place : freed) {
        kept[place >> 6] &= ~(1L << place);
      }
      for (int word = 0; word < stores.length; word++) {
        before[word] = new long[stores[word].length];
        written[word] = new long[stores[word].length == 0 ? 0 : Long.SIZE];
      }
    }

    void expand(int first, int count) {
      load(first, count);
      long current = 0;
      for (long index = 0; index < tries(); index++) {
        if (index % 64 == 0) {
          Budget.poll();
        }
        long live =
            survivors(
                alternatives == null ? 0 : alternatives.value(index), -1L >>> (Long.SIZE - count));
        if (live != 0) {
          // A lane for which the value made no difference leads where it led before.
          current &= ~changes();
          addStates(first, live & ~current);
          current |= live;
          if (edges != null || to.isWeighted()) {
            link(first, live, index);
          }
        }
      }
    }

    private void load(int first, int count) {
      for (int word = 0; word < loads.length; word++) {
        if (loads[word].length > 0) {
          for (int lane = 0; lane < count; lane++) {
            block[lane] = from.rows.word(first + lane, word);
          }
          transpose(block);
          for (int gate : loads[word]) {
            values[gate] = block[places[gate] & 63];
          }
        }
      }
    }

    private long at(int wire) {
      return values[wire >> 1] ^ -(wire & 1);
    }

    /** The lanes that pass the tests. Each test is made as soon as it can be, to spare the rest. */
    private long survivors(long value, long lanes) {
      long live = lanes;
      int done = 0;
      for (int i = 0; i < required.length && live != 0; i++) {
        done = evaluate(done, required[i] >> 1, value, live);
        live &= at(required[i]);
      }
      if (live != 0) {
        evaluate(done, Integer.MAX_VALUE, value, live);
      }
      return live;
    }

    /** Goes on from a position up to a gate, and returns the next position. */
    private int evaluate(int start, int lastGate, long value, long live) {
      int i = start;
      for (; i < parts.length && computed[i] <= lastGate; i++) {
        Netlist.Part part = parts[i];
        int[] wires = part.wires();
        Netlist.Kind kind = part.kind();
        if (kind == Netlist.Kind.AND) {
          values[computed[i]] = at(wires[0]) & at(wires[1]);
        } else if (kind == Netlist.Kind.XOR) {
          values[computed[i]] = at(wires[0]) ^ at(wires[1]);
        } else if (kind == Netlist.Kind.INPUT) {
          values[computed[i]] = Objects.requireNonNull(part.atom()).holdsFor(value) ? -1 : 0;
        } else {
          values[computed[i]] = lookUp(Objects.requireNonNull(part.diagram()), wires, live);
        }
      }
      return i;
    }

    private long lookUp(Diagram diagram, int[] wires, long live) {
      if (diagram.size() <= NODES_PER_LANE * Long.bitCount(live)) {
        long[] below = new long[diagram.size()];
        below[1] = -1;
        for (int node = 2; node < below.length; node++) {
          long test = at(wires[diagram.variable(node)]);
          below[node] = (test & below[diagram.high(node)]) | (~test & below[diagram.low(node)]);
        }
        return below[diagram.root()];
      }
      return follow(diagram, diagram.root(), wires, live);
    }

    /** Those of the lanes that lead from the node to true. Lanes travel together while they can. */
    private long follow(Diagram diagram, int start, int[] wires, long among) {
      long result = 0;
      long lanes = among;
      int node = start;
      while (node > 1) {
        long high = lanes & at(wires[diagram.variable(node)]);
        if (high == lanes) {
          node = diagram.high(node);
        } else {
          result |= high == 0 ? 0 : follow(diagram, diagram.high(node), wires, high);
          lanes &= ~high;
          node = diagram.low(node);
        }
      }
      return node == 1 ? result | lanes : result;
    }

    /** The lanes in which a stored gate differs from what it was for the value before. */
    private long changes() {
      long changed = 0;
      for (int word = 0; word < stores.length; word++) {
        for (int i = 0; i < stores[word].length; i++) {
          changed |= before[word][i] ^ values[stores[word][i]];
          before[word][i] = values[stores[word][i]];
        }
      }
      return changed;
    }

    private void addStates(int first, long lanes) {
      for (int word = 0; word < stores.length && lanes != 0; word++) {
        if (stores[word].length > 0) {
          Arrays.fill(written[word], 0);
          for (int gate : stores[word]) {
            written[word][places[gate] & 63] = values[gate];
          }
          transpose(written[word]);
        }
      }
      for (long left = lanes; left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        for (int word = 0; word < row.length; word++) {
          row[word] = from.rows.word(first + lane, word) & kept[word];
          if (word < written.length && written[word].length > 0) {
            row[word] |= written[word][lane];
          }
        }
        targets[lane] = to.add(row);
      }
    }

    private void link(int first, long lanes, long index) {
      BigInteger weight = alternatives == null ? BigInteger.ONE : alternatives.weight(index);
      for (long left = lanes; left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        if (edges != null) {
          edges[(int) ((first + lane) * tries() + index)] = targets[lane] + 1;
        }
        if (to.isWeighted()) {
          to.addWeight(targets[lane], from.weight(first + lane).multiply(weight));
        }
      }
    }
  }

  /** Swaps bit j of word i with bit i of word j, by swapping ever smaller blocks. */
  private static void transpose(long[] square) {
    long low = 0xFFFFFFFFL;
    for (int span = 32; span > 0; span >>= 1, low ^= low << span) {
      for (int i = 0; i < Long.SIZE; i = (i + span + 1) & ~span) {
        long swapped = ((square[i] >>> span) ^ square[i + span]) & low;
        square[i] ^= swapped << span;
        square[i + span] ^= swapped;
      }
    }
  }
}
