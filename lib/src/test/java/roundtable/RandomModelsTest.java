package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.Fault;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.RandomModels.Feature;
import roundtable.naive.RunOrder;

class RandomModelsTest {
  /** {@code -Dseeds=FIRST} tries other models than the usual ones. */
  private static final long FIRST = Long.getLong("seeds", 0);

  private static final long COUNT = Long.getLong("models", 2000);

  private static final Set<Optimisation> ALL = EnumSet.allOf(Optimisation.class);

  /** Models this small would mostly get the two-copy plan, so it is the one most often off. */
  private static Set<Optimisation> some(long seed) {
    Random random = new Random(seed * 7919);
    Set<Optimisation> enabled = EnumSet.allOf(Optimisation.class);
    enabled.removeIf(one -> random.nextInt(4) < (one == Optimisation.TWO_COPY ? 3 : 1));
    return enabled;
  }

  @Test
  void agreesWithTheNaiveEvaluatorWhicheverOptimisationsRun() {
    Differential differential = new Differential();
    AtomicLong next = new AtomicLong(FIRST);
    Runnable work =
        () -> {
          for (long seed; (seed = next.getAndIncrement()) < FIRST + COUNT; ) {
            differential.compare(RandomModels.generate(seed), List.of(ALL, some(seed)));
          }
        };
    CompletableFuture<Void> second = CompletableFuture.runAsync(work);
    try {
      work.run();
    } finally {
      next.set(FIRST + COUNT);
      second.join();
    }
    for (String exercised :
        List.of(
            "holds",
            "fails",
            "errors",
            "values",
            "probabilities",
            "leaks",
            "vacuous specs",
            "explanations",
            "values with fair",
            "probabilities with fair",
            "explanations with fair",
            "values with blocked steps",
            "probabilities with blocked steps",
            "explanations with blocked steps",
            "runs replayed",
            "observations dropped",
            "pads removed",
            "two-copy comparisons",
            "staged projections",
            "listings",
            "answers from layers of worlds",
            "bisimilar worlds merged",
            "conditions on keys solved",
            "races won by the leader",
            "groups merged",
            "one-hot choices",
            "XORs factored",
            "tables simplified",
            "answers by symmetry",
            "values renamed",
            "projections reused",
            "projections expected",
            "choices fixed",
            "depth of the state space")) {
      assertThat(differential.counts.get(exercised)).as(exercised).isGreaterThan(50);
    }
    assertThat(differential.counts.getOrDefault("too big without optimisations", 0L))
        .isLessThan(20);
  }

  @Test
  void aResultDoesNotDependOnEarlierQuestions() {
    int compared = 0;
    for (long seed = FIRST + 1300; seed < FIRST + 1300 + COUNT / 5; seed++) {
      RandomModel random = RandomModels.generate(seed);
      Supplier<Model> anew = () -> Differential.model(random);
      Model used = anew.get();
      try {
        used.check();
      } catch (ModelException faulty) {
        continue;
      }
      for (String check : random.naive().checks()) {
        assertThat(used.check(check).toText())
            .as("%s", random)
            .isEqualTo(anew.get().check(check).toText());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  @Test
  void twinsKeepWhatTheyCanOfTheRun() {
    int compared = 0;
    for (long seed = FIRST; seed < FIRST + 300; seed++) {
      RandomModel random =
          RandomModels.generate(
              seed, EnumSet.of(Feature.KNOWLEDGE_IN_PROGRAMS, Feature.PROBABILITIES));
      try {
        compared += random.hasDefiniteOrder() ? compareTwins(random, new Random(seed)) : 0;
      } catch (Fault noEnd) {
        assertThat(noEnd.kinds()).containsExactly(Fault.Kind.NO_END);
      }
    }
    assertThat(compared).isGreaterThan(200);
  }

  private static int compareTwins(RandomModel random, Random dice) {
    NaiveModel naive = random.naive();
    int time = naive.end().orElse(2);
    var runs = naive.runs(time);
    String agent = naive.agents().get(dice.nextInt(naive.agents().size()));
    Model model = Model.parse(random.text()).under(Semantics.parse(random.views().word()));
    int compared = 0;
    var picked = runs.get(dice.nextInt(runs.size()));
    for (Map.Entry<String, Object> variable : picked.state(time).entrySet()) {
      String fact = variable.getKey() + " == " + variable.getValue();
      var run =
          RunOrder.smallest(
              runs.stream().filter(r -> r.state(time).entrySet().contains(variable)).toList());
      var twins =
          runs.stream()
              .filter(
                  r ->
                      !r.state(time).entrySet().contains(variable)
                          && naive.sameView(agent, run, r, time))
              .toList();
      if (!twins.isEmpty() && compared < 2) {
        Model variant =
            compared++ == 0 ? model : model.with(model.setup().withOnly(some(random.seed())));
        List<Run> shown =
            variant.explain("at " + time + ": K(" + agent + ", " + fact + ") where " + fact).runs();
        assertThat(Differential.states(model, shown.get(0)))
            .as("run for %s in %s", fact, random)
            .isEqualTo(run.states());
        assertThat(Differential.states(model, shown.get(1)))
            .as("twin of %s for %s in %s", agent, fact, random)
            .isEqualTo(RunOrder.twin(run, twins).states());
      }
    }
    return compared;
  }
}
