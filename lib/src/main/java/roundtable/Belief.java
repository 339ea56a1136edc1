package roundtable;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import roundtable.internal.explain.picture.Beliefs;
import roundtable.internal.report.picture.BeliefChart;

/**
 * The probabilities that an agent gives to the values of a secret on one run, at its start and at a
 * later time. It displays as a bar chart.
 *
 * <p>The maps have each value that the secret takes on some run, in order and as text: {@code "2"},
 * {@code "true"}, or {@code "2, true"} for a secret of several parts.
 */
public final class Belief extends Picture {
  private final Beliefs beliefs;

  Belief(Model model, Beliefs beliefs) {
    super(model, BeliefChart.of(beliefs));
    this.beliefs = beliefs;
  }

  /** Returns the probabilities at time 0. */
  public Map<String, Fraction> before() {
    return column(Beliefs.Row::before);
  }

  /** Returns the probabilities at the later time. */
  public Map<String, Fraction> after() {
    return column(Beliefs.Row::after);
  }

  private Map<String, Fraction> column(Function<Beliefs.Row, Fraction> part) {
    Map<String, Fraction> column = new LinkedHashMap<>();
    beliefs.rows().forEach(row -> column.put(row.label(), part.apply(row)));
    return Collections.unmodifiableMap(column);
  }
}
