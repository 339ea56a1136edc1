package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.ModularPads;
import roundtable.internal.solve.view.Pads;
import roundtable.internal.solve.view.Situation;
import roundtable.internal.solve.view.Tallies;
import roundtable.internal.solve.view.View;

/** Someone with one view of the possible runs: an agent at a time, or a group that pools views. */
public final class Observer {
  private record Reduction(Set<Choice> kept, boolean weighted) {}

  /** A view without some pads, and what is possible without them. */
  private record Reduced(View view, Node possible) {}

  private final Solver solver;
  private final Circuit circuit;
  private final Possible possible;
  private final Reduced whole;
  private final View view;

  /** The bits that may be pads under XOR. */
  private final Set<Choice> keys;

  private final @Nullable ModularPads sums;
  private final Map<Reduction, Reduced> reduced = new HashMap<>();
  private final IdentityHashMap<Reduced, Reduced> plainer = new IdentityHashMap<>();

  public Observer(Solver solver, List<Node> observed, Node runs) {
    this(solver, observed, runs, null);
  }

  /** An observer {@code alike} has the same observations of other runs, and may lend its view. */
  public Observer(Solver solver, List<Node> observed, Node runs, @Nullable Observer alike) {
    this.solver = solver;
    this.circuit = solver.planner().circuit();
    this.possible = solver.split(runs);
    this.keys = solver.uses(Optimisation.PADS) ? Pads.candidates(observed) : new HashSet<>();
    if (!keys.isEmpty()) {
      keys.addAll(Pads.candidates(possible.linear()));
    }
    keys.removeIf(choice -> possible.tied().get(choice.id()));
    boolean lends = alike != null && alike.keys.isEmpty() == keys.isEmpty();
    this.view = alike != null && lends ? alike.view : view(observed, !keys.isEmpty());
    this.whole = new Reduced(view, runs);
    this.sums =
        solver.uses(Optimisation.MODULAR)
            ? ModularPads.of(circuit, observed, view, possible::conjuncts)
            : null;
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
    return reduce(facts, weighted).view;
  }

  private Reduced reduce(List<Node> facts, boolean weighted) {
    if (keys.isEmpty() && sums == null && circuit.shuffles().isEmpty()) {
      Budget.peak("view size", view.all().size());
      return whole;
    }
    Set<Choice> kept = new HashSet<>(Cone.of(facts).choices());
    kept.removeIf(
        choice ->
            !keys.contains(choice)
                && choice.rank().phase() != Choice.Phase.OPTION
                && (sums == null || !sums.candidates().contains(choice)));
    return reduced.computeIfAbsent(
        new Reduction(kept, weighted),
        key -> Budget.stage("reducing views", () -> withoutPads(kept, weighted)));
  }

  /** Null if the fact turns out to be a function of the view. */
  private @Nullable Reduced reduceFor(Node fact, boolean weighted) {
    if (isPlain(fact)) {
      return null;
    }
    Reduced left = plainer.computeIfAbsent(reduce(List.of(fact), weighted), this::withGiveAways);
    return left.view.hasRow(fact) || left.view.isDetermined(fact) ? null : left;
  }

  private Reduced withGiveAways(Reduced left) {
    List<Node> rows =
        new ArrayList<>(
            solver.uses(Optimisation.GIVE_AWAYS) ? solver.giveAways().bits(left.view) : List.of());
    if (rows.isEmpty()) {
      return left;
    }
    rows.addAll(left.view.all());
    return new Reduced(view(rows, false), left.possible);
  }

  private Reduced withoutPads(Set<Choice> kept, boolean weighted) {
    List<Node> rows = view.all();
    Possible runs = possible;
    if (sums != null && !kept.containsAll(sums.candidates())) {
      Set<Choice> pads = new HashSet<>(sums.candidates());
      pads.removeAll(kept);
      Situation left = sums.without(pads);
      rows = left.rows();
      runs = Possible.of(left.conditions(), solver.planner());
    }
    BitSet tied = runs.tied();
    Predicate<Choice> free =
        c ->
            keys.contains(c)
                && !kept.contains(c)
                && !tied.get(c.id())
                && !(weighted && c.bias() != null);
    Situation left = Pads.eliminate(new Situation(rows, runs.linear()), free, circuit);
    View shrunk =
        view(
            solver.uses(Optimisation.TALLIES)
                ? Tallies.replaceShuffles(left.rows(), whole.possible, kept, circuit)
                : left.rows(),
            false);
    Budget.peak("view size", shrunk.all().size());
    boolean same = runs.equals(possible) && left.conditions().equals(possible.linear());
    return new Reduced(
        shrunk,
        same
            ? whole.possible
            : circuit.and(circuit.and(runs.rest()), circuit.and(left.conditions())));
  }

  /** Whether the fact's gates show it to be a function of the view. False is always safe. */
  public boolean isPlain(Node fact) {
    return fact.isConstant()
        || view.isDetermined(fact)
        || view.hasRow(fact)
        || (sums != null && sums.determines(fact));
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
    Reduced left = reduceFor(fact, false);
    if (left == null) {
      return whether ? Node.TRUE : fact;
    }
    return Budget.stage("projecting", () -> solver.knows(left.view, fact, left.possible, whether));
  }

  /** Says that {@link #knows} will be asked of this fact, so that a second core can start. */
  public void expect(Node fact) {
    Reduced left = reduceFor(fact, false);
    if (left != null) {
      solver.expect(left.view, fact, left.possible);
    }
  }

  /** Where the probability of the fact, given the view, is at least the bound, or above it. */
  public Node likely(Node fact, Fraction bound, boolean strict) {
    Reduced left = reduceFor(fact, true);
    if (left == null) {
      int least = strict ? 1 : 0;
      return circuit.ite(
          fact,
          Node.of(Fraction.ONE.compareTo(bound) >= least),
          Node.of(Fraction.ZERO.compareTo(bound) >= least));
    }
    return new ModelCounter(solver)
        .likely(Problem.ofKnowledge(left.view, fact, left.possible), bound, strict);
  }

  /** The entropy of the secret given the view, in bits. */
  public double uncertainty(List<Node> secret) {
    Reduced left = reduce(secret, true);
    return new ModelCounter(solver).entropy(secret, left.view, left.possible);
  }

  /** The possible runs that look like this one, as far as it matters to these nodes. */
  public Node lookalikes(Assignment run, List<Node> facts, boolean weighted) {
    Reduced left = reduce(facts, weighted);
    List<Node> conditions = new ArrayList<>(List.of(left.possible));
    left.view.all().forEach(row -> conditions.add(row.notIf(!run.holds(row))));
    return circuit.and(conditions);
  }

  /**
   * The run that looks like the given one, satisfies the condition, and is closest to it in the
   * order of choices. There must be one.
   */
  public Assignment twin(Assignment run, Node condition) {
    return new TwinSearch(solver, run, condition).among(view, possible, keys, sums);
  }
}
