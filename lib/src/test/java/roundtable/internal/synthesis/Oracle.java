package roundtable.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import roundtable.Fraction;
import roundtable.Model;
import roundtable.Semantics;
import roundtable.Synthesis;
import roundtable.naive.NaiveModel;
import roundtable.naive.Run;
import roundtable.naive.Views;

/** Judges synthesised models by the naive evaluator. */
final class Oracle {
  private Oracle() {}

  static Model example(String name) {
    return Model.load(Path.of("../notebooks/models", name + ".rt"));
  }

  static Model model(String text, Views views) {
    return Model.parse(text).under(Semantics.valueOf(views.name()));
  }

  /** A bound on the atoms of a predicate that uses no def: one more than its connectives. */
  static long atoms(String predicate) {
    return 1 + Pattern.compile("&&|\\|\\||\\^|\\?| : ").matcher(predicate).results().count();
  }

  /** Synthesises, and requires the same runs with the same probabilities, and no knowledge left. */
  static Synthesis implemented(String text, Views views) {
    Synthesis synthesis = model(text, views).synthesize();
    assertThat(synthesis.succeeded()).as("%s\n%s", text, synthesis.predicates()).isTrue();
    requireSameRuns(text, synthesis, views);
    return synthesis;
  }

  static void requireSameRuns(String text, Synthesis synthesis, Views views) {
    String result = synthesis.model().text();
    NaiveModel before = NaiveModel.of(text, views);
    NaiveModel after = NaiveModel.of(result, views);
    assertThat(after.end()).as(result).isEqualTo(before.end());
    int end = before.end().orElseThrow();
    Set<String> variables = before.runs(0).get(0).state(0).keySet();
    assertThat(runs(after, end, variables)).as(result).isEqualTo(runs(before, end, variables));
    for (String check : after.checks()) {
      if (!text.contains(" implements ") && !before.checks().contains(check)) {
        assertThat(after.holds(check)).as("%s in\n%s", check, result).isTrue();
      }
    }
    assertThat(synthesis.model().synthesize().model().text()).isEqualTo(result);
  }

  private static Map<Object, Fraction> runs(NaiveModel model, int end, Set<String> variables) {
    Map<Object, Fraction> runs = new HashMap<>();
    for (Run run : model.runs(end)) {
      List<Map<String, Object>> states = new ArrayList<>(run.states());
      states.forEach(state -> state.keySet().retainAll(variables));
      runs.merge(states, run.probability(), Fraction::plus);
    }
    return runs;
  }
}
