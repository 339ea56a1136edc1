package roundtable.internal.bdd;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/**
 * A decision diagram with exact integers for leaves. JavaBDD has none, and counts in doubles.
 * Variables are numbered as in a {@link BddManager}.
 */
public final class AlgebraicDiagram {
  /** Makes each diagram once. */
  public static final class Pool implements AutoCloseable {
    private record Key(int variable, AlgebraicDiagram low, AlgebraicDiagram high) {}

    private static final int BYTES_PER_NODE = 200;

    private final Map<Key, AlgebraicDiagram> branches = new HashMap<>();
    private final Map<BigInteger, AlgebraicDiagram> leaves = new HashMap<>();

    public AlgebraicDiagram constant(BigInteger value) {
      return leaves.computeIfAbsent(value, v -> create(LEAF, null, null, v));
    }

    /** Both parts must have only later variables. */
    public AlgebraicDiagram branch(int variable, AlgebraicDiagram low, AlgebraicDiagram high) {
      return low.equals(high)
          ? low
          : branches.computeIfAbsent(
              new Key(variable, low, high), key -> create(variable, low, high, BigInteger.ZERO));
    }

    private AlgebraicDiagram create(
        int variable,
        @Nullable AlgebraicDiagram low,
        @Nullable AlgebraicDiagram high,
        BigInteger value) {

      Budget.charge(BYTES_PER_NODE);
      return new AlgebraicDiagram(
          this, branches.size() + leaves.size(), variable, low, high, value);
    }

    /** One where the diagram is true, and zero elsewhere. */
    public AlgebraicDiagram of(Diagram diagram) {
      return diagram.fold(constant(BigInteger.ZERO), constant(BigInteger.ONE), this::branch);
    }

    @Override
    public void close() {
      Budget.charge(-(long) BYTES_PER_NODE * (branches.size() + leaves.size()));
    }
  }

  private record Pair(AlgebraicDiagram left, AlgebraicDiagram right) {}

  private static final int LEAF = Integer.MAX_VALUE;

  private final Pool pool;
  private final int id;
  private final int variable;
  private final @Nullable AlgebraicDiagram low;
  private final @Nullable AlgebraicDiagram high;
  private final BigInteger value;

  private AlgebraicDiagram(
      Pool pool,
      int id,
      int variable,
      @Nullable AlgebraicDiagram low,
      @Nullable AlgebraicDiagram high,
      BigInteger value) {
    this.pool = pool;
    this.id = id;
    this.variable = variable;
    this.low = low;
    this.high = high;
    this.value = value;
  }

  private AlgebraicDiagram child(int at, boolean side) {
    return variable == at ? Objects.requireNonNull(side ? high : low) : this;
  }

  private boolean is(BigInteger constant) {
    return variable == LEAF && value.equals(constant);
  }

  /** The value of a diagram without variables. */
  public BigInteger value() {
    if (variable != LEAF) {
      throw new IllegalStateException("not a constant");
    }
    return value;
  }

  public AlgebraicDiagram times(AlgebraicDiagram other) {
    return times(other, new HashMap<>());
  }

  private AlgebraicDiagram times(AlgebraicDiagram other, Map<Pair, AlgebraicDiagram> done) {
    if (is(BigInteger.ZERO) || other.is(BigInteger.ONE)) {
      return this;
    } else if (other.is(BigInteger.ZERO) || is(BigInteger.ONE)) {
      return other;
    }
    return split(other, BigInteger::multiply, done, (a, b) -> a.times(b, done));
  }

  /** Applies the operator to the two values at each assignment. */
  public AlgebraicDiagram combine(AlgebraicDiagram other, BinaryOperator<BigInteger> operator) {
    return combine(other, operator, new HashMap<>());
  }

  private AlgebraicDiagram combine(
      AlgebraicDiagram other,
      BinaryOperator<BigInteger> operator,
      Map<Pair, AlgebraicDiagram> done) {
    return split(other, operator, done, (a, b) -> a.combine(b, operator, done));
  }

  /** Shannon expansion on the first variable of either diagram. */
  private AlgebraicDiagram split(
      AlgebraicDiagram other,
      BinaryOperator<BigInteger> leaves,
      Map<Pair, AlgebraicDiagram> done,
      BinaryOperator<AlgebraicDiagram> parts) {
    int top = Math.min(variable, other.variable);
    if (top == LEAF) {
      return pool.constant(leaves.apply(value, other.value));
    }
    Pair pair = new Pair(this, other);
    AlgebraicDiagram result = done.get(pair);
    if (result == null) {
      Budget.poll();
      result =
          pool.branch(
              top,
              parts.apply(child(top, false), other.child(top, false)),
              parts.apply(child(top, true), other.child(top, true)));
      done.put(pair, result);
    }
    return result;
  }

  public AlgebraicDiagram restrict(int at, boolean side) {
    AlgebraicDiagram zero = pool.constant(BigInteger.ZERO);
    AlgebraicDiagram one = pool.constant(BigInteger.ONE);
    BitSet only = new BitSet();
    only.set(at);
    return times(pool.branch(at, side ? zero : one, side ? one : zero)).sumOut(only);
  }

  /** Adds up over both values of each of these variables. */
  public AlgebraicDiagram sumOut(BitSet variables) {
    return new Summation(variables).from(0, this);
  }

  private final class Summation {
    private final BitSet variables;
    private final int[] before;
    private final Map<AlgebraicDiagram, AlgebraicDiagram> done = new HashMap<>();
    private final Map<Pair, AlgebraicDiagram> sums = new HashMap<>();
    private final Map<Pair, AlgebraicDiagram> products = new HashMap<>();

    Summation(BitSet variables) {
      this.variables = variables;
      this.before = new int[variables.length() + 1];
      for (int i = 1; i < before.length; i++) {
        before[i] = before[i - 1] + (variables.get(i - 1) ? 1 : 0);
      }
    }

    /** A summed variable that the path skips doubles the result. */
    AlgebraicDiagram from(int first, AlgebraicDiagram node) {
      int last = before.length - 1;
      int skipped = before[Math.min(node.variable, last)] - before[Math.min(first, last)];
      return below(node).times(pool.constant(BigInteger.ONE.shiftLeft(skipped)), products);
    }

    private AlgebraicDiagram below(AlgebraicDiagram node) {
      int at = node.variable;
      if (at >= variables.length()) {
        return node;
      }
      AlgebraicDiagram result = done.get(node);
      if (result == null) {
        AlgebraicDiagram off = from(at + 1, node.child(at, false));
        AlgebraicDiagram on = from(at + 1, node.child(at, true));
        result =
            variables.get(at) ? off.combine(on, BigInteger::add, sums) : pool.branch(at, off, on);
        done.put(node, result);
      }
      return result;
    }
  }

  /** For each value, how many assignments give it. The variables must include all that occur. */
  public Map<BigInteger, BigInteger> histogram(BitSet variables) {
    TreeMap<Integer, Map<AlgebraicDiagram, BigInteger>> levels = new TreeMap<>();
    Map<BigInteger, BigInteger> histogram = new TreeMap<>();
    levels.put(
        variable, new HashMap<>(Map.of(this, BigInteger.ONE.shiftLeft(variables.cardinality()))));
    while (!levels.isEmpty()) {
      for (var entry : levels.pollFirstEntry().getValue().entrySet()) {
        AlgebraicDiagram node = entry.getKey();
        if (node.variable == LEAF) {
          histogram.put(node.value, entry.getValue());
          continue;
        }
        for (boolean side : new boolean[] {false, true}) {
          AlgebraicDiagram next = node.child(node.variable, side);
          levels
              .computeIfAbsent(next.variable, k -> new HashMap<>())
              .merge(next, entry.getValue().shiftRight(1), BigInteger::add);
        }
      }
    }
    return histogram;
  }

  /** Where the value passes the test. */
  public Bdd where(BddManager bdds, Predicate<BigInteger> test) {
    return bdds.scoped(() -> where(bdds, test, new HashMap<>()));
  }

  private Bdd where(BddManager bdds, Predicate<BigInteger> test, Map<AlgebraicDiagram, Bdd> done) {
    if (variable == LEAF) {
      return bdds.constant(test.test(value));
    }
    Bdd result = done.get(this);
    if (result == null) {
      result =
          bdds.variable(variable)
              .ite(
                  child(variable, true).where(bdds, test, done),
                  child(variable, false).where(bdds, test, done));
      done.put(this, result);
    }
    return result;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    int mixed = id * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }
}
