package roundtable.internal.engine.layers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Sight;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.solve.listing.Rows;
import roundtable.internal.solve.listing.TruthTable;

/**
 * The sets of worlds of one layer that a viewer cannot tell apart. Each is known by what the viewer
 * sees now and by its <em>belief</em> a tick earlier: a number that alike information sets share.
 * So whatever depends on the set can be written as a gate over the view, in any unrolling.
 */
final class InformationSets {
  private final int time;
  private final List<Sight> sights;
  private final int seenBits;
  private final @Nullable InformationSets before;

  /** For each set, the bits that are seen and then a word with the earlier belief. */
  final Rows rows;

  private int[] beliefs = {};
  private int beliefBits;

  /** The gates for the bits of the belief. They are made for one unrolling only. */
  private final Map<Integer, Node> beliefGates = new HashMap<>();

  InformationSets(Viewer.Scene scene, @Nullable InformationSets before) {
    this.time = scene.time();
    this.sights = scene.sights();
    this.seenBits = scene.nodes().size();
    this.before = before;
    this.rows = new Rows(Rows.wordsFor(seenBits) + 1);
  }

  /** Gives each set its belief. */
  void believe(int[] numbers) {
    beliefs = numbers;
    beliefBits =
        Integer.SIZE - Integer.numberOfLeadingZeros(Arrays.stream(numbers).max().orElse(0));
  }

  /** The runs on which the viewer is in one of these sets. It is exact on the runs that count. */
  Node gate(IntPredicate sets, Unrolling unrolling) {
    int first = Long.SIZE * (rows.width() - 1);
    int[] columns =
        IntStream.concat(
                IntStream.range(0, seenBits),
                IntStream.range(first, first + (before == null ? 0 : before.beliefBits)))
            .toArray();
    return TruthTable.gate(
        unrolling.circuit(),
        rows,
        sets,
        columns,
        column ->
            column < seenBits
                ? seen(column, unrolling)
                : Objects.requireNonNull(before).belief(column - first, unrolling));
  }

  private Node seen(int column, Unrolling unrolling) {
    int left = column;
    for (Sight sight : sights) {
      if (left < sight.width()) {
        return sight.bits(unrolling, time).get(left);
      }
      left -= sight.width();
    }
    throw new IllegalArgumentException("no such column");
  }

  private Node belief(int bit, Unrolling unrolling) {
    Node gate = beliefGates.get(bit);
    if (gate == null) {
      gate = gate(set -> (beliefs[set] >> bit & 1) != 0, unrolling);
      beliefGates.put(bit, gate);
    }
    return gate;
  }
}
