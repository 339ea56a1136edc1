package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import roundtable.Model;
import roundtable.Refinement;
import roundtable.Synthesis;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.RandomModels.Feature;
import roundtable.naive.RandomModels.Profile;
import roundtable.naive.Run;
import roundtable.naive.Views;

class RandomSynthesisTest {
  /** {@code -Dseeds=FIRST} tries other models than the usual ones. */
  private static final long FIRST = Long.getLong("seeds", 0);

  private static RandomModel model(long seed) {
    return RandomModels.generate(
        seed,
        EnumSet.of(Feature.KNOWLEDGE_IN_PROGRAMS, Feature.PROBABILITIES),
        seed % 8 == 7 ? Profile.PADS : Profile.PROGRAMS);
  }

  @Test
  void synthesisedModelsHaveTheSameRuns() {
    int compared = 0;
    for (long seed = FIRST; seed < FIRST + 150; seed++) {
      RandomModel random = model(seed);
      Synthesis synthesis = Oracle.model(random.text(), random.views()).synthesize();
      // These programs test only their own agent's knowledge. That is a function of its view, which
      // under the clock is what it can read and the time, so a predicate exists in every case.
      assertThat(synthesis.succeeded()).as("%s\n%s", random, synthesis.predicates()).isTrue();
      if (!synthesis.predicates().isEmpty()) {
        Oracle.requireSameRuns(random.text(), synthesis, random.views());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(35);
  }

  @Test
  void aFailureUnderTheClockComesWithTwoRunsThatTheAgentCannotTellApart() {
    String text =
        """
        var x: bool
        var wire: bool = false
        agent A { sees x  wire := x  wire := false }
        agent B { sees wire  var g: bool = false  skip  skip  g := ??? implements x }
        """;
    Oracle.implemented(text, Views.PERFECT_RECALL);
    Synthesis synthesis = Oracle.model(text, Views.CLOCK).synthesize();
    assertThat(synthesis.succeeded()).isFalse();

    NaiveModel naive = NaiveModel.of(text, Views.CLOCK);
    List<Run> runs =
        synthesis.predicate("g").obstacle().orElseThrow().runs().stream()
            .map(shown -> Map.of("x", shown.value("x", 0)))
            .map(start -> naive.matching(List.of(start, Map.of(), Map.of())).get(0))
            .toList();
    assertThat(naive.sameView("B", runs.get(0), runs.get(1), 2)).isTrue();
    assertThat(runs).extracting(run -> naive.value("x", run, 2)).containsExactly(true, false);
  }

  @Test
  void historyIsAddedWhereItIsNeeded() {
    int remembering = 0;
    for (long seed = FIRST; seed < FIRST + 40; seed++) {
      String text = ForgetfulPrograms.generate(seed);
      remembering +=
          Oracle.implemented(text, Views.PERFECT_RECALL).model().text().contains("//") ? 1 : 0;
    }
    assertThat(remembering).isGreaterThan(10);
  }

  @Test
  void acceptingSuggestionsEndsInRightGuesses() {
    int mended = 0;
    for (long seed = FIRST; seed < FIRST + 150; seed++) {
      RandomModel random = model(seed);
      Model model = Oracle.model(random.text(), random.views());
      Refinement refinement = model.refine();
      int steps = 0;
      for (; !refinement.holds() && refinement.obstacle().isEmpty(); steps++) {
        assertThat(steps).as("%s", random).isLessThan(30);
        model = refinement.accept();
        refinement = model.refine();
      }
      if (steps > 0 && refinement.holds()) {
        NaiveModel naive = NaiveModel.of(model.text(), random.views());
        for (String check : naive.checks()) {
          if (!model.text().matches("(?s).*(spec|query) " + check + "\\b.*")) {
            assertThat(naive.holds(check)).as("%s in\n%s", check, model.text()).isTrue();
          }
        }
        mended++;
      }
    }
    assertThat(mended).isGreaterThan(10);
  }
}
