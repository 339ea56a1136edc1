package roundtable.internal.solve.backend;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.listing.Listings;
import roundtable.internal.solve.listing.Rows;
import roundtable.internal.solve.listing.Snapshot;
import roundtable.internal.solve.plan.Plan;

/** Builds a projection from the rows of results that a listing finds. */
final class ListedProjection extends Projector {
  private final int[] variables;
  private final List<Node> results = new ArrayList<>();

  ListedProjection(Plan plan, Circuit circuit) {
    super(plan);
    variables = plan.resultVariables().stream().toArray();
    for (int variable : variables) {
      Object result = plan.result(variable);
      results.add(
          result instanceof Gate.Atom atom ? circuit.atom(atom, atom.choice()) : (Node) result);
    }
  }

  @Override
  public Bdd image() {
    return diagram(
        false,
        bdds.constant(false),
        weight -> bdds.constant(true),
        (variable, low, high) -> bdds.variable(variable).ite(high, low));
  }

  @Override
  public AlgebraicDiagram weigh() {
    return diagram(true, pool.constant(BigInteger.ZERO), pool::constant, pool::branch);
  }

  private <T> T diagram(
      boolean weighted, T none, Function<BigInteger, T> leaf, Diagram.Branch<T> branch) {
    Function<Snapshot, T> reader =
        snapshot -> {
          try (Rows rows = new Rows(Rows.wordsFor(variables.length))) {
            int[] rowOf = snapshot.project(results, -1, rows);
            BigInteger[] weights = new BigInteger[rows.size()];
            Arrays.fill(weights, BigInteger.ZERO);
            for (int state = 0; weighted && state < rowOf.length; state++) {
              weights[rowOf[state]] = weights[rowOf[state]].add(snapshot.states().weight(state));
            }
            int[] order = IntStream.range(0, rows.size()).toArray();
            return new Folding<>(rows, order, none, row -> leaf.apply(weights[row]), branch)
                .fold(0, order.length, 0, variables);
          }
        };
    return Listings.read(plan.problem().constraint(), results, weighted, reader).orElse(none);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Folding<T>(
      Rows rows, int[] order, T none, IntFunction<T> leaf, Diagram.Branch<T> branch) {
    /** The rows in this range of the order agree before the column. */
    T fold(int from, int to, int column, int[] variables) {
      if (from == to) {
        return none;
      } else if (column == variables.length) {
        return leaf.apply(order[from]);
      }
      int middle = rows.partition(order, from, to, column);
      T low = fold(from, middle, column + 1, variables);
      return branch.of(variables[column], low, fold(middle, to, column + 1, variables));
    }
  }
}
