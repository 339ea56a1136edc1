package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.Portfolio.Favourite;
import roundtable.internal.solve.backend.ExhaustiveBackend;
import roundtable.internal.solve.backend.Solution;
import roundtable.internal.solve.backend.Stages;
import roundtable.internal.solve.backend.TwoCopy;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.plan.Units;
import roundtable.internal.solve.symmetry.Symmetry;
import roundtable.internal.solve.view.Supports;
import roundtable.internal.solve.view.View;

/** Says which ways suit each question, and keeps the answers. */
public final class Solver {
  /** Up to this many hidden bits, a second copy of them is cheaper than planning. */
  private static final int FEW_HIDDEN_BITS = 6;

  private static final int FEW_BITS = 12;
  private static final int BITS_FOR_ONE_STAGE = 24;
  private static final int FEW_CHAINS = 2;

  public final Circuit circuit;
  public final Set<Optimisation> enabled;
  final Supports supports = new Supports();
  private final Symmetry symmetry;
  private final Portfolio deciding;
  private final Portfolio projecting;
  private final Portfolio knowing;
  private final Map<Node, Boolean> satisfiable = new HashMap<>();
  private final Projections projections;
  private @Nullable TwoCopy twoCopy;

  public Solver(Circuit circuit, Set<Optimisation> enabled) {
    this.circuit = circuit;
    this.enabled = enabled;
    this.deciding = new Portfolio(circuit, enabled);
    this.projecting = new Portfolio(circuit, enabled);
    this.knowing = new Portfolio(circuit, enabled);
    this.symmetry = new Symmetry(circuit);
    this.projections = new Projections(enabled);
  }

  /** A solver with the same optimisations. */
  public Solver forCircuit(Circuit other) {
    return new Solver(other, enabled);
  }

  public boolean uses(Optimisation optimisation) {
    return enabled.contains(optimisation);
  }

  private static long bits(Collection<Choice> choices) {
    return choices.stream().mapToLong(Choice::width).sum();
  }

  Symmetry.Restated restate(Problem problem) {
    return uses(Optimisation.SYMMETRY)
        ? Budget.stage("planning", () -> symmetry.restate(problem))
        : new Symmetry.Restated(problem, UnaryOperator.identity());
  }

  private Symmetry.Restated restate(View view, Node fact, Node possible) {
    return uses(Optimisation.SYMMETRY)
        ? Budget.stage("planning", () -> symmetry.restate(view, fact, possible))
        : restate(problem(view, fact, possible));
  }

  Plan plan(Problem problem) {
    return Budget.stage("planning", () -> new Plan(problem, enabled, false));
  }

  public boolean satisfiable(Node node) {
    if (node.isConstant()) {
      return node.isTrue();
    }
    Boolean answer = satisfiable.get(node);
    if (answer == null) {
      answer = Budget.stage("deciding", () -> decide(node));
      satisfiable.put(node, answer);
    }
    return answer;
  }

  private boolean decide(Node node) {
    Cone cone = Cone.of(node);
    Function<TwoCopy, Boolean> whole = plan -> plan.satisfiable(node, cone);
    if (isPlainlyFlat(cone)) {
      return either(
          true,
          cone,
          whole,
          cap -> decide(plan(Problem.satisfying(node)), cap),
          () -> ExhaustiveBackend.satisfiable(node));
    }
    Problem problem = restate(Problem.satisfying(units(node).rest())).problem();
    if (problem.constraint().isConstant()) {
      return problem.constraint().isTrue();
    }
    Boolean answer = satisfiable.get(problem.constraint());
    if (answer != null) {
      Budget.count("answers by symmetry", 1);
      return answer;
    }
    Plan plan = plan(problem);
    answer =
        either(
            plan.chains() <= FEW_CHAINS && plan.steps.size() <= 3,
            cone,
            whole,
            cap -> decide(plan, cap),
            () -> ExhaustiveBackend.satisfiable(node));
    satisfiable.put(problem.constraint(), answer);
    return answer;
  }

  private Units units(Node node) {
    return uses(Optimisation.UNITS) ? Units.propagate(node, circuit) : new Units(Map.of(), node);
  }

  private static boolean decide(Plan plan, long cap) {
    try (Stages stages = new Stages(plan, cap)) {
      return !stages.image().isFalse();
    }
  }

  private boolean isPlainlyFlat(Cone cone) {
    return uses(Optimisation.TWO_COPY)
        && (!uses(Optimisation.STAGES)
            || bits(cone.choices()) <= FEW_BITS
            || cone.choices().size() == 1
            || supports.of(cone).hasFlatTable());
  }

  /**
   * The first assignment that satisfies a satisfiable node: each choice in turn has its preferred
   * value if it still can, and otherwise the smallest that it can.
   */
  public Assignment smallest(Node node, Assignment preferred) {
    Map<Choice.Rank, Long> values = new HashMap<>(preferred.values());
    if (!preferred.holds(node)) {
      Cone cone = Cone.of(node);
      Map<Choice.Rank, Long> found =
          either(
              isPlainlyFlat(cone),
              cone,
              plan -> plan.smallest(node, cone, preferred),
              cap -> {
                Units units = units(node);
                units.fixed().forEach((choice, value) -> values.put(choice.rank(), value));
                Plan plan = plan(Problem.satisfying(units.rest()));
                // The search keeps the set of every step.
                long roomier = Math.max(cap, Math.min(4 * cap, BddManager.room()));
                try (Stages stages = new Stages(plan, roomier)) {
                  return stages.smallest(preferred);
                }
              },
              () -> Objects.requireNonNull(ExhaustiveBackend.smallest(node, preferred)));
      values.putAll(found);
    }
    return new Assignment(values);
  }

  /** The values that the nodes can have together on the runs that satisfy the constraint. */
  public Tuples tuples(List<Node> nodes, Node constraint) {
    List<Node> outputs = nodes.stream().filter(node -> !node.isConstant()).toList();
    return Budget.stage(
        "projecting",
        () ->
            solve(
                new Problem(List.of(), outputs, constraint),
                solution -> new Tuples(nodes, Image.of(solution.image(), solution.plan))));
  }

  /** For questions that need a variable for each output, the plan without cuts is one big stage. */
  public <T> T solve(Problem problem, Function<Solution, T> question) {
    Function<Solution, T> ask =
        solution -> {
          try (solution) {
            return question.apply(solution);
          }
        };
    Set<Choice> choices = Cone.of(problem.roots()).choices();
    Supplier<Plan> whole = () -> Budget.stage("planning", () -> new Plan(problem, enabled, true));
    return projecting.answer(
        new Portfolio.Ways<>(
            cap -> ask.apply(new Stages(whole.get(), cap)),
            cap -> ask.apply(new Stages(plan(problem), cap)),
            () -> ask.apply(new ExhaustiveBackend(whole.get()))),
        bits(choices) <= BITS_FOR_ONE_STAGE ? Favourite.FLAT : Favourite.STAGED,
        ExhaustiveBackend.assignments(choices));
  }

  /** Knowing the fact or, {@code eitherWay}, knowing whether. Exact on possible runs only. */
  Node knows(View view, Node fact, Node possible, boolean eitherWay) {
    Supports.Support ofFact = supports.of(Cone.of(fact));
    List<Choice> hidden = hidden(view, ofFact, possible);
    Function<Function<Plan, Solution>, Node> projected =
        way -> {
          Symmetry.Restated restated = restate(view, fact.positive(), possible);
          Projection projection = projections.get(restated.problem(), way);
          Function<Boolean, Node> knows =
              value ->
                  (value ? projection.knowsTrue() : projection.knowsFalse())
                      .toNode(circuit, restated.back());
          return eitherWay
              ? circuit.or(knows.apply(true), knows.apply(false))
              : knows.apply(!fact.isNegated());
        };
    Favourite favourite =
        bits(hidden) <= FEW_HIDDEN_BITS
            ? Favourite.NEARLY_SEEN
            : suitsTwoCopy(view, ofFact, hidden) ? Favourite.FLAT : Favourite.STAGED;
    return knowing.answer(
        new Portfolio.Ways<>(
            cap -> flat(plan -> plan.knows(view, fact, possible, hidden, eitherWay), cap),
            cap -> projected.apply(plan -> new Stages(plan, cap)),
            () -> projected.apply(ExhaustiveBackend::new)),
        favourite,
        assignments(view, hidden));
  }

  private static long assignments(View view, List<Choice> hidden) {
    return ExhaustiveBackend.assignments(view.visible()) * ExhaustiveBackend.assignments(hidden);
  }

  /** Starts on a projection that will be asked for soon. */
  void expect(View view, Node fact, Node possible) {
    Supports.Support ofFact = supports.of(Cone.of(fact));
    List<Choice> hidden = hidden(view, ofFact, possible);
    if (!suitsTwoCopy(view, ofFact, hidden)
        && knowing.startsWithStages(assignments(view, hidden))) {
      projections.expect(
          restate(view, fact.positive(), possible).problem(),
          knowing.firstCap(assignments(view, hidden)));
    }
  }

  public static Problem problem(View view, Node fact, Node possible) {
    List<Node> outputs = new ArrayList<>(view.rows());
    outputs.add(fact);
    return new Problem(List.copyOf(view.visible()), outputs, possible);
  }

  private List<Choice> hidden(View view, Supports.Support ofFact, Node possible) {
    BitSet all = (BitSet) view.support().choices().clone();
    all.or(ofFact.choices());
    all.or(supports.of(possible).choices());
    return supports.choices(view.hidden(all));
  }

  private boolean suitsTwoCopy(View view, Supports.Support ofFact, List<Choice> hidden) {
    return uses(Optimisation.TWO_COPY)
        && (hidden.size() == 1
            || bits(hidden) <= FEW_HIDDEN_BITS
            || view.support().hasFlatTable()
            || ofFact.hasFlatTable());
  }

  private <T> T either(
      boolean flatFirst,
      Cone cone,
      Function<TwoCopy, T> flat,
      LongFunction<T> staged,
      Supplier<T> listed) {
    return deciding.answer(
        new Portfolio.Ways<>(cap -> flat(flat, cap), staged, listed),
        flatFirst ? Favourite.FLAT : Favourite.STAGED,
        ExhaustiveBackend.assignments(cone.choices()));
  }

  private <T> T flat(Function<TwoCopy, T> question, long cap) {
    TwoCopy plan = twoCopy != null ? twoCopy : new TwoCopy(circuit, uses(Optimisation.NEIGHBOURS));
    twoCopy = null;
    try {
      plan.cap(cap);
      T answer = question.apply(plan);
      twoCopy = plan;
      return answer;
    } finally {
      if (twoCopy == null) {
        plan.close();
      }
    }
  }
}
