package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.bdd.NodeCapExceeded;
import roundtable.internal.bdd.Sifting;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.solve.plan.Optimisation;

/**
 * One way to find a machine's reachable states: an order of variables, and whether the transition
 * relation is built once for all states, or anew for each layer.
 */
final class Attempt {
  /** What all attempts on a machine share. */
  record Task(Machine machine, @Nullable Choice scheduler, Predicate<Optimisation> enabled) {}

  private static final int GROWTH = 4;

  /** At first, one function of a relation for all states may have this share of the cap. */
  private static final int FUNCTIONS_PER_CAP = 64;

  /** After this many layers, a relation for all states is tried again, with a larger share. */
  private static final int FIRST_LAYERS = 12;

  private static final int SHARE_GROWTH = 32;

  /** The relations of all layers together may have this many nodes for each one of the cap. */
  private static final int BUILT_PER_CAP = 16;

  /** The first order that sifting finds gets this many times the cap of the one it came from. */
  private static final int TRUST = 16;

  /**
   * The reached states are large once they have this many nodes, some more for each bit, and half
   * as many as the relation on top.
   */
  private static final int LARGE = 1000;

  private static final int LARGE_PER_BIT = 16;

  /**
   * Sifting costs about nodes times bits. It may have this much, and more as the search goes on.
   */
  private static final long FREE_SIFTING = 4_000_000;

  private static final int SIFTING_PER_NODE_SEEN = 32;

  /** A new order must make the reached states this many times smaller to be worth a new start. */
  private static final double GAIN = 1.5;

  private final Task task;
  private final Supplier<List<Choice>> order;
  private final boolean thresholds;
  private long cap;
  private boolean byLayers;

  /** In the first run, the most nodes of one function for all states. */
  private long largest;

  /** The depth at which the first run by layers gives way to a relation for all states. */
  private long lastLayer = FIRST_LAYERS;

  private boolean hasRun;
  private boolean fromSifting;

  /** The reached states are sifted once they have more nodes than this. */
  private long siftAbove;

  /** The layers that the attempt which proposed this one had found. */
  private List<Function<StateVariables, Bdd>> inherited = List.of();

  private @Nullable Attempt proposal;
  private int depth;
  private int size;

  Attempt(Task task, Supplier<List<Choice>> order, long cap) {
    this.task = task;
    this.order = order;
    this.cap = cap;
    this.thresholds = uses(Optimisation.THRESHOLDS);
    this.largest = thresholds ? cap / FUNCTIONS_PER_CAP : 0;
  }

  private boolean uses(Optimisation optimisation) {
    return task.enabled().test(optimisation);
  }

  long cap() {
    return cap;
  }

  boolean hasRun() {
    return hasRun;
  }

  /** How many layers and sweeps the last run got through. */
  int depth() {
    return depth;
  }

  /** The nodes of the states that the last run reached. */
  int size() {
    return size;
  }

  /** A variant that promises to do better than the last run did, if there is one. */
  @Nullable Attempt takeProposal() {
    Attempt taken = proposal;
    proposal = null;
    return taken;
  }

  /** Returns null if it gives up. It then has a larger cap for its next run. */
  @Nullable Exploration run() {
    List<Choice> choices = order.get();
    BddManager bdds = new BddManager((int) Math.min(2 * Choice.bits(choices), Integer.MAX_VALUE));
    boolean mayGoByLayers = !hasRun && !byLayers && !fromSifting && uses(Optimisation.FRONTIER);
    StateVariables variables = new StateVariables(bdds, choices, thresholds);
    variables.limit(
        mayGoByLayers ? largest : Long.MAX_VALUE, byLayers ? cap * BUILT_PER_CAP : Long.MAX_VALUE);
    depth = 0;
    Exploration done;
    try {
      bdds.cap(cap);
      done = search(bdds, variables);
    } catch (NodeCapExceeded | StateVariables.TooLarge tooBig) {
      done = null;
      if (mayGoByLayers && depth == 0) {
        proposeOtherKind().inherited = inherited;
      }
    }
    if (done == null) {
      bdds.close();
      hasRun = true;
      cap *= GROWTH;
    } else {
      bdds.cap(Long.MAX_VALUE);
      variables.limit(Long.MAX_VALUE, Long.MAX_VALUE);
    }
    return done;
  }

  /** The two kinds of relation take turns, since layers cost more the deeper the states go. */
  private Attempt proposeOtherKind() {
    Attempt other = new Attempt(task, order, cap);
    other.byLayers = !byLayers;
    other.largest = byLayers ? Math.min(cap, largest * SHARE_GROWTH) : largest;
    other.lastLayer = byLayers ? lastLayer * GROWTH : lastLayer;
    proposal = other;
    return other;
  }

  private @Nullable Exploration search(BddManager bdds, StateVariables variables) {
    Transitions transitions = new Transitions(bdds, variables, task.machine());
    if (!byLayers) {
      transitions.build();
    }
    variables.allowAnySize();
    List<Bdd> first = new ArrayList<>();
    inherited.forEach(layer -> first.add(bdds.kept(() -> layer.apply(variables))));
    Layers layers =
        new Layers(bdds, transitions, first.isEmpty() ? List.of(transitions.initial()) : first);
    variables.forget();
    Choice scheduler = byLayers || !uses(Optimisation.CHAINING) ? null : task.scheduler();
    long bits = transitions.bitsOfState();
    Chaining chaining = null;
    Bdd reached = layers.union();
    depth = layers.count();
    for (long seen = 0; ; seen += size, depth++) {
      size = reached.size();
      boolean large = !thresholds || size > LARGE + LARGE_PER_BIT * bits + transitions.size() / 2;
      if (large) {
        bdds.expectLongWork();
      }
      if (large
          && size > siftAbove
          && uses(Optimisation.SIFTING)
          && (size + transitions.size()) * bits <= FREE_SIFTING + SIFTING_PER_NODE_SEEN * seen
          && proposesOrder(reached, transitions, variables, layers)) {
        return null;
      } else if (large && chaining == null && scheduler != null) {
        chaining = new Chaining(bdds, transitions, scheduler, reached);
      } else if (byLayers && !hasRun && !fromSifting && depth >= lastLayer) {
        proposeOtherKind().inherited = layers.found().stream().map(variables::portable).toList();
        return null;
      } else if (byLayers) {
        variables.restrictTo(layers.last());
        transitions.build();
        Budget.count("relations built for one layer", 1);
      }
      boolean more = chaining == null ? layers.extend() : chaining.sweep();
      reached = chaining == null ? layers.union() : chaining.reached();
      if (!more) {
        break;
      }
    }
    Budget.peak("depth of the state space", layers.count());
    Bdd reachable = reached.keep();
    if (byLayers) {
      variables.restrictTo(reachable);
      transitions.build();
    }
    transitions.careFor(reachable);
    return new Exploration(bdds, variables, transitions, layers, reachable);
  }

  /** The relation is sifted too, or a variable that decides each step might sink to the bottom. */
  private boolean proposesOrder(
      Bdd reached, Transitions transitions, StateVariables variables, Layers layers) {
    List<Diagram> sample = new ArrayList<>(transitions.export());
    sample.add(0, reached.export());
    Sifting.Result<Choice> sifted =
        Budget.stage("sifting", () -> Sifting.of(sample, v -> variables.bit(v).choice()));
    Set<Choice> moved = new HashSet<>(sifted.order());
    Iterator<Choice> next = sifted.order().iterator();
    List<Choice> present = order.get();
    List<Choice> better =
        present.stream().map(choice -> moved.contains(choice) ? next.next() : choice).toList();
    if (thresholds ? sifted.after() * GAIN >= sifted.before() : better.equals(present)) {
      siftAbove = (long) GROWTH * size;
      return false;
    }
    Budget.count("orders improved by sifting", 1);
    Attempt variant = new Attempt(task, () -> better, fromSifting ? cap : cap * TRUST);
    variant.byLayers = byLayers;
    variant.fromSifting = true;
    // The threshold rises with each new order, so that they cannot follow each other for ever.
    variant.siftAbove = 2L * size;
    variant.inherited = layers.found().stream().map(variables::portable).toList();
    proposal = variant;
    siftAbove = Long.MAX_VALUE;
    return true;
  }
}
