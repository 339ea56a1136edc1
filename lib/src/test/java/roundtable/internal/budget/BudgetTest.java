package roundtable.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final Budget budget = new Budget(100);

  private long charge(long bytes) {
    return budget.spendOn(
        () -> {
          Budget.charge(bytes);
          return Budget.room();
        });
  }

  @Test
  void releasedMemoryCanBeChargedAgain() {
    assertThat(charge(100)).isZero();
    assertThat(charge(-60)).isEqualTo(60);
    assertThat(charge(50)).isEqualTo(10);
    assertThatThrownBy(() -> charge(11)).isInstanceOf(Stopped.class).hasMessage("MEMORY");
  }

  @Test
  void theFirstReasonToStopIsKept() {
    budget.stop(Stopped.Reason.TIME);
    budget.stop(Stopped.Reason.INTERRUPT);
    assertThatThrownBy(() -> charge(1)).hasMessage("TIME");
  }

  @Test
  void countsAddUpAndPeaksDoNot() {
    for (long amount : new long[] {3, 2}) {
      budget.spendOn(
          () -> {
            Budget.count("sum", amount);
            Budget.peak("most", amount);
            return amount;
          });
    }
    assertThat(budget.tally().counts()).isEqualTo(Map.of("sum", 5L, "most", 3L));
  }

  @Test
  void endlessWorkIsStoppedByTheClock() {
    assertThatThrownBy(
            () ->
                Watchdog.run(
                    budget,
                    Duration.ZERO,
                    elapsed -> {},
                    () -> {
                      while (true) {
                        Budget.poll();
                      }
                    }))
        .isInstanceOf(Stopped.class)
        .hasMessage("TIME");
  }

  @Test
  void anOverflowingStackCountsAsMemory() {
    assertThatThrownBy(
            () ->
                Watchdog.run(
                    budget,
                    null,
                    elapsed -> {},
                    () -> {
                      throw new StackOverflowError();
                    }))
        .isInstanceOf(Stopped.class)
        .hasMessage("MEMORY");
  }
}
