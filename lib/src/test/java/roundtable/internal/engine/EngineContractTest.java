package roundtable.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import roundtable.Semantics;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.TimedTerm;

/** What every engine must do, on a model that the three semantics agree about. */
class EngineContractTest {
  private static final String MODEL =
      "var p: bool  var q: bool  agent A { sees p && q }  agent B { sees q }";

  private static Node bit(Session session, String formula) {
    return session.unrolling().bit(TestSessions.term(session, formula), 0);
  }

  private static Point where(Session session, String formula) {
    return new Point(session.witnesses().smallest(bit(session, formula), 0), 0);
  }

  @ParameterizedTest
  @EnumSource(Semantics.class)
  void knowledgeHoldsOnExactlyTheRightRuns(Semantics semantics) {
    Session session = TestSessions.open(MODEL, semantics);
    Map.of(
            "K(A, p)",
            "p && q",
            "KW(B, q)",
            "true",
            "DK({A, B}, !p)",
            "!p && q",
            "CK({A, B}, q)",
            "false")
        .forEach(
            (formula, runs) ->
                assertThat(session.someRun(bit(session, "(" + formula + ") != (" + runs + ")")))
                    .as(formula)
                    .isFalse());
  }

  @ParameterizedTest
  @EnumSource(Semantics.class)
  void aTwinLooksTheSameAndMeetsTheCondition(Semantics semantics) {
    Session session = TestSessions.open(MODEL, semantics);
    List<Agent> b = session.instance().agents().subList(1, 2);
    Point twin =
        session.engine().twin(b, where(session, "q && !p"), TestSessions.term(session, "p"));
    assertThat(twin.run().holds(bit(session, "p && q"))).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Semantics.class)
  void aValueIsKnownOnlyWhereTheViewSettlesIt(Semantics semantics) {
    Session session = TestSessions.open(MODEL, semantics);
    List<Agent> a = session.instance().agents().subList(0, 1);
    List<TimedTerm> p = List.of(new TimedTerm(TestSessions.term(session, "p"), 0));
    assertThat(session.engine().knowsValues(a, where(session, "p && q"), p)).isTrue();
    assertThat(session.engine().knowsValues(a, where(session, "p && !q"), p)).isFalse();
  }
}
