package roundtable.internal.solve.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.listing.Rows;
import roundtable.internal.solve.view.View;

/**
 * A question of knowledge in which the members of a block are alike, but for a few that are singled
 * out. The others are all seen, or all hidden. A world is a setting of the few, and a count.
 */
public final class CountedView {
  private final BitBlock block;
  private final List<Choice> singled;
  private final CountFunction fact;
  private final CountFunction possible;
  private final List<CountFunction> rows;
  private final List<BitBlock.Family> families;
  private final Set<Choice> visible;
  private final boolean othersSeen;

  private CountedView(
      List<Choice> singled,
      CountFunction fact,
      CountFunction possible,
      List<CountFunction> rows,
      List<BitBlock.Family> families,
      Set<Choice> visible,
      boolean othersSeen) {
    this.block = fact.block();
    this.singled = singled;
    this.fact = fact;
    this.possible = possible;
    this.rows = rows;
    this.families = families;
    this.visible = visible;
    this.othersSeen = othersSeen;
  }

  /** Null if the question singles out too many bits. */
  public static @Nullable CountedView of(
      BitBlock block, View view, Node factNode, Node possibleNode) {
    CountFunction fact = block.of(factNode);
    CountFunction possible = fact == null ? null : block.of(possibleNode);
    if (fact == null || possible == null) {
      return null;
    }
    List<CountFunction> rows = new ArrayList<>();
    for (Node node : view.rows()) {
      CountFunction row = block.of(node);
      if (row == null) {
        return null;
      }
      rows.add(row);
    }
    List<Choice> seen = new ArrayList<>();
    List<Choice> hidden = new ArrayList<>();
    block
        .members()
        .forEach(member -> (view.visible().contains(member) ? seen : hidden).add(member));
    boolean othersSeen = seen.size() >= hidden.size();
    Set<Choice> singled = new TreeSet<>(othersSeen ? hidden : seen);
    singled.addAll(fact.singled());
    singled.addAll(possible.singled());
    List<Integer> apart = new ArrayList<>();
    List<BitBlock.Family> families = block.families(rows, row -> 1, othersSeen, singled, apart);
    return singled.size() > BitBlock.MOST_SINGLED
        ? null
        : new CountedView(
            List.copyOf(singled),
            fact,
            possible,
            apart.stream().map(rows::get).toList(),
            families,
            view.visible(),
            othersSeen);
  }

  /** Where the fact is known, or whether it holds is. */
  public Node knows(boolean whether) {
    int others = block.size() - block.ones(singled, -1);
    int[][] viewOf = new int[1 << singled.size()][others + 1];
    BitSet mayHold = new BitSet();
    BitSet doubts = new BitSet();
    try (Rows views = new Rows(1 + Rows.wordsFor(rows.size() + 2 * families.size()))) {
      for (int setting = 0; setting < viewOf.length; setting++) {
        number(setting, views, viewOf[setting]);
        BitSet holds = fact.at(singled, setting);
        int base = block.ones(singled, setting);
        for (int ones = 0; ones <= others; ones++) {
          if (viewOf[setting][ones] >= 0) {
            (holds.get(base + ones) ? mayHold : doubts).set(viewOf[setting][ones]);
          }
        }
      }
    }
    if (whether) {
      doubts.and(mayHold);
    }
    List<Node> bySetting = new ArrayList<>();
    for (int setting = 0; setting < viewOf.length; setting++) {
      BitSet knows = new BitSet();
      BitSet matter = new BitSet();
      int base = block.ones(singled, setting);
      for (int ones = 0; ones <= others; ones++) {
        if (viewOf[setting][ones] >= 0) {
          matter.set(base + ones);
          knows.set(base + ones, !doubts.get(viewOf[setting][ones]));
        }
      }
      bySetting.add(block.gate(knows, matter));
    }
    return block.select(singled, bySetting);
  }

  /**
   * For each count of the other members, the number of the world's view; -1 if it is impossible.
   */
  private void number(int setting, Rows views, int[] viewOf) {
    long seenBits = 0;
    for (int i = 0; i < singled.size(); i++) {
      seenBits |= visible.contains(singled.get(i)) ? setting & 1 << i : 0;
    }
    List<BitSet> observed = rows.stream().map(row -> row.at(singled, setting)).toList();
    BitSet exists = possible.at(singled, setting);
    int base = block.ones(singled, setting);
    long[] view = new long[views.width()];
    for (int ones = 0; ones < viewOf.length; ones++) {
      int count = base + ones;
      Arrays.fill(view, 0);
      view[0] = (othersSeen ? (long) ones << BitBlock.MOST_SINGLED : 0) | seenBits;
      int column = Long.SIZE;
      for (BitSet row : observed) {
        set(view, column++, row.get(count));
      }
      // A family's rows show its value for a true member and for a false one, if there is one.
      for (BitBlock.Family family : families) {
        set(view, column++, ones > 0 && family.counts().get(1).get(count));
        set(view, column++, ones < viewOf.length - 1 && family.counts().get(0).get(count));
      }
      viewOf[ones] = exists.get(count) ? views.add(view) : -1;
    }
  }

  private static void set(long[] words, int column, boolean value) {
    words[column >> 6] |= value ? 1L << column : 0;
  }
}
