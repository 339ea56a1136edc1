package roundtable.internal.solve.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.Image;
import roundtable.internal.solve.Projection;
import roundtable.internal.solve.Solver;
import roundtable.internal.solve.backend.Solution;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.View;

/** Exact probabilities: the staged plan again, adding weights where it would quantify. */
public final class Probabilities {
  private final Solver solver;

  public Probabilities(Solver solver) {
    this.solver = solver;
  }

  private <T> T weigh(Problem problem, BiFunction<Solution, AlgebraicDiagram, T> reading) {
    return Budget.stage(
        "weighing",
        () ->
            solver.solve(
                problem,
                solution -> {
                  try (AlgebraicDiagram.Pool pool = new AlgebraicDiagram.Pool(solution.cap / 2)) {
                    return reading.apply(solution, solution.weigh(pool));
                  }
                }));
  }

  private static AlgebraicDiagram where(AlgebraicDiagram weights, Solution solution, Node output) {
    return weights.restrict(solution.plan.variableOf(output), !output.isNegated());
  }

  /** The probability of the event among the runs of the condition; null if there are none. */
  public @Nullable Fraction of(Node event, Node condition) {
    if (!solver.satisfiable(condition)) {
      return null;
    } else if (event.isConstant()) {
      return event.isTrue() ? Fraction.ONE : Fraction.ZERO;
    }
    return weigh(
        new Problem(List.of(), List.of(event), condition),
        (solution, weights) -> {
          BigInteger holds = where(weights, solution, event).value();
          return Fraction.of(holds, holds.add(where(weights, solution, event.not()).value()));
        });
  }

  /** Where the last output, given the rest of the results, is at least so likely, or likelier. */
  public Node likely(Problem problem, Fraction bound, boolean strict) {
    Node fact = problem.last();
    Image image =
        weigh(
            problem,
            (solution, weights) -> {
              // 1 where it is, -1 where it is not, and 0 for views that cannot occur.
              AlgebraicDiagram signs =
                  where(weights, solution, fact)
                      .combine(
                          where(weights, solution, fact.not()),
                          (holds, fails) -> {
                            BigInteger all = holds.add(fails);
                            int order =
                                holds
                                    .multiply(bound.denominator())
                                    .compareTo(all.multiply(bound.numerator()));
                            return BigInteger.valueOf(
                                all.signum() * (order >= (strict ? 1 : 0) ? 1L : -1L));
                          });
              return Projection.separate(
                  solution,
                  signs.where(solution.space, sign -> sign.signum() > 0),
                  signs.where(solution.space, sign -> sign.signum() < 0),
                  solver.enabled);
            });
    return image.toNode(solver.circuit, UnaryOperator.identity());
  }

  /** H(secret | view) = H(secret, view) - H(view). */
  public double entropy(List<Node> secret, View view, Node possible) {
    List<Node> unseen =
        secret.stream().filter(node -> !node.isConstant() && !view.hasRow(node)).toList();
    List<Node> outputs = new ArrayList<>(view.rows());
    outputs.addAll(unseen);
    return weigh(
        new Problem(List.copyOf(view.visible()), outputs, possible),
        (solution, joint) -> {
          BitSet all = new BitSet();
          solution.plan.results.keySet().forEach(all::set);
          BitSet ofSecret = new BitSet();
          unseen.forEach(node -> ofSecret.set(solution.plan.variableOf(node)));
          double both = entropy(joint.census(all));
          all.andNot(ofSecret);
          return both - entropy(joint.sumOut(ofSecret).census(all));
        });
  }

  private static double entropy(Map<BigInteger, BigInteger> census) {
    BigInteger total = BigInteger.ZERO;
    for (Map.Entry<BigInteger, BigInteger> entry : census.entrySet()) {
      total = total.add(entry.getKey().multiply(entry.getValue()));
    }
    double bits = 0;
    for (Map.Entry<BigInteger, BigInteger> entry : census.entrySet()) {
      if (entry.getKey().signum() > 0) {
        double share = Fraction.of(entry.getKey().multiply(entry.getValue()), total).toDouble();
        bits += share * (log2(total) - log2(entry.getKey()));
      }
    }
    return bits;
  }

  /** StrictMath, so that every machine prints the same digits. */
  private static double log2(BigInteger value) {
    int excess = Math.max(0, value.bitLength() - 62);
    return excess + StrictMath.log(value.shiftRight(excess).doubleValue()) / StrictMath.log(2);
  }
}
