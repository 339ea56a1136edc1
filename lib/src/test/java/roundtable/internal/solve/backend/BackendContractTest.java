package roundtable.internal.solve.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static roundtable.internal.circuit.RandomCircuit.values;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import roundtable.Fraction;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.RandomCircuit;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;
import roundtable.internal.solve.view.View;

/** Every back end of the list, against brute force on the questions that it takes. */
class BackendContractTest {
  private static final int SEEDS = 40;

  static IntStream backends() {
    return IntStream.range(0, Backend.all(planner(new RandomCircuit(0), 0)).size());
  }

  private static Planner planner(RandomCircuit sample, int seed) {
    return new Planner(
        sample.circuit, seed % 3 == 2 ? Set.of() : EnumSet.allOf(Optimisation.class));
  }

  private record Trial(RandomCircuit sample, Planner planner, Backend backend) {
    boolean takes(SolverQuery query) {
      return backend.promise(query) != Backend.Promise.NONE;
    }
  }

  private static void forEachSeed(int index, BiConsumer<Trial, RandomCircuit> test) {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCircuit sample = new RandomCircuit(seed);
      Planner planner = planner(sample, seed);
      try {
        test.accept(new Trial(sample, planner, Backend.all(planner).get(index)), sample);
      } catch (AssertionError failure) {
        throw new AssertionError(
            Backend.all(planner).get(index).optimisation() + ", seed " + seed, failure);
      }
    }
  }

  @Test
  void everyKindOfQuestionHasABackEnd() {
    RandomCircuit sample = new RandomCircuit(0);
    Planner planner = planner(sample, 0);
    Node node = sample.any();
    List<SolverQuery> queries =
        List.of(
            new SolverQuery.Satisfiable(node, Cone.of(node), null),
            new SolverQuery.Smallest(node, Cone.of(node), sample.runs.get(0)),
            planner.knows(new View(List.of(), true), node, Node.TRUE, false),
            new SolverQuery.Project(sample.choices));
    assertThat(queries)
        .extracting(Backend.all(planner).get(0)::promise)
        .doesNotContain(Backend.Promise.NONE);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void decidesAndFindsTheSmallestRun(int index) {
    forEachSeed(
        index,
        (trial, sample) -> {
          Node node = sample.circuit.and(List.of(sample.any(), sample.any(), sample.any()));
          List<Assignment> runs = sample.where(node);
          var satisfiable = new SolverQuery.Satisfiable(node, Cone.of(node), null);
          if (!node.isConstant() && trial.takes(satisfiable)) {
            assertThat(trial.backend.satisfiable(satisfiable)).isEqualTo(!runs.isEmpty());
          }
          Assignment preferred = sample.runs.get(sample.random.nextInt(sample.runs.size()));
          var smallest = new SolverQuery.Smallest(node, Cone.of(node), preferred);
          if (!node.isConstant() && !runs.isEmpty() && trial.takes(smallest)) {
            Map<Choice.Rank, Long> found = new HashMap<>(preferred.values());
            found.putAll(trial.backend.smallest(smallest));
            assertThat(found).isEqualTo(closest(runs, preferred, sample.choices).values());
          }
        });
  }

  private static Assignment closest(
      List<Assignment> runs, Assignment preferred, List<Choice> choices) {
    List<Assignment> left = runs;
    for (Choice choice : choices) {
      long wanted = preferred.value(choice);
      long value =
          left.stream().anyMatch(run -> run.value(choice) == wanted)
              ? wanted
              : left.get(0).value(choice);
      left = left.stream().filter(run -> run.value(choice) == value).toList();
    }
    return left.get(0);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void knowsWhatHoldsOnAllRunsWithTheSameView(int index) {
    forEachSeed(
        index,
        (trial, sample) -> {
          List<Node> observed = List.of(sample.any(), sample.any(), sample.any());
          Node possible = sample.circuit.or(sample.any(), sample.any());
          Node fact = sample.any();
          View view = new View(observed, true, false, trial.planner.supports());
          // The observer answers these itself.
          if (fact.isConstant() || view.isDetermined(fact) || view.hasRow(fact)) {
            return;
          }
          Map<List<Boolean>, Set<Boolean>> seen = new HashMap<>();
          sample
              .where(possible)
              .forEach(
                  run ->
                      seen.computeIfAbsent(values(observed, run), key -> new HashSet<>())
                          .add(run.holds(fact)));
          for (boolean whether : List.of(false, true)) {
            SolverQuery.Knows query = trial.planner.knows(view, fact, possible, whether);
            if (trial.takes(query)) {
              Node knows = trial.backend.knows(query);
              for (Assignment run : sample.where(possible)) {
                boolean sure = seen.get(values(observed, run)).size() == 1;
                assertThat(run.holds(knows)).isEqualTo(sure && (whether || run.holds(fact)));
              }
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("backends")
  void projectsAndWeighs(int index) {
    forEachSeed(
        index,
        (trial, sample) -> {
          List<Node> outputs =
              Stream.of(sample.any(), sample.any(), sample.any())
                  .filter(node -> !node.isConstant())
                  .toList();
          Node constraint = sample.circuit.or(sample.any(), sample.any());
          List<Assignment> runs = sample.where(constraint);
          if (outputs.isEmpty()
              || runs.isEmpty()
              || !trial.takes(new SolverQuery.Project(sample.choices))) {
            return;
          }
          Problem problem = new Problem(List.of(), outputs, constraint);
          Set<List<Boolean>> occurring = new HashSet<>();
          runs.forEach(run -> occurring.add(values(outputs, run)));
          try (Projector projector = trial.backend.project(problem)) {
            Node image =
                projector
                    .export(projector.image())
                    .toNode(sample.circuit, UnaryOperator.identity());
            sample.runs.forEach(
                run ->
                    assertThat(run.holds(image))
                        .isEqualTo(occurring.contains(values(outputs, run))));
          }
          Node event = outputs.get(0);
          try (Projector projector = trial.backend.project(problem)) {
            AlgebraicDiagram weights = projector.weigh();
            BitSet all = projector.plan().resultVariables();
            int variable = projector.plan().variableOf(event);
            // Restricting leaves the variable free, so the sum over it counts each run twice.
            BigInteger twice = weights.restrict(variable, !event.isNegated()).sumOut(all).value();
            assertThat(Fraction.of(twice.shiftRight(1), weights.sumOut(all).value()))
                .isEqualTo(
                    Fraction.of(
                        weight(sample, sample.circuit.and(event, constraint)),
                        weight(sample, constraint)));
          }
        });
  }

  /** The first choice is 1 with probability 1/3. */
  private static long weight(RandomCircuit sample, Node node) {
    return sample.where(node).stream().mapToLong(run -> 2 - run.value(sample.choices.get(0))).sum();
  }
}
