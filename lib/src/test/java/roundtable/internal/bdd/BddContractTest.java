package roundtable.internal.bdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.budget.Watchdog;

/** Functions of six variables are compared with truth tables, which are the bits of a long. */
class BddContractTest {
  private static final int VARIABLES = 6;
  private static final int ROWS = 1 << VARIABLES;

  private final Random random = new Random(1);
  private final BddManager bdds = new BddManager(2 * VARIABLES);

  private Bdd of(long table) {
    return of(table, 0, 0);
  }

  private Bdd of(long table, int variable, int row) {
    return variable == VARIABLES
        ? bdds.constant(holds(table, row))
        : bdds.variable(variable)
            .ite(of(table, variable + 1, row | 1 << variable), of(table, variable + 1, row));
  }

  private static boolean holds(long bits, int index) {
    return (bits >> index & 1) != 0;
  }

  private static long table(IntPredicate rows) {
    return IntStream.range(0, ROWS).filter(rows).mapToLong(row -> 1L << row).sum();
  }

  private static long table(Bdd function) {
    Diagram diagram = function.export();
    return table(row -> diagram.evaluate(variable -> holds(row, variable)));
  }

  private static BitSet set(long mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  /** The sum over the rows that differ from this one only in the variables of the mask. */
  private static long sum(int row, int mask, IntToLongFunction value) {
    return IntStream.range(0, ROWS)
        .filter(other -> (other & ~mask) == (row & ~mask))
        .mapToLong(value)
        .sum();
  }

  /** Two words are equal. With one word wholly above the other, this has 2^bits nodes. */
  private static Bdd equalWords(BddManager manager, int bits) {
    Bdd all = manager.constant(true);
    for (int i = 0; i < bits; i++) {
      all = all.and(manager.variable(i).iff(manager.variable(bits + i)));
    }
    return all;
  }

  @Test
  void connectivesFollowTheirTruthTables() {
    for (int i = 0; i < 50; i++) {
      long a = random.nextLong();
      long b = random.nextLong();
      long c = random.nextLong();
      Bdd f = of(a);
      Bdd g = of(b);
      List<Bdd> all = List.of(f, g, of(c));
      assertThat(
              Stream.of(
                      f.not(), f.and(g), f.andNot(g), f.or(g), f.xor(g), f.iff(g), f.ite(g, of(c)))
                  .map(BddContractTest::table))
          .containsExactly(~a, a & b, a & ~b, a | b, a ^ b, ~(a ^ b), (a & b) | (~a & c));
      assertThat(Stream.of(bdds.and(all), bdds.or(all), bdds.xor(all)).map(BddContractTest::table))
          .containsExactly(a & b & c, a | b | c, a ^ b ^ c);
      assertThat(table(f.simplify(g)) & b).isEqualTo(a & b);
      assertThat(f.meets(g)).isEqualTo((a & b) != 0);
      assertThat(f.meets(f.not())).isFalse();
    }
  }

  @Test
  void quantifiersFollowTheirTruthTables() {
    for (int i = 0; i < 50; i++) {
      long a = random.longs(2).reduce(-1, (x, y) -> x & y);
      long b = random.nextLong();
      int mask = random.nextInt(ROWS);
      long expected = table(row -> sum(row, mask, other -> (a & b) >> other & 1) > 0);
      assertThat(table(of(a & b).exists(set(mask)))).isEqualTo(expected);
      assertThat(table(of(a).andExists(of(b), set(mask)))).isEqualTo(expected);
    }
  }

  @Test
  void diagramsAreCanonicalAndSurviveRenaming() {
    long a = random.nextLong();
    Renaming shift = bdds.renaming();
    IntStream.range(0, VARIABLES).forEach(variable -> shift.map(variable, variable + VARIABLES));
    Bdd moved = of(a).rename(shift);
    assertThat(moved.support()).isEqualTo(set((ROWS - 1) << VARIABLES));
    assertThat(moved.export().compact())
        .isEqualTo(of(~a).not().export())
        .isNotEqualTo(of(a ^ 1).export());
    assertThat(table(bdds.compose(moved.export(), v -> bdds.literal(v - VARIABLES, false))))
        .isEqualTo(Long.reverse(a));
  }

  @Test
  void algebraicDiagramsAddAndMultiplyExactly() {
    try (AlgebraicDiagram.Pool pool = new AlgebraicDiagram.Pool()) {
      for (int i = 0; i < 20; i++) {
        long a = random.nextLong();
        long b = random.nextLong();
        int mask = random.nextInt(ROWS);
        AlgebraicDiagram f = pool.of(of(a).export());
        AlgebraicDiagram sums =
            f.combine(f.times(pool.of(of(b).export())), BigInteger::add).sumOut(set(mask));
        Map<BigInteger, BigInteger> histogram = new HashMap<>();
        for (int row = 0; row < ROWS; row++) {
          AlgebraicDiagram at = sums;
          for (int v = 0; v < VARIABLES; v++) {
            at = at.restrict(v, holds(row, v));
          }
          assertThat(at.value()).isEqualTo(sum(row, mask, r -> (a >> r & 1) + ((a & b) >> r & 1)));
          histogram.merge(at.value(), BigInteger.ONE, BigInteger::add);
        }
        assertThat(sums.histogram(set(ROWS - 1))).isEqualTo(histogram);
        assertThat(table(f.where(bdds, value -> value.signum() == 0))).isEqualTo(~a);
      }
      BitSet many = new BitSet();
      many.set(0, 200);
      assertThat(pool.constant(BigInteger.ONE).sumOut(many).value())
          .isEqualTo(BigInteger.ONE.shiftLeft(200));
    }
  }

  @Test
  void scopesFreeAllButWhatIsKept() {
    long a = random.nextLong();
    Bdd kept = bdds.kept(() -> of(a)).update(Bdd::not);
    Bdd result = bdds.scoped(() -> of(a));
    bdds.cap(500);
    for (int i = 0; i < 1000; i++) {
      long b = random.nextLong();
      assertThat(bdds.within(() -> table(of(b)))).isEqualTo(b);
    }
    assertThat(List.of(table(kept), table(result))).containsExactly(~a, a);
    assertThatThrownBy(() -> IntStream.range(0, 100_000).forEach(i -> of(random.nextLong())))
        .isInstanceOf(NodeCapExceeded.class);
  }

  @Test
  void growthIsChargedAndClosingGivesItBack() {
    long limit = 4 << 20;
    long room =
        new Budget(limit)
            .spendOn(
                () -> {
                  try (BddManager manager = new BddManager(40)) {
                    assertThatThrownBy(() -> equalWords(manager, 20))
                        .isInstanceOf(Stopped.class)
                        .hasMessage("MEMORY");
                  }
                  return Budget.room();
                });
    assertThat(room).isEqualTo(limit);
  }

  @Test
  void anInterruptEndsAnOperationAtTheNextCollection() {
    Budget budget = new Budget(Long.MAX_VALUE);
    BddManager manager = budget.spendOn(() -> new BddManager(32));
    budget.stop(Stopped.Reason.INTERRUPT);
    assertThatThrownBy(() -> budget.spendOn(() -> equalWords(manager, 16)))
        .isInstanceOf(Stopped.class)
        .hasMessage("INTERRUPT");
  }

  @Test
  @Timeout(60)
  void workThatAllocatesNothingIsEndedByLosingItsTable() throws InterruptedException {
    Budget budget = new Budget(Long.MAX_VALUE);
    Bdd function = budget.spendOn(() -> equalWords(new BddManager(8), 4));
    CountDownLatch ended = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                Watchdog.run(
                    budget,
                    Duration.ZERO,
                    elapsed -> {},
                    () -> {
                      try {
                        while (true) {
                          function.meets(function);
                        }
                      } finally {
                        ended.countDown();
                      }
                    }))
        .hasMessage("TIME");
    ended.await();
  }

  @Test
  void aRelationalProductMayNestTwoDeepRecursions() {
    int count = 20_000;
    boolean always =
        Watchdog.run(
            new Budget(Long.MAX_VALUE),
            null,
            elapsed -> {},
            () -> {
              try (BddManager manager = new BddManager(count)) {
                List<Bdd> variables =
                    IntStream.range(0, count).mapToObj(manager::variable).toList();
                Bdd parity = manager.xor(variables);
                return parity.andExists(manager.and(variables).not(), set(1)).isTrue();
              }
            });
    // With the first variable free the parity can always be met, and an even count is not all ones.
    assertThat(always).isTrue();
  }
}
