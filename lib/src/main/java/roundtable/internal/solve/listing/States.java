package roundtable.internal.solve.listing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/**
 * The distinct situations that runs can be in after some choices. A state holds the values of the
 * gates that are still needed, and then some labels, which are numbers that a visitor keeps there.
 */
public final class States implements AutoCloseable {
  private static final int BYTES_PER_WEIGHT = 96;

  final Rows rows;
  private final int labels;
  private final @Nullable List<BigInteger> weights;

  States(int gateWords, int labels, boolean weighted) {
    this.rows = new Rows(gateWords + labels);
    this.labels = labels;
    this.weights = weighted ? new ArrayList<>() : null;
  }

  /** No states yet, of the same shape as these. */
  public States blank() {
    return new States(gateWords(), labels, isWeighted());
  }

  public int size() {
    return rows.size();
  }

  /** How many words of a state hold values of gates. The labels follow, a word each. */
  public int gateWords() {
    return rows.width() - labels;
  }

  /** Copies a state's words. */
  public void read(int state, long[] words) {
    for (int i = 0; i < words.length; i++) {
      words[i] = rows.word(state, i);
    }
  }

  /** The number of the state with these words, which is added if it is new. */
  public int add(long[] words) {
    int state = rows.add(words);
    if (weights != null && state == weights.size()) {
      weights.add(BigInteger.ZERO);
      Budget.charge(BYTES_PER_WEIGHT);
    }
    return state;
  }

  public int label(int state, int index) {
    return (int) rows.word(state, gateWords() + index);
  }

  /** No state may be added after this. */
  public void relabel(int state, int index, int label) {
    rows.change(state, gateWords() + index, label);
  }

  public boolean isWeighted() {
    return weights != null;
  }

  /** In proportion to the probability of the runs that lead to the state. */
  public BigInteger weight(int state) {
    return Objects.requireNonNull(weights).get(state);
  }

  public void addWeight(int state, BigInteger weight) {
    Objects.requireNonNull(weights).set(state, weight(state).add(weight));
  }

  @Override
  public void close() {
    rows.close();
    if (weights != null) {
      Budget.charge(-(long) BYTES_PER_WEIGHT * weights.size());
      weights.clear();
    }
  }
}
