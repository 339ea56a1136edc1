package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import roundtable.Model;
import roundtable.ModelException;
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

  /** Any exception but a complaint about the model is an internal error, which exits with 70. */
  @Test
  void synthesisEndsInAPredicateAnObstacleOrAnErrorOfTheModel() {
    int[] outcomes = new int[3];
    for (long seed = FIRST; seed < FIRST + Long.getLong("models", 30); seed++) {
      RandomModel random = RandomModels.generate(seed);
      outcomes[outcome(random.text(), random.views())]++;
      outcomes[
          outcome(
              ArithmeticPrograms.generate(seed),
              seed % 3 == 0 ? Views.CLOCK : Views.PERFECT_RECALL)]++;
    }
    assertThat(outcomes[0]).as("models with predicates").isGreaterThan(20);
    assertThat(outcomes[2]).as("models that were refused").isPositive();
  }

  /** Returns 0 if predicates were found, 1 if there are none, and 2 if the model was refused. */
  private static int outcome(String text, Views views) {
    try {
      Synthesis synthesis = Oracle.model(text, views).synthesize();
      return synthesis.succeeded() && !synthesis.predicates().isEmpty() ? 0 : 1;
    } catch (ModelException refused) {
      assertThat(refused.getMessage())
          .as("%s under %s", text, views)
          .doesNotContain("synthesised model:", "predicate:");
      return 2;
    } catch (RuntimeException internal) {
      throw new AssertionError(text + "\nunder " + views, internal);
    }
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
