package roundtable.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import roundtable.Semantics;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Dialect;

class CountedRunsTest {
  private static boolean some(Session session, Node runs, String formula, int time) {
    return session.someRun(
        runs, session.unrolling().bit(TestSessions.term(session, formula), time));
  }

  @Test
  void theFirstInitThatLeavesNoStartIsNamed() {
    Session session = TestSessions.open("var p: bool\ninit p\ninit !p\ninit true", Semantics.CLOCK);
    assertThatThrownBy(() -> session.runs().starts())
        .hasMessageContaining("test:3:6: No start satisfies");
  }

  @Test
  void aRunCountsUntilItTakesABlockedStep() {
    Session session =
        TestSessions.open(
            "var p: bool  var ok: bool = true  environment { ok := p }",
            Semantics.CLOCK,
            new Dialect(true, "ok"));
    assertThat(some(session, session.runs().possible(0), "!p", 0)).isTrue();
    assertThat(some(session, session.runs().possible(1), "!p", 0)).isFalse();
  }

  @Test
  void anUnfairRunLivesButIsNotConsideredPossible() {
    Session session =
        TestSessions.open(
            "var ok: bool = true  environment { ok := any(ok, false) }  fair ok",
            Semantics.OBSERVATIONAL);
    assertThat(some(session, session.runs().living(1), "!ok", 1)).isTrue();
    assertThat(some(session, session.runs().possible(1), "!ok", 1)).isFalse();
  }
}
