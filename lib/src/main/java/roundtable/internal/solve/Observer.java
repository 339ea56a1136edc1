package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.Pads;
import roundtable.internal.solve.view.View;

/** Someone with one view of the possible runs: an agent at a time, or a group that pools views. */
public final class Observer {
  private record Reduction(Set<Choice> kept, boolean weighted) {}

  private final Solver solver;
  private final Circuit circuit;
  private final Node possible;

  private final View view;
  private final Set<Choice> candidates;
  private final Map<Reduction, View> reduced = new HashMap<>();

  public Observer(Solver solver, List<Node> observed, Node possible) {
    this.solver = solver;
    this.circuit = solver.planner().circuit();
    this.possible = possible;
    this.candidates = solver.uses(Optimisation.PADS) ? Pads.candidates(observed) : new HashSet<>();
    BitSet tied = solver.planner().supports().of(possible).choices();
    candidates.removeIf(choice -> tied.get(choice.id()));
    this.view = view(observed, !candidates.isEmpty());
  }

  private View view(List<Node> rows, boolean keepSums) {
    return new View(rows, solver.uses(Optimisation.SHRINK), keepSums, solver.planner().supports());
  }

  public int size() {
    return view.all().size();
  }

  /**
   * The view without the pads that these facts do not read. With {@code weighted}, for
   * probabilities, only uniform bits are pads, since XOR with a biased bit leaks information.
   */
  public View reducedFor(List<Node> facts, boolean weighted) {
    if (candidates.isEmpty()) {
      Budget.peak("view size", view.all().size());
      return view;
    }
    Set<Choice> kept = new HashSet<>(Cone.of(facts).choices());
    kept.removeIf(choice -> !candidates.contains(choice));
    return reduced.computeIfAbsent(
        new Reduction(kept, weighted),
        key -> Budget.stage("reducing views", () -> withoutPads(kept, weighted)));
  }

  private View withoutPads(Set<Choice> kept, boolean weighted) {
    Predicate<Choice> free =
        c -> candidates.contains(c) && !kept.contains(c) && !(weighted && c.bias() != null);
    View left = view(Pads.eliminate(view.all(), free, circuit), false);
    Budget.peak("view size", left.all().size());
    return left;
  }

  /** Whether the fact's gates show it to be a function of the view. False is always safe. */
  public boolean isPlain(Node fact) {
    return fact.isConstant() || view.isDetermined(fact) || view.hasRow(fact);
  }

  /** Where the fact holds on every possible run with the same view. */
  public Node knows(Node fact) {
    return knows(fact, false);
  }

  /** Where the fact has the same value on every possible run with the same view. */
  public Node knowsWhether(Node fact) {
    return knows(fact, true);
  }

  private Node knows(Node fact, boolean whether) {
    View left = isPlain(fact) ? null : reducedFor(List.of(fact), false);
    if (left == null || left.hasRow(fact)) {
      return whether ? Node.TRUE : fact;
    }
    return Budget.stage("projecting", () -> solver.knows(left, fact, possible, whether));
  }

  /** Says that {@link #knows} will be asked of this fact, so that a second core can start. */
  public void expect(Node fact) {
    if (!isPlain(fact)) {
      View left = reducedFor(List.of(fact), false);
      if (!left.hasRow(fact)) {
        solver.expect(left, fact, possible);
      }
    }
  }

  /** Where the probability of the fact, given the view, is at least the bound, or above it. */
  public Node likely(Node fact, Fraction bound, boolean strict) {
    View left = reducedFor(List.of(fact), true);
    if (isPlain(fact) || left.hasRow(fact)) {
      int least = strict ? 1 : 0;
      return circuit.ite(
          fact,
          Node.of(Fraction.ONE.compareTo(bound) >= least),
          Node.of(Fraction.ZERO.compareTo(bound) >= least));
    }
    return new ModelCounter(solver)
        .likely(Problem.ofKnowledge(left, fact, possible), bound, strict);
  }

  /** The entropy of the secret given the view, in bits. */
  public double uncertainty(List<Node> secret) {
    return new ModelCounter(solver).entropy(secret, reducedFor(secret, true), possible);
  }

  /** The possible runs that look like this one, as far as it matters to these nodes. */
  public Node lookalikes(Assignment run, List<Node> facts, boolean weighted) {
    List<Node> conditions = new ArrayList<>(List.of(possible));
    reducedFor(facts, weighted).all().forEach(row -> conditions.add(row.notIf(!run.holds(row))));
    return circuit.and(conditions);
  }

  /**
   * The run that looks like the given one, satisfies the condition, and is closest to it in the
   * order of choices. There must be one.
   */
  public Assignment twin(Assignment run, Node condition) {
    List<Node> differences = view.all().stream().map(row -> row.notIf(run.holds(row))).toList();
    Set<Choice> tied = Cone.of(List.of(condition, possible)).choices();
    Set<Choice> pads =
        Pads.find(differences, choice -> candidates.contains(choice) && !tied.contains(choice));
    // Choices are fixed in their order, so only pads after all other choices are solved for last.
    List<Choice> others = new ArrayList<>(tied);
    Cone.of(differences).choices().stream()
        .filter(choice -> !pads.contains(choice))
        .forEach(others::add);
    others.removeIf(choice -> choice.rank().phase() == Choice.Phase.OPTION);
    if (!others.isEmpty()) {
      Choice last = Collections.max(others);
      pads.removeIf(pad -> pad.compareTo(last) < 0);
    }
    Pads late = new Pads(differences, pads::contains, circuit);
    Node wanted = circuit.and(List.of(possible, condition, circuit.or(late.residue()).not()));
    Map<Choice.Rank, Long> values = new HashMap<>(solver.smallest(wanted, run).values());
    late.rebuild(values);
    return new Assignment(values);
  }
}
