package roundtable.internal.solve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import roundtable.Fraction;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.backend.Projector;
import roundtable.internal.solve.backend.ResultFunction;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.View;

/** Exact probabilities and entropies, by weighted model counting over a problem's projection. */
record ModelCounter(Solver solver) {
  private <T> T weigh(Problem problem, BiFunction<Projector, AlgebraicDiagram, T> reader) {
    return solver.project(
        "weighing", problem, projector -> reader.apply(projector, projector.weigh()));
  }

  private static AlgebraicDiagram where(
      AlgebraicDiagram weights, Projector projector, Node output) {
    return weights.restrict(projector.plan().variableOf(output), !output.isNegated());
  }

  /** The probability of the event among the runs of the condition, which must have some. */
  Fraction probability(Node event, Node condition) {
    if (event.isConstant()) {
      return event.isTrue() ? Fraction.ONE : Fraction.ZERO;
    }
    return weigh(
        new Problem(List.of(), List.of(event), condition),
        (projector, weights) -> {
          BigInteger holds = where(weights, projector, event).value();
          return Fraction.of(holds, holds.add(where(weights, projector, event.not()).value()));
        });
  }

  /** Where the last output, given the rest of the results, is at least so likely, or likelier. */
  Node likely(Problem problem, Fraction bound, boolean strict) {
    // The sign is 1 where it is, -1 where it is not, and 0 for views that cannot occur.
    BinaryOperator<BigInteger> sign =
        (holds, fails) -> {
          BigInteger all = holds.add(fails);
          int order =
              holds.multiply(bound.denominator()).compareTo(all.multiply(bound.numerator()));
          return BigInteger.valueOf(all.signum() * (order >= (strict ? 1 : 0) ? 1L : -1L));
        };
    Node fact = problem.last();
    ResultFunction likely =
        weigh(
            problem,
            (projector, weights) ->
                projector.positive(
                    where(weights, projector, fact)
                        .combine(where(weights, projector, fact.not()), sign)));
    return likely.toNode(solver.planner().circuit(), UnaryOperator.identity());
  }

  /** H(secret | view) = H(secret, view) - H(view). */
  double entropy(List<Node> secret, View view, Node possible) {
    List<Node> unseen =
        secret.stream().filter(node -> !node.isConstant() && !view.hasRow(node)).toList();
    List<Node> outputs = new ArrayList<>(view.rows());
    outputs.addAll(unseen);
    return weigh(
        new Problem(List.copyOf(view.visible()), outputs, possible),
        (projector, joint) -> {
          BitSet all = projector.plan().resultVariables();
          BitSet ofSecret = new BitSet();
          unseen.forEach(node -> ofSecret.set(projector.plan().variableOf(node)));
          double both = entropy(joint.histogram(all));
          all.andNot(ofSecret);
          return both - entropy(joint.sumOut(ofSecret).histogram(all));
        });
  }

  private static double entropy(Map<BigInteger, BigInteger> histogram) {
    BigInteger total = BigInteger.ZERO;
    for (Map.Entry<BigInteger, BigInteger> entry : histogram.entrySet()) {
      total = total.add(entry.getKey().multiply(entry.getValue()));
    }
    double bits = 0;
    for (Map.Entry<BigInteger, BigInteger> entry : histogram.entrySet()) {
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
