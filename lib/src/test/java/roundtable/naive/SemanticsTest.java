package roundtable.naive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Fraction;

/** Small cases worked out from the language reference. A check named no… must fail. */
class SemanticsTest {
  private static void verify(Views views, String text) {
    NaiveModel model = NaiveModel.of(text, views);
    assertThat(model.checks()).isNotEmpty();
    for (String check : model.checks()) {
      assertThat(model.holds(check)).as(check).isEqualTo(!check.startsWith("no"));
    }
  }

  @Test
  void arithmeticIsExactAndRoundsDown() {
    verify(
        Views.CLOCK,
        """
        spec down: -7 div 2 == -4 && -7 % 2 == 1 && 7 div -2 == -4 && 7 % -2 == -1
        spec large: 9223372036854775807 + 1 > 9223372036854775807 && 1/3 + 1/6 == 0.5
        def twice(e) = sum(i in 1..2: e)
        spec withoutCapture(i in 5..5): twice(i) == 10
        """);
  }

  @Test
  void theSemanticsDifferInWhatIsRemembered() {
    String model =
        """
        var secret: bool
        var shown: bool = secret
        agent A { sees shown }
        agent B { shown := false; skip }
        """;
    verify(Views.PERFECT_RECALL, model + "spec early: KW(A, secret) spec late at 1: KW(A, secret)");
    verify(Views.CLOCK, model + "spec early: KW(A, secret) spec notLate at 1: KW(A, secret)");
    verify(
        Views.OBSERVATIONAL,
        model + "spec notEarly: KW(A, secret) spec told: shown -> K(A, secret)");
  }

  @Test
  void anAgentSeesItsPlaceUntilBranchesJoin() {
    verify(
        Views.CLOCK,
        """
        var b: bool
        var shown: bool = b
        agent A { sees shown  if shown { skip; skip } else { skip; skip }  skip  done: }
        environment { shown := false }
        spec apart at 1: KW(A, b)
        spec notJoined at 2: KW(A, b)
        spec labelOnce: end == 3 && X(3, A@done) && X(4, !A@done) && X(2, !A@done)
        spec afterEnd at 4: G(time == 4) && !F(time == 5)
        """);
  }

  @Test
  void aStepReadsItsOwnWritesButKnowsOnlyThePast() {
    verify(
        Views.PERFECT_RECALL,
        """
        var x: bool = false
        var y: bool = false
        agent A {
          sees x, named = x
          var a: bool = false  var b: bool = false  var c: bool = false  var notKnown: bool = false
          step { x := true; a := x implements x; b := named; c := K(x); notKnown := x implements K(x) }
        }
        environment { y := x && !K(A, x); x := false }
        spec result at 1: A.a && !A.b && !A.c && y && !x
        """);
  }

  @Test
  void atEndAConditionIsCheckedButNotAnAssignment() {
    verify(
        Views.PERFECT_RECALL,
        """
        horizon 1
        agent A { var v: bool = false  skip  noTest: if true implements false { v := true implements false } }
        """);
  }

  @Test
  void branchingTimeKeepsOnlyFairPaths() {
    String model =
        """
        type Stage = {waiting, served, lost}
        var stage: Stage = waiting
        agent A { sees stage == served }
        environment { if stage == waiting { stage := any } }
        """;
    verify(
        Views.OBSERVATIONAL,
        model
            + """
            spec may: EG(stage == waiting) && EF(stage == lost) && EU(stage == waiting, stage == served)
            spec stays: AG(stage == lost -> AX(stage == lost))
            spec notSure: AF(stage != waiting)
            spec notUntil: AU(stage == waiting, stage != waiting)
            spec notKnown: K(A, stage == waiting)
            """);
    verify(
        Views.OBSERVATIONAL,
        model
            + """
            fair stage == served
            spec sure: AF(stage == served) && AU(stage == waiting, stage == served)
            spec known: K(A, stage == waiting)
            spec runs at 2: stage != lost
            spec notLost: EX(stage == lost)
            spec notForEver: EG(stage == waiting)
            """);
  }

  @Test
  void eachFairnessConditionMustRecur() {
    verify(
        Views.OBSERVATIONAL,
        "fresh x: 0..2 fair x == 0 fair x == 1 spec both: x != 2 -> EG(x != 2) spec notOne: x != 1 -> EG(x != 1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          var x: bool  agent A[i in 1..2] { skip; x := true }               # TWO_WRITERS      # 1
          agent A { var x: 0..2  while true { x := x + 1 } } init A.x == 0  # OUTSIDE_TYPE     # 2
          var a[1..2]: bool  var i: 1..3 = 1  agent A { sees a[i]  i := 3 } # OUTSIDE_ARRAY    # 1
          var d: 0..1  var q: 0..1 = 1 div d  init q == 1                   # DIVISION_BY_ZERO # 0
          var x: bool  init x  init !x                                      # NO_START         # 0
          var d: 0..1  agent A { sees K0 }  def K0 = 1 % d                  # DIVISION_BY_ZERO # 0
          """)
  void reportsTheEarliestError(String text, Fault.Kind kind, int time) {
    Fault fault =
        catchThrowableOfType(
            Fault.class, () -> NaiveModel.of(text + " spec s: true", Views.CLOCK).holds("s"));
    assertThat(fault.kinds()).containsExactly(kind);
    assertThat(fault.time()).isEqualTo(time);
  }

  @Test
  void guardsAndTheHorizonKeepErrorsAway() {
    verify(
        Views.CLOCK,
        """
        horizon 2
        var d: 0..1  var q: 0..1 = 1 div d  init d != 0
        agent A { var x: 0..2 = 0  while true { x := x + 1 } }
        spec guarded: exists(i in 0..1: 1 div (1 - i) == 1) && !forall(i in 0..1: 1 div (1 - i) == 2)
        """);
  }

  @Test
  void aListIsUniformOverItsPositions() {
    NaiveModel model =
        NaiveModel.of("var x: 0..2 = any(0, 0, 1, 2) init x != 2 query p: Pr(x == 0)", Views.CLOCK);
    assertThat(model.answer("p")).isEqualTo(Fraction.of(2, 3));
    assertThat(model.runs(0)).hasSize(2);
  }

  @Test
  void choicesAreSettledInOrder() {
    NaiveModel model =
        NaiveModel.of(
            """
            fresh key: bool
            var first: bool
            agent A { var drawn: 0..2 = 0  drawn := any(2, 1) }
            spec s at 1: !(first || A.drawn == 2 || initially(key))
            """,
            Views.CLOCK);
    List<Run> failing =
        model.failures("s", Map.of()).stream().map(NaiveModel.Failure::run).toList();
    Run run = RunOrder.smallest(failing);
    assertThat(run.states())
        .containsExactly(
            Map.of("key", true, "first", false, "A.drawn", 0L),
            Map.of("key", false, "first", false, "A.drawn", 1L));
    List<Run> others =
        failing.stream().filter(other -> other.state(0).get("first").equals(true)).toList();
    assertThat(RunOrder.twin(run, others).state(0)).containsEntry("key", true);
  }
}
