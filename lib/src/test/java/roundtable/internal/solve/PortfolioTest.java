package roundtable.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;
import roundtable.internal.circuit.RandomCircuit;
import roundtable.internal.solve.backend.Backend;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.backend.SolverQuery;
import roundtable.internal.solve.plan.Optimisation;

/** The portfolio with the real list of back ends, on calls that only one of them can finish. */
class PortfolioTest {
  private final RandomCircuit sample = new RandomCircuit(0);
  private final SolverQuery query = new SolverQuery.Project(sample.choices);
  private final List<Optimisation> onThisThread = new ArrayList<>();

  private Portfolio portfolio(Optimisation... enabled) {
    Planner planner = new Planner(sample.circuit, Set.of(enabled));
    return new Portfolio(planner, Backend.all(planner), choices -> choices);
  }

  /** The others do what they are given, again and again. */
  private Optimisation ask(Portfolio portfolio, @Nullable Optimisation winner, Runnable others) {
    Thread caller = Thread.currentThread();
    return new Budget(1 << 30)
        .spendOn(
            () ->
                portfolio.answer(
                    query,
                    backend -> {
                      if (Thread.currentThread().equals(caller)) {
                        onThisThread.add(backend.optimisation());
                      }
                      return Budget.scratch(
                          () -> {
                            while (backend.optimisation() != winner) {
                              others.run();
                            }
                            return backend.optimisation();
                          });
                    }));
  }

  @Test
  void aRivalStopsAnEndlessLeaderAndLeadsNextTime() {
    Portfolio portfolio = portfolio(Optimisation.values());
    assertThat(ask(portfolio, Optimisation.LISTING, Budget::poll)).isEqualTo(Optimisation.LISTING);
    assertThat(ask(portfolio, Optimisation.STAGES, Budget::poll)).isEqualTo(Optimisation.STAGES);
    assertThat(onThisThread).containsExactly(Optimisation.TWO_COPY, Optimisation.LISTING);
  }

  @Test
  void thoseThatFillTheMemoryLeaveItToTheOneThatDoesNot() {
    assertThat(
            ask(
                portfolio(Optimisation.values()),
                Optimisation.LISTING,
                () -> Budget.charge(1 << 20)))
        .isEqualTo(Optimisation.LISTING);
  }

  @Test
  void theMemoryRunsOutOnlyWhenItHasForAll() {
    assertThatThrownBy(
            () -> ask(portfolio(Optimisation.values()), null, () -> Budget.charge(1 << 20)))
        .isInstanceOf(Stopped.class)
        .hasMessage("MEMORY");
  }

  @Test
  void aLeaderThatCannotPollIsAbortedAndItsAnswerIsNotBelieved() {
    Optimisation answer =
        portfolio(Optimisation.TWO_COPY, Optimisation.LISTING)
            .answer(
                query,
                backend -> {
                  Semaphore aborts = new Semaphore(0);
                  Budget.current()
                      .addAbort(
                          () -> {
                            aborts.release();
                            throw new IllegalStateException("ruined");
                          });
                  aborts.acquireUninterruptibly(
                      backend.optimisation() == Optimisation.TWO_COPY ? 2 : 0);
                  return backend.optimisation();
                });
    assertThat(answer).isEqualTo(Optimisation.LISTING);
  }

  @Test
  void withoutAnyBackEndTheFirstAnswers() {
    assertThat(ask(portfolio(), Optimisation.STAGES, Budget::poll)).isEqualTo(Optimisation.STAGES);
  }
}
