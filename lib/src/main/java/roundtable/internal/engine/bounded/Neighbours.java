package roundtable.internal.engine.bounded;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.InterpretedSystem;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.RotatedTerms;
import roundtable.internal.ir.Rotation;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.plan.Optimisation;

/**
 * Where the model can be turned by a seat, what an agent knows is what its neighbour knows, turned.
 * So one answer passes round the table.
 */
final class Neighbours {
  /** A gate that is right where the guard is true. */
  record Answer(Node gate, Node guard) {}

  /** A formula by its number, at a time. */
  private static long key(int formula, int time) {
    return ((long) formula << 32 | time) * 0x9E3779B97F4A7C15L;
  }

  private final InterpretedSystem system;
  private final Map<Long, Answer> previous = new HashMap<>();
  private final Set<Long> foreseen = new HashSet<>();

  /** The first member of each family that was asked about. The proof waits for a second. */
  private final Map<String, Agent> firstAsked = new HashMap<>();

  private final Set<String> tried = new HashSet<>();
  private @Nullable RotatedTerms terms;
  private @Nullable RotatedGates gates;

  Neighbours(InterpretedSystem system) {
    this.system = system;
  }

  private @Nullable RotatedTerms terms(Term.Modal term) {
    if (terms == null && term.group.size() == 1 && system.solver().uses(Optimisation.ROTATION)) {
      Agent agent = term.group.get(0);
      String family = agent.declaration().name();
      if (!firstAsked.computeIfAbsent(family, key -> agent).equals(agent) && tried.add(family)) {
        Rotation rotation = system.rotations().ofFamily(agent);
        terms = rotation == null ? null : new RotatedTerms(rotation);
        gates = rotation == null ? null : new RotatedGates(system.unrolling(), rotation);
      }
    }
    return terms;
  }

  void note(Term.Modal term, int time, Answer answer) {
    RotatedTerms numbers = terms(term);
    if (numbers != null && numbers.ofNext(term) >= 0) {
      previous.put(key(numbers.ofNext(term), time), answer);
    }
  }

  /** The neighbour's answer, turned; null if there is none. */
  @Nullable Answer recall(Term.Modal term, int time) {
    RotatedTerms numbers = terms(term);
    Answer before = numbers == null ? null : previous.get(key(numbers.of(term), time));
    if (before == null || gates == null) {
      return null;
    }
    Node guard = gates.next(before.guard);
    Node gate = guard == null ? null : gates.next(before.gate);
    return guard == null || gate == null ? null : new Answer(gate, guard);
  }

  /** Notes that the term will be asked, and says whether its neighbour's will have been before. */
  boolean foresee(Term.Modal term, int time) {
    RotatedTerms numbers = terms(term);
    if (numbers == null || numbers.of(term) < 0) {
      return false;
    }
    long own = key(numbers.of(term), time);
    boolean follows = foreseen.contains(own) || previous.containsKey(own);
    foreseen.add(key(numbers.ofNext(term), time));
    return follows;
  }
}
