package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;

/**
 * The steps of a listing as a graph in layers. Its paths from end to end are the runs that are
 * left.
 */
final class RunGraph {
  private static final long MOST_EDGES = 1 << 30;

  private static final class Layer {
    final @Nullable Alternatives alternatives;
    final int states;
    final int tries;

    /** For each state and alternative, the next state plus one, or 0 if there is none. */
    final int[] edges;

    /** The alternatives that are still allowed. */
    int first;

    int last;
    BitSet reached = new BitSet();
    BitSet useful = new BitSet();

    Layer(@Nullable Alternatives alternatives, int states, int tries) {
      this.alternatives = alternatives;
      this.states = states;
      this.tries = tries;
      this.edges = new int[states * tries];
      this.last = tries - 1;
    }
  }

  private final List<Layer> layers = new ArrayList<>();

  /** Returns the edges, for the caller to fill in. */
  int[] addLayer(@Nullable Alternatives alternatives, int states) {
    long tries = alternatives == null ? 1 : alternatives.count();
    if (tries > MOST_EDGES / states) {
      throw new Stopped(Stopped.Reason.MEMORY);
    }

    Budget.charge(Integer.BYTES * tries * states);
    Layer layer = new Layer(alternatives, states, (int) tries);
    layers.add(layer);
    return layer.edges;
  }

  /**
   * Fixes the choices in the order of runs, each to its preferred value or else its smallest. That
   * order may differ from the layers'. Fixing a layer outdates what is reached after it and what is
   * useful before it, and each is renewed only as far as the next choice needs.
   */
  Map<Choice.Rank, Long> smallest(Assignment preferred) {
    TreeMap<Choice, Integer> order = new TreeMap<>();
    for (int at = 0; at < layers.size(); at++) {
      Alternatives alternatives = layers.get(at).alternatives;
      if (alternatives != null) {
        order.put(alternatives.choice, at);
      }
    }
    Map<Choice.Rank, Long> values = new HashMap<>();
    if (!layers.isEmpty()) {
      layers.get(0).reached.set(0);
    }
    int reachedTo = 0;
    int usefulFrom = layers.size();
    for (Map.Entry<Choice, Integer> next : order.entrySet()) {
      int at = next.getValue();
      while (reachedTo < at) {
        forward(reachedTo++);
      }
      while (usefulFrom > at + 1) {
        backward(--usefulFrom);
      }
      values.put(next.getKey().rank(), fix(at, preferred.value(next.getKey())));
      reachedTo = at;
      usefulFrom = at + 1;
    }
    return values;
  }

  private long fix(int at, long preferred) {
    Layer layer = layers.get(at);
    Alternatives alternatives = Objects.requireNonNull(layer.alternatives);
    int index = (int) alternatives.indexOf(preferred);
    long value = preferred;
    for (int next = 0; !allows(at, index); next++) {
      index = next;
      value = alternatives.value(index);
    }
    layer.first = index;
    layer.last = index;
    return value;
  }

  private boolean allows(int at, int index) {
    return layers.get(at).reached.stream().anyMatch(state -> leadsOn(at, state, index));
  }

  private boolean leadsOn(int at, int state, int index) {
    Layer layer = layers.get(at);
    int target = layer.edges[state * layer.tries + index] - 1;
    return target >= 0 && (at + 1 == layers.size() || layers.get(at + 1).useful.get(target));
  }

  private void forward(int at) {
    Budget.poll();
    Layer layer = layers.get(at);
    BitSet next = new BitSet();
    for (int state = layer.reached.nextSetBit(0);
        state >= 0;
        state = layer.reached.nextSetBit(state + 1)) {
      for (int index = layer.first; index <= layer.last; index++) {
        int target = layer.edges[state * layer.tries + index] - 1;
        if (target >= 0) {
          next.set(target);
        }
      }
    }
    layers.get(at + 1).reached = next;
  }

  private void backward(int at) {
    Budget.poll();
    Layer layer = layers.get(at);
    layer.useful = new BitSet();
    for (int state = 0; state < layer.states; state++) {
      for (int index = layer.first; index <= layer.last; index++) {
        if (leadsOn(at, state, index)) {
          layer.useful.set(state);
          break;
        }
      }
    }
  }
}
