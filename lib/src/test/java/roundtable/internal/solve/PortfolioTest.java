package roundtable.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.circuit.RandomCircuit;
import roundtable.internal.solve.backend.Backend;
import roundtable.internal.solve.backend.Backend.Promise;
import roundtable.internal.solve.backend.Planner;
import roundtable.internal.solve.backend.SolverQuery;
import roundtable.internal.solve.plan.Optimisation;

/** The portfolio with the real list of back ends, on calls that need a given cap. */
class PortfolioTest {
  private static final long FIRST = 1 << 16;

  private final RandomCircuit sample = new RandomCircuit(0);
  private final SolverQuery query = new SolverQuery.Project(sample.choices);
  private final List<String> turns = new ArrayList<>();

  private Portfolio portfolio(Optimisation... enabled) {
    Planner planner = new Planner(sample.circuit, Set.of(enabled));
    return new Portfolio(planner, Backend.all(planner));
  }

  /** Only the winner can answer, and only with this many nodes. */
  private List<String> ask(Portfolio portfolio, Optimisation winner, long needed) {
    turns.clear();
    portfolio.answer(
        query,
        (backend, cap) -> {
          assertThat(backend.promise(query)).isNotEqualTo(Promise.NONE);
          turns.add(
              backend.optimisation() + " " + (cap == Backend.UNCAPPED ? "free" : cap / FIRST));
          try (AlgebraicDiagram.Pool pool =
              new AlgebraicDiagram.Pool(
                  backend.optimisation() == winner && cap >= needed ? 1 : -1)) {
            return pool.constant(BigInteger.ONE);
          }
        });
    return turns;
  }

  @Test
  void capsGrowEachRoundAndTheWinnerGoesFirstNextTime() {
    Portfolio portfolio = portfolio(Optimisation.TWO_COPY, Optimisation.STAGES);
    assertThat(ask(portfolio, Optimisation.STAGES, 2 * FIRST))
        .containsExactly("TWO_COPY 1", "STAGES 1", "TWO_COPY 4", "STAGES 4");
    assertThat(ask(portfolio, Optimisation.STAGES, 2 * FIRST)).containsExactly("STAGES 4");
    assertThat(ask(portfolio, Optimisation.TWO_COPY, 0)).containsExactly("STAGES 4", "TWO_COPY 4");
    assertThat(ask(portfolio, Optimisation.TWO_COPY, 0)).containsExactly("TWO_COPY 4");
  }

  @Test
  void aBoundedBackEndTakesOverAndThenStarts() {
    Portfolio portfolio = portfolio(Optimisation.values());
    assertThat(ask(portfolio, Optimisation.LISTING, 0))
        .containsExactly("TWO_COPY 1", "LISTING free");
    assertThat(ask(portfolio, Optimisation.LISTING, 0)).containsExactly("LISTING free");
  }

  @Test
  void aLoneBackEndHasNoCap() {
    assertThat(ask(portfolio(Optimisation.TWO_COPY), Optimisation.TWO_COPY, 0))
        .containsExactly("TWO_COPY free");
    assertThat(ask(portfolio(), Optimisation.STAGES, 0)).containsExactly("STAGES free");
  }
}
