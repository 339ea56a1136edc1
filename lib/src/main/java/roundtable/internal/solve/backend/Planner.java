package roundtable.internal.solve.backend;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.plan.UnitPropagation;
import roundtable.internal.solve.symmetry.Symmetry;
import roundtable.internal.solve.view.SupportCache;
import roundtable.internal.solve.view.View;

/** Prepares the problems of one circuit for the back ends, with the optimisations that are on. */
public record Planner(
    Circuit circuit, Set<Optimisation> enabled, SupportCache supports, Symmetry symmetry) {
  private static final int FEW_BITS = 12;

  public Planner(Circuit circuit, Set<Optimisation> enabled) {
    this(circuit, enabled, new SupportCache(), new Symmetry(circuit));
  }

  public boolean uses(Optimisation optimisation) {
    return enabled.contains(optimisation);
  }

  /** With {@code whole}, the plan has no cuts, and so one stage. */
  public Plan plan(Problem problem, boolean whole) {
    return Budget.stage("planning", () -> new Plan(problem, enabled, whole));
  }

  /** Whether cutting these gates into stages is unlikely to pay. */
  public boolean needsNoPlan(Cone cone) {
    return Choice.bits(cone.choices()) <= FEW_BITS
        || cone.choices().size() == 1
        || supports.of(cone).hasFlatTable();
  }

  /** A problem that is satisfiable exactly if the node is, and is shared by symmetric nodes. */
  public Problem canonical(Node node) {
    Problem problem = Problem.satisfying(units(node).rest());
    return uses(Optimisation.SYMMETRY)
        ? Budget.stage("planning", () -> symmetry.restate(problem)).problem()
        : problem;
  }

  public SolverQuery.Knows knows(View view, Node fact, Node possible, boolean whether) {
    SupportCache.Support ofFact = supports.of(Cone.of(fact));
    BitSet all = (BitSet) view.support().choices().clone();
    all.or(ofFact.choices());
    all.or(supports.of(possible).choices());
    boolean flat = view.support().hasFlatTable() || ofFact.hasFlatTable();
    List<Choice> hidden = supports.choices(view.hidden(all));
    return new SolverQuery.Knows(view, fact, possible, whether, hidden, flat);
  }

  Symmetry.Restated restate(SolverQuery.Knows query) {
    Node fact = query.fact().positive();
    return uses(Optimisation.SYMMETRY)
        ? Budget.stage("planning", () -> symmetry.restate(query.view(), fact, query.possible()))
        : new Symmetry.Restated(
            Problem.ofKnowledge(query.view(), fact, query.possible()), UnaryOperator.identity());
  }

  UnitPropagation units(Node node) {
    return uses(Optimisation.UNITS)
        ? UnitPropagation.of(node, circuit)
        : new UnitPropagation(Map.of(), node);
  }
}
