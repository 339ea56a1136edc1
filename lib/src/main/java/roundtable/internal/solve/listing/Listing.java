package roundtable.internal.solve.listing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;

/**
 * A script, made ready to run. Each step turns one set of {@link States} into the next. A gate has
 * a place in the states only from the step that computes it to the last that reads it, so runs that
 * differ in nothing else become one state. It is for use within {@link Budget#scratch}.
 */
public final class Listing {
  /** About what it costs to try one value in one state. */
  private static final double SECONDS_PER_TRY = 25e-9;

  private final Script script;
  private final Wiring wiring;
  private final Netlist netlist;
  private final List<Transition> transitions = new ArrayList<>();

  /** By gate of the netlist: the last step that reads it or -1, and its place in a state or -1. */
  private final int[] lastUse;

  private final int[] places;
  private int width = 1;
  private double crowding;

  public Listing(Script script) {
    this.script = script;
    wiring = new Wiring(script.gates, choice -> Objects.requireNonNull(script.stepOf.get(choice)));
    netlist = wiring.netlist;
    script.steps.forEach(step -> transitions.add(new Transition(netlist, step.choice())));
    for (Script.Requirement requirement : script.requirements) {
      for (int test : wiring.consequences(requirement.condition())) {
        if (test != Netlist.TRUE) {
          transitions.get(Math.max(requirement.earliest(), netlist.step(test))).tests.add(test);
        }
      }
    }
    lastUse = new int[netlist.size()];
    places = new int[netlist.size()];
    findUses();
    allocatePlaces();
  }

  private void use(int wire, int step) {
    lastUse[wire >> 1] = Math.max(lastUse[wire >> 1], step);
  }

  private void findUses() {
    Arrays.fill(lastUse, -1);
    for (int step = 0; step < transitions.size(); step++) {
      for (int test : transitions.get(step).tests) {
        use(test, step);
      }
      for (Node node : script.steps.get(step).read()) {
        use(wiring.wire(node), step);
      }
    }
    for (int gate = netlist.size() - 1; gate > 0; gate--) {
      if (lastUse[gate] >= 0) {
        for (int wire : netlist.part(gate).wires()) {
          use(wire, netlist.part(gate).step());
        }
      }
    }
    for (int gate = 1; gate < netlist.size(); gate++) {
      if (lastUse[gate] >= 0) {
        transitions.get(netlist.part(gate).step()).gates.add(gate);
      }
    }
  }

  /** Place 0 always holds false. */
  private void allocatePlaces() {
    Arrays.fill(places, 1, places.length, -1);
    BitSet taken = new BitSet();
    taken.set(0);
    for (int step = 0; step < transitions.size(); step++) {
      Transition transition = transitions.get(step);
      for (Node bit : script.steps.get(step).supplied()) {
        if (wiring.has(bit) && lastUse[wiring.wire(bit) >> 1] >= 0) {
          place(wiring.wire(bit) >> 1, taken);
        }
      }
      transition.gates.removeIf(gate -> places[gate] >= 0);
      transition.freed.forEach(taken::clear);
      for (int gate : transition.gates) {
        if (lastUse[gate] > step) {
          place(gate, taken);
        }
      }
      crowding += Math.pow(taken.cardinality(), 2);
    }
  }

  private void place(int gate, BitSet taken) {
    places[gate] = taken.nextClearBit(0);
    taken.set(places[gate]);
    width = Math.max(width, Rows.wordsFor(places[gate] + 1));
    transitions.get(lastUse[gate]).freed.add(places[gate]);
  }

  /**
   * Some step has at least two to this power of states: so many choices are kept and still free.
   */
  private int fewestBits() {
    PriorityQueue<Integer> keptUntil = new PriorityQueue<>();
    int most = 0;
    for (int step = 0; step < transitions.size(); step++) {
      Transition transition = transitions.get(step);
      transition.gates.stream()
          .filter(gate -> netlist.part(gate).kind() == Netlist.Kind.INPUT)
          .map(gate -> lastUse[gate])
          .max(Comparator.naturalOrder())
          .ifPresent(keptUntil::add);
      while (!keptUntil.isEmpty() && (keptUntil.peek() <= step || !transition.tests.isEmpty())) {
        keptUntil.remove();
      }
      most = Math.max(most, keptUntil.size());
    }
    return most;
  }

  /**
   * Grows with the number of values that states hold. Of two orders, the less crowded is better.
   */
  double crowding() {
    return crowding;
  }

  /** Runs the script on states with so many labels, all 0 at first. False if no run is left. */
  public boolean run(int labels, boolean weighted) {
    return run(labels, weighted, null);
  }

  /** If there is a graph, the steps are added to it. */
  boolean run(int labels, boolean weighted, @Nullable RunGraph graph) {
    Budget.foresee(Math.pow(2, fewestBits()) * SECONDS_PER_TRY);
    Budget.count("listings", 1);
    transitions.forEach(transition -> transition.prepare(places, width));
    double tries = transitions.stream().mapToDouble(Transition::tries).sum();
    long[] values = new long[netlist.size()];
    States states = new States(width, labels, weighted);
    int start = states.add(new long[width + labels]);
    if (weighted) {
      states.addWeight(start, BigInteger.ONE);
    }
    for (int step = 0; step < transitions.size() && states.size() > 0; step++) {
      Budget.foresee(states.size() * tries * SECONDS_PER_TRY);
      Script.Visitor visitor = script.steps.get(step).visitor();
      if (visitor != null) {
        states = replace(states, visitor.visit(new Snapshot(states, this::column)));
      }
      Transition transition = transitions.get(step);
      if (step + 1 < transitions.size()
          ? !transition.isIdle()
          : visitor == null || !transition.tests.isEmpty()) {
        states = replace(states, transition.apply(states, values, graph));
      }
      tries -= transition.tries();
      Budget.peak("peak states", states.size());
      Budget.detail(
          "listing " + states.size() + " states, step " + step + " of " + transitions.size());
    }
    return states.size() > 0;
  }

  private static States replace(States old, States next) {
    if (!next.equals(old)) {
      old.close();
    }
    return next;
  }

  private int column(Node node) {
    return wiring.has(node) ? 2 * places[wiring.wire(node) >> 1] + (wiring.wire(node) & 1) : -2;
  }
}
