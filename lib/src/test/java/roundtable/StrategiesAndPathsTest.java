package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Abilities;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.StrategyTable;
import roundtable.internal.engine.StrategyTable.Status;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.naive.Fault;
import roundtable.naive.NaiveModel;
import roundtable.naive.RandomGames;
import roundtable.naive.RandomModel;
import roundtable.naive.RandomModels;
import roundtable.naive.Replay;
import roundtable.naive.Views;

/** Holds ATL, LTL, CTL* and O to the naive evaluator on random games, and replays the evidence. */
class StrategiesAndPathsTest {
  private static final long FIRST = Long.getLong("seeds", 0);
  private static final long COUNT = Long.getLong("games", 100);
  private static final Pattern LOOP =
      Pattern.compile("at time (\\d+) the run is back in its state of time (\\d+)");

  private final Map<String, Integer> met = new HashMap<>();

  private interface Trial {
    void run(RandomGames random, Model model, Replay replay);
  }

  private static void forEachGame(Trial trial) {
    for (long seed = FIRST; seed < FIRST + COUNT; seed++) {
      RandomGames random = new RandomGames(seed);
      String text = random.model();
      try {
        Replay replay = new Replay(NaiveModel.of(text, Views.OBSERVATIONAL));
        trial.run(random, Model.parse(text).under(Semantics.OBSERVATIONAL), replay);
      } catch (Fault unfair) {
        assertThat(unfair.kinds()).containsExactly(Fault.Kind.NO_FAIR_PATH);
      } catch (RuntimeException | AssertionError failure) {
        throw new AssertionError("seed " + seed + "\n" + text + failure, failure);
      }
    }
  }

  @Test
  void verdictsAgreeWithTheNaiveEvaluator() {
    Differential differential = new Differential();
    for (long seed = FIRST; seed < FIRST + COUNT; seed++) {
      RandomGames random = new RandomGames(seed);
      StringBuilder text = new StringBuilder(random.model());
      for (int i = 0; i < 4; i++) {
        String formula = random.state(1 + i % 2);
        text.append(
            "spec s%d: %s\n"
                .formatted(i, i < 2 ? formula : "EF(" + random.fact() + " && " + formula + ")"));
      }
      differential.compare(
          new RandomModel(
              seed, RandomModels.Profile.PROGRAMS, Views.OBSERVATIONAL, text.toString()),
          List.of(
              EnumSet.allOf(Optimisation.class),
              EnumSet.complementOf(EnumSet.of(Optimisation.THRESHOLDS))));
    }
    assertThat(differential.counts.get("holds")).isGreaterThan(COUNT);
    assertThat(differential.counts.get("fails")).isGreaterThan(COUNT);
  }

  @Test
  void aFailingLtlFormulaGetsAFairLassoOnWhichItIsFalse() {
    forEachGame(
        (random, model, replay) -> {
          for (int i = 0; i < 3; i++) {
            String formula = random.path(2, 0);
            Result result = model.checkFormula("A(" + formula + ")").results().get(0);
            if (!result.holds()) {
              Explanation why = result.counterexample().orElseThrow();
              Matcher loop = LOOP.matcher(why.summary());
              assertThat(loop.find()).as(why.summary()).isTrue();
              List<Integer> path =
                  Differential.states(model, why.runs().get(0)).stream()
                      .map(replay::number)
                      .toList();
              int last = Integer.parseInt(loop.group(1));
              int back = Integer.parseInt(loop.group(2));
              assertThat(path.get(last)).isEqualTo(path.get(back));
              assertThat(replay.isLasso(path.subList(0, last), back, formula, false))
                  .as(formula)
                  .isTrue();
              met.merge("lassos", 1, Integer::sum);
            }
          }
        });
    assertThat(met.get("lassos")).isGreaterThan((int) COUNT);
  }

  @Test
  void strategiesAndAnswersWinWhenTheyAreReplayed() {
    forEachGame(
        (random, model, replay) -> {
          for (String operator : List.of("X", "G", "U")) {
            new Contest(replay, random.group(), operator, random.fact(), random.fact())
                .replay(model);
          }
        });
    for (String kind : List.of("X true", "X false", "G true", "G false", "U true", "U false")) {
      assertThat(met.get(kind)).as(kind).isGreaterThan(5);
    }
    assertThat(met).containsKeys("STALLED", "fair answers");
  }

  /** One formula of ATL, and the checks of its table. */
  private final class Contest {
    private final Replay replay;
    private final String group;
    private final String operator;
    private final String meanwhile;
    private final String goal;
    private final List<Integer> states = new ArrayList<>();
    private final List<List<Integer>> edges = new ArrayList<>();
    private StrategyTable table;

    Contest(Replay replay, String group, String operator, String meanwhile, String goal) {
      this.replay = replay;
      this.group = group;
      this.operator = operator;
      this.meanwhile = meanwhile + " || s == 0";
      this.goal = goal;
    }

    void replay(Model model) {
      String formula =
          "<<%s>> %s(%s)"
              .formatted(group, operator, operator.equals("U") ? meanwhile + ", " + goal : goal);
      table =
          model.ask(
              session -> {
                Point start =
                    new Point(session.witnesses().smallest(session.runs().possible(0), 0), 0);
                return Abilities.table(
                    session, (Term.Modal) TestSessions.term(session, formula), start, 10_000);
              });
      assertThat(table.complete()).isTrue();
      for (StrategyTable.Situation situation : table.situations()) {
        Map<String, Object> values = new HashMap<>();
        table
            .columns()
            .forEach(column -> values.put(column.name(), situation.values().get(values.size())));
        states.add(replay.number(values));
        edges.add(situation.moves().stream().flatMap(move -> move.next().stream()).toList());
      }
      for (int i = 0; i < states.size(); i++) {
        assertThat(i >= table.starts() || replay.holds(formula, states.get(i)) == table.wins())
            .as(formula)
            .isTrue();
        assertThat(hasItsStatus(i)).as("%s, situation %d of %s", formula, i, table).isTrue();
        assertThat(followsTheModel(i)).as("%s, situation %d of %s", formula, i, table).isTrue();
        met.merge(table.situations().get(i).status().name(), 1, Integer::sum);
      }
      assertThat(hasOnlyGoodCycles()).as("%s in %s", formula, table).isTrue();
      met.merge(operator + " " + table.wins(), 1, Integer::sum);
    }

    private boolean hasItsStatus(int position) {
      int state = states.get(position);
      boolean reached = replay.holds(goal, state);
      boolean waits = !reached && replay.holds(meanwhile, state);
      return switch (table.situations().get(position).status()) {
        case WON -> table.wins() && reached;
        case STALLED -> table.wins() && replay.holds("<<" + group + ">> F(false)", state);
        case LOST -> !table.wins() && !reached && !(operator.equals("U") && waits);
        case STUCK -> false;
        case PLAYING ->
            operator.equals("X")
                ? position < table.starts()
                : operator.equals("G") ? reached : waits;
      };
    }

    /** A strategy lists every outcome of its move, and an answer has an outcome for every move. */
    private boolean followsTheModel(int position) {
      StrategyTable.Situation situation = table.situations().get(position);
      if (situation.status() != Status.PLAYING) {
        return situation.moves().isEmpty();
      }
      Map<Set<String>, BitSet> real = replay.moves(group, states.get(position));
      if (table.wins()) {
        StrategyTable.Move move = situation.moves().get(0);
        return real.entrySet().stream()
            .anyMatch(e -> e.getKey().containsAll(acts(move)) && e.getValue().equals(next(move)));
      }
      return real.entrySet().stream()
          .allMatch(
              e ->
                  situation.moves().stream()
                      .anyMatch(
                          move ->
                              e.getKey().containsAll(acts(move))
                                  && e.getValue().intersects(next(move))));
    }

    private Set<String> acts(StrategyTable.Move move) {
      return move.own().stream()
          .map(act -> act.variable() + " := " + act.value())
          .collect(Collectors.toSet());
    }

    private BitSet next(StrategyTable.Move move) {
      BitSet next = new BitSet();
      move.next().forEach(position -> next.set(states.get(position)));
      return next;
    }

    private boolean hasOnlyGoodCycles() {
      List<IntPredicate> fairness =
          replay.fairness().stream().<IntPredicate>map(set -> i -> set.get(states.get(i))).toList();
      if (!operator.equals("U")) {
        return table.wins() || !Replay.hasCycle(edges, List.of());
      } else if (table.wins()) {
        return !Replay.hasCycle(edges, fairness);
      }
      if (fairness.size() > 1 && Replay.hasCycle(edges, List.of())) {
        met.merge("fair answers", 1, Integer::sum);
      }
      return fairness.stream()
          .noneMatch(
              condition ->
                  Replay.hasCycle(
                      IntStream.range(0, edges.size())
                          .mapToObj(i -> condition.test(i) ? List.<Integer>of() : edges.get(i))
                          .toList(),
                      List.of()));
    }
  }
}
