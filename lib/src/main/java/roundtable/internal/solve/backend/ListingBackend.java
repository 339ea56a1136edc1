package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.listing.Listings;
import roundtable.internal.solve.listing.Rows;
import roundtable.internal.solve.listing.Snapshot;
import roundtable.internal.solve.listing.TruthTable;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;

/**
 * Lists runs, and merges those that reach the same state. This suits models with few runs, whatever
 * their arithmetic, and models with few states, however many histories lead to them.
 */
record ListingBackend(Planner planner) implements Backend {
  @Override
  public Optimisation optimisation() {
    return Optimisation.LISTING;
  }

  @Override
  public Promise promise(SolverQuery query) {
    return Promise.POOR;
  }

  @Override
  public boolean satisfiable(SolverQuery.Satisfiable query) {
    return Listings.satisfiable(query.node());
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query) {
    return Listings.smallest(query.node(), query.preferred());
  }

  @Override
  public Node knows(SolverQuery.Knows query) {
    Problem problem = Problem.ofKnowledge(query.view(), query.fact(), query.possible());
    List<Node> seen = new ArrayList<>(Cone.of(problem.roots()).nodes());
    seen.removeIf(
        node ->
            !(node.gate() instanceof Gate.Atom atom
                && query.view().visible().contains(atom.choice())));
    seen.addAll(query.view().rows());
    List<Node> outputs = new ArrayList<>(seen);
    outputs.add(query.fact());
    return Listings.read(query.possible(), outputs, false, snapshot -> knows(query, seen, snapshot))
        .orElse(Node.TRUE);
  }

  private Node knows(SolverQuery.Knows query, List<Node> seen, Snapshot snapshot) {
    try (Rows views = new Rows(Rows.wordsFor(seen.size()))) {
      int[] viewOf = snapshot.project(seen, -1, views);
      IntPredicate fact = snapshot.where(query.fact());
      BitSet mayHold = new BitSet();
      BitSet doubts = new BitSet();
      for (int state = 0; state < viewOf.length; state++) {
        (fact.test(state) ? mayHold : doubts).set(viewOf[state]);
      }
      if (query.whether()) {
        doubts.and(mayHold);
      }
      int[] columns = IntStream.range(0, seen.size()).toArray();
      return TruthTable.gate(planner.circuit(), views, doubts::get, columns, seen::get).not();
    }
  }

  @Override
  public Projector project(Problem problem) {
    return new ListedProjection(planner.plan(problem, true), planner.circuit());
  }
}
