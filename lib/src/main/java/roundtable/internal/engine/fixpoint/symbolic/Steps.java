package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;
import roundtable.internal.engine.fixpoint.symbolic.PartitionedProduct.Part;

/**
 * Images and preimages under a transition relation. Some inputs may be exposed: a set before a step
 * then holds pairs of a state and values of those inputs.
 */
final class Steps {
  /** After this many calls of {@link #backward}, one joined relation is tried. */
  private static final int STEPS_BEFORE_JOINING = 20;

  private static final int WHOLE_NODES = 100_000;

  /** Two parts are not joined if the product of their sizes is this many times the limit. */
  private static final int PRODUCT_SLACK = 200;

  private final Transitions transitions;
  private final BddManager bdds;
  private final StateVariables variables;
  private final List<Choice> hidden;

  /** The parts of the relation, without the inputs that could be quantified once and for all. */
  private final List<Part> reduced;

  /** Those of the reduced parts that were made here. */
  private final Set<Part> joins = new HashSet<>();

  private final PartitionedProduct forward;
  private @Nullable PartitionedProduct backward;
  private int stepsBack;

  Steps(Transitions transitions, List<Choice> exposed) {
    this.transitions = transitions;
    this.bdds = transitions.bdds;
    this.variables = transitions.variables;
    this.hidden = transitions.inputs.stream().filter(input -> !exposed.contains(input)).toList();
    this.reduced = withoutLocalInputs();
    this.forward = transitions.from(reduced, transitions.with(transitions.inputs, 0));
  }

  void release() {
    joins.forEach(part -> part.function().release());
    forward.release();
  }

  /** Joins the parts that read an input and quantifies it there, wherever that stays small. */
  private List<Part> withoutLocalInputs() {
    List<Part> left = new ArrayList<>(transitions.parts);
    Map<Choice, Long> readers = new HashMap<>();
    for (Choice input : hidden) {
      BitSet bits = variables.set(List.of(input), 0);
      readers.put(input, left.stream().filter(part -> part.support().intersects(bits)).count());
    }
    for (Choice input : hidden.stream().sorted(Comparator.comparing(readers::get)).toList()) {
      BitSet bits = variables.set(List.of(input), 0);
      List<Part> bucket = left.stream().filter(part -> part.support().intersects(bits)).toList();
      Part joined = bucket.isEmpty() ? null : bdds.within(() -> join(bucket, bits));
      if (joined != null) {
        int place = left.indexOf(bucket.get(bucket.size() - 1));
        left.set(place, joined);
        left.removeAll(new HashSet<>(bucket));
        bucket.stream().filter(joins::remove).forEach(part -> part.function().release());
        joins.add(joined);
      }
    }
    return left;
  }

  private @Nullable Part join(List<Part> bucket, BitSet bits) {
    long sizes = bucket.stream().mapToLong(Part::size).sum();
    long most = Math.max(PartitionedProduct.CLUSTER_NODES, sizes);
    Bdd all = bdds.constant(true);
    for (Part part : bucket) {
      if ((long) all.size() * part.size() > PRODUCT_SLACK * most) {
        return null;
      }
      all = all.and(part.function());
      if (all.size() > 2 * most) {
        return null;
      }
    }
    all = all.exists(bits);
    return all.size() > most ? null : Part.of(all);
  }

  /** The states that a step from the set leads to. */
  Bdd forward(Bdd before) {
    return bdds.scoped(() -> forward.apply(before).rename(transitions.toNow));
  }

  /** The reachable states, with the exposed inputs, from which some step leads into the set. */
  Bdd backward(Bdd after) {
    Bdd care = transitions.reachable();
    // Parts that are right in the reachable states alone are at their smallest joined with those.
    if (++stepsBack == (variables.isRestricted() ? 1 : STEPS_BEFORE_JOINING)) {
      joinWithin(care);
    }
    if (backward == null) {
      BitSet given = variables.set(transitions.state, 0);
      given.xor(variables.set(transitions.moving, 0));
      given.or(variables.set(transitions.moving, 1));
      List<Part> simple = reduced.stream().map(part -> simplified(part, care)).toList();
      backward = new PartitionedProduct(bdds, simple, given, transitions.with(hidden, 1));
    }
    PartitionedProduct product = backward;
    return bdds.scoped(() -> product.apply(after.rename(transitions.toNext)).and(care));
  }

  /** Once there is much to do, it pays to try for one relation on the reachable states alone. */
  private void joinWithin(Bdd care) {
    PartitionedProduct all = transitions.from(reduced, variables.set(hidden, 0));
    Part whole =
        bdds.within(
            () -> {
              Bdd steps = care.size() > WHOLE_NODES / 8 ? null : all.apply(care, WHOLE_NODES);
              return steps == null ? null : Part.of(steps);
            });
    all.release();
    if (whole != null) {
      if (backward != null) {
        backward.release();
      }
      backward = new PartitionedProduct(bdds, List.of(whole), variables.set(transitions.moving, 1));
    }
  }

  private Part simplified(Part part, Bdd care) {
    return bdds.within(
        () -> {
          Bdd simpler = part.function().simplify(care);
          return simpler.size() < part.size() ? Part.of(simpler) : part;
        });
  }
}
