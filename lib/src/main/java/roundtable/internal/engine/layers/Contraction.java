package roundtable.internal.engine.layers;

import java.math.BigInteger;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import roundtable.internal.budget.Budget;
import roundtable.internal.solve.listing.Rows;
import roundtable.internal.solve.listing.States;

/**
 * Merges the worlds of a layer that are bisimilar: in the same state, and with each viewer
 * considering alike worlds. No formula tells them apart, now or after any further ticks.
 */
final class Contraction {
  private final States worlds;
  private final List<Viewer> viewers;

  /** For each viewer and each of its information sets, the worlds in it. */
  private final List<int[][]> members = new ArrayList<>();

  /** Worlds of one colour have not been told apart yet. */
  private final int[] colours;

  /** For each viewer and each of its information sets, a number for the colours in it. */
  private final int[][] beliefs;

  private Contraction(States worlds, List<Viewer> viewers) {
    this.worlds = worlds;
    this.viewers = viewers;
    this.colours = new int[worlds.size()];
    this.beliefs = new int[viewers.size()][];
    viewers.forEach(viewer -> members.add(members(viewer)));
  }

  /** The merged worlds, labelled with these viewers' beliefs and no others'. */
  static States of(States worlds, List<Viewer> viewers, int labels) {
    Contraction contraction = new Contraction(worlds, viewers);
    contraction.refine();
    return contraction.merged(labels);
  }

  private int[][] members(Viewer viewer) {
    int[] sizes = new int[Objects.requireNonNull(viewer.sets).rows.size()];
    for (int world = 0; world < worlds.size(); world++) {
      sizes[worlds.label(world, viewer.label)]++;
    }
    int[][] sets = new int[sizes.length][];
    Arrays.setAll(sets, set -> new int[sizes[set]]);
    for (int world = 0; world < worlds.size(); world++) {
      int set = worlds.label(world, viewer.label);
      sets[set][--sizes[set]] = world;
    }
    return sets;
  }

  private void refine() {
    int count = recolour(worlds.gateWords(), worlds::read);
    for (int before = -1; count != before; ) {
      for (int viewer = 0; viewer < beliefs.length; viewer++) {
        Map<Object, Integer> numbers = new HashMap<>();
        beliefs[viewer] =
            Arrays.stream(members.get(viewer))
                .mapToInt(set -> numbers.computeIfAbsent(contents(set), key -> numbers.size()))
                .toArray();
      }
      before = count;
      // A lone viewer considers only worlds in which it believes the same.
      count = viewers.size() <= 1 ? count : recolour(1 + viewers.size(), this::describe);
    }
  }

  private interface Description {
    void write(int world, long[] words);
  }

  private void describe(int world, long[] words) {
    words[0] = colours[world];
    for (int viewer = 0; viewer < beliefs.length; viewer++) {
      words[viewer + 1] = beliefs[viewer][worlds.label(world, viewers.get(viewer).label)];
    }
  }

  /** Gives worlds with the same description the same colour, and returns the number of colours. */
  private int recolour(int width, Description description) {
    Budget.poll();
    long[] words = new long[width];
    try (Rows distinct = new Rows(width)) {
      for (int world = 0; world < colours.length; world++) {
        description.write(world, words);
        colours[world] = distinct.add(words);
      }
      return distinct.size();
    }
  }

  /** The colours in an information set, and their odds if those matter. */
  private Object contents(int[] set) {
    if (worlds.isWeighted()) {
      Map<Integer, BigInteger> odds = new HashMap<>();
      Arrays.stream(set)
          .forEach(world -> odds.merge(colours[world], worlds.weight(world), BigInteger::add));
      BigInteger unit = odds.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
      odds.replaceAll((colour, weight) -> weight.divide(unit));
      return odds;
    }
    int[] sorted = new int[set.length];
    for (int i = 0; i < set.length; i++) {
      sorted[i] = colours[set[i]];
    }
    Arrays.sort(sorted);
    int distinct = 0;
    for (int colour : sorted) {
      if (distinct == 0 || sorted[distinct - 1] != colour) {
        sorted[distinct++] = colour;
      }
    }
    return IntBuffer.wrap(sorted, 0, distinct);
  }

  /** Sets that are merged have weights in the same proportions, and so has their sum. */
  private States merged(int labels) {
    States merged = worlds.blank();
    long[] words = new long[worlds.gateWords() + labels];
    for (int world = 0; world < worlds.size(); world++) {
      worlds.read(world, words);
      Arrays.fill(words, worlds.gateWords(), words.length, 0);
      for (int viewer = 0; viewer < beliefs.length; viewer++) {
        int label = viewers.get(viewer).label;
        words[worlds.gateWords() + label] = beliefs[viewer][worlds.label(world, label)];
      }
      int into = merged.add(words);
      if (worlds.isWeighted()) {
        merged.addWeight(into, worlds.weight(world));
      }
    }
    for (int viewer = 0; viewer < beliefs.length; viewer++) {
      Objects.requireNonNull(viewers.get(viewer).sets).believe(beliefs[viewer]);
    }
    Budget.count("bisimilar worlds merged", worlds.size() - merged.size());
    return merged;
  }
}
