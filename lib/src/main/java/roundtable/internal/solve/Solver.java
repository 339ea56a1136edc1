package roundtable.internal.solve;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.backend.Backend;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.backend.Projector;
import roundtable.internal.solve.backend.SolverQuery;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.GiveAways;
import roundtable.internal.solve.view.View;

/** Answers questions about the gates of one circuit, through a {@link Portfolio} for each kind. */
public final class Solver {
  private static final int KEPT_SPLITS = 16;

  private final Planner planner;
  private final Map<Node, Possible> splits = new HashMap<>();
  private final List<Backend> backends;
  private final GiveAways giveAways;
  private final Portfolio deciding;
  private final Portfolio projecting;
  private final Portfolio knowing;
  private final Map<Node, Boolean> satisfiable = new HashMap<>();

  public Solver(Circuit circuit, Set<Optimisation> enabled) {
    this(circuit, enabled, choices -> choices);
  }

  /** If a limit is reached, the function describes the choices of the question in hand. */
  public Solver(
      Circuit circuit, Set<Optimisation> enabled, Function<Collection<Choice>, ?> describe) {
    planner = new Planner(circuit, enabled);
    backends = Backend.all(planner);
    giveAways = new GiveAways(circuit);
    deciding = new Portfolio(planner, backends, describe);
    projecting = new Portfolio(planner, backends, describe);
    knowing = new Portfolio(planner, backends, describe);
  }

  /** Many observers share one set of possible runs. */
  Possible split(Node runs) {
    if (splits.size() >= KEPT_SPLITS && !splits.containsKey(runs)) {
      splits.clear();
    }
    return splits.computeIfAbsent(runs, key -> Possible.of(key.conjuncts(), planner));
  }

  GiveAways giveAways() {
    return giveAways;
  }

  /**
   * Says that the knowledge that was expected has been found by listing worlds. The model then has
   * few states, so a listing may well decide it first too.
   */
  public void noteWorldsListed() {
    backends.forEach(Backend::expectNothing);
    deciding.ignoreSize();
  }

  Planner planner() {
    return planner;
  }

  public boolean uses(Optimisation optimisation) {
    return planner.uses(optimisation);
  }

  /** An equal gate that may be smaller. It is worth asking for one that speaks of many agents. */
  public Node simplify(Node node) {
    Node simpler = node;
    for (Backend backend : backends) {
      simpler = backend.simplify(simpler);
    }
    return simpler;
  }

  public boolean satisfiable(Node node) {
    Boolean answer = node.isConstant() ? Boolean.valueOf(node.isTrue()) : satisfiable.get(node);
    if (answer == null) {
      answer = Budget.stage("deciding", () -> decide(node));
      satisfiable.put(node, answer);
    }
    return answer;
  }

  private boolean decide(Node node) {
    Cone cone = Cone.of(node);
    SolverQuery.Satisfiable unplanned = new SolverQuery.Satisfiable(node, cone, null);
    if (!uses(Optimisation.STAGES)
        || (uses(Optimisation.TWO_COPY) && planner.needsNoPlan(cone))
        || deciding.isEasy(unplanned)) {
      return decide(unplanned);
    }
    Problem problem = planner.canonical(node);
    if (problem.constraint().isConstant()) {
      return problem.constraint().isTrue();
    }
    Boolean answer = satisfiable.get(problem.constraint());
    if (answer != null) {
      Budget.count("answers by symmetry", 1);
      return answer;
    }
    answer = decide(new SolverQuery.Satisfiable(node, cone, planner.plan(problem, false)));
    satisfiable.put(problem.constraint(), answer);
    return answer;
  }

  private boolean decide(SolverQuery.Satisfiable query) {
    return deciding.answer(query, backend -> backend.satisfiable(query));
  }

  /**
   * The first assignment that satisfies a satisfiable node: each choice in turn has its preferred
   * value if it still can, and otherwise the smallest that it can.
   */
  public Assignment smallest(Node node, Assignment preferred) {
    Map<Choice.Rank, Long> values = new HashMap<>(preferred.values());
    if (!preferred.holds(node)) {
      SolverQuery.Smallest query = new SolverQuery.Smallest(node, Cone.of(node), preferred);
      values.putAll(deciding.answer(query, backend -> backend.smallest(query)));
    }
    return new Assignment(values);
  }

  /** The values that the nodes can have together on the runs that satisfy the constraint. */
  public Tuples tuples(List<Node> nodes, Node constraint) {
    List<Node> outputs = nodes.stream().filter(node -> !node.isConstant()).toList();
    Problem problem = new Problem(List.of(), outputs, constraint);
    return new Tuples(nodes, project("projecting", problem, p -> p.export(p.image())));
  }

  /** The probability of the event among the runs of the condition; null if there are none. */
  public @Nullable Fraction probability(Node event, Node condition) {
    return satisfiable(condition) ? new ModelCounter(this).probability(event, condition) : null;
  }

  <T> T project(String stage, Problem problem, Function<Projector, T> reader) {
    SolverQuery query = new SolverQuery.Project(Cone.of(problem.roots()).choices());
    Function<Backend, T> call =
        backend -> {
          try (Projector projector = backend.project(problem)) {
            return reader.apply(projector);
          }
        };
    return Budget.stage(stage, () -> projecting.answer(query, call));
  }

  Node knows(View view, Node fact, Node possible, boolean whether) {
    SolverQuery.Knows query = planner.knows(view, fact, possible, whether);
    return knowing.answer(query, backend -> backend.knows(query));
  }

  /** Starts on knowledge that will be asked for soon. */
  void expect(View view, Node fact, Node possible) {
    knowing.expect(planner.knows(view, fact, possible, false));
  }
}
