package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.picture.StateEnumerator.Column;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Term;

/**
 * Lists the runs that count, as far as some columns and some agents' views tell them apart. Runs
 * that have been the same so far share a path. A path stops where its runs are dropped.
 */
final class WorldTree {
  /** The runs of one path at one time. */
  static final class Moment {
    final List<Long> values;
    final boolean shaded;

    /** For each agent, a number that is the same for the same view. */
    final List<Integer> views;

    private final List<Moment> next = new ArrayList<>();
    boolean actual;

    private Moment(List<Long> values, boolean shaded, List<Integer> views) {
      this.values = values;
      this.shaded = shaded;
      this.views = views;
    }
  }

  /** Where in a tuple the parts of a moment are. */
  private record Positions(List<Integer> values, int shaded, List<List<Integer>> views) {}

  private final Session session;
  private final StateEnumerator states;
  private final List<Agent> agents;
  private final List<Column> columns;
  private final @Nullable Term shading;
  private final List<Term> formulas;
  private final Map<Word, Integer> words = new LinkedHashMap<>();
  private final Map<List<Long>, Integer> viewNumbers = new HashMap<>();
  private final List<Moment> roots = new ArrayList<>();

  /** The formulas are all the terms that the user gave, which may go wrong or look ahead. */
  WorldTree(
      Session session,
      StateEnumerator states,
      List<Agent> agents,
      List<Column> columns,
      @Nullable Term shading,
      List<Term> formulas) {
    this.session = session;
    this.states = states;
    this.agents = agents;
    this.columns = columns;
    this.shading = shading;
    this.formulas = formulas;
  }

  /** The paths over these times. The point's run, if there is one, is the actual one. */
  List<List<Moment>> over(int first, int last, @Nullable Point actual) {
    Map<List<Long>, Moment> before = Map.of();
    for (int time = first; time <= last; time++) {
      int known = words.size();
      Positions positions = positions(time);
      Map<List<Long>, Moment> layer = new HashMap<>();
      for (List<Long> tuple : tuples(time)) {
        Moment moment = moment(tuple, positions);
        layer.put(tuple, moment);
        (time == first ? roots : Objects.requireNonNull(before.get(tuple.subList(0, known))).next)
            .add(moment);
      }
      if (actual != null && actual.run().holds(session.runs().followed(time, lookahead(time)))) {
        Objects.requireNonNull(layer.get(tupleOf(actual))).actual = true;
      }
      before = layer;
    }
    List<List<Moment>> paths = new ArrayList<>();
    roots.forEach(root -> collect(root, List.of(), paths));
    return paths;
  }

  /**
   * A path of one moment for each reachable state. Once a tick brings no new one, none does.
   *
   * @param findActual gives the actual point, if any, from the number of ticks that were needed
   */
  List<List<Moment>> atAnyTime(IntFunction<@Nullable Point> findActual) {
    Map<List<Long>, Moment> found = new TreeMap<>(Worlds.ORDER);
    Set<List<Long>> reached = new HashSet<>();
    int time = 0;
    for (int known = -1; reached.size() > known; time++) {
      if (time > Worlds.MAX_DEPTH || reached.size() > StateEnumerator.MAX_STATES) {
        throw StateEnumerator.tooLarge("new states still turn up at time " + time, "");
      }
      known = reached.size();
      words.clear();
      Positions positions = positions(time);
      List<Integer> state = positionsOf(StateEnumerator.words(states.state(), time));
      for (List<Long> tuple : tuples(time)) {
        reached.add(Worlds.pick(tuple, state));
        Moment moment = moment(tuple, positions);
        found.putIfAbsent(key(moment), moment);
      }
    }
    Point actual = findActual.apply(time - 1);
    if (actual != null) {
      words.clear();
      Positions positions = positions(actual.time());
      Objects.requireNonNull(found.get(key(moment(tupleOf(actual), positions)))).actual = true;
    }
    return found.values().stream().map(List::of).toList();
  }

  private static List<Long> key(Moment moment) {
    List<Long> key = new ArrayList<>(moment.values);
    key.add(moment.shaded ? 1L : 0L);
    moment.views.forEach(view -> key.add((long) view));
    return key;
  }

  private static void collect(Moment moment, List<Moment> before, List<List<Moment>> paths) {
    List<Moment> path = new ArrayList<>(before);
    path.add(moment);
    if (moment.next.isEmpty()) {
      paths.add(path);
    }
    moment.next.forEach(next -> collect(next, path, paths));
  }

  /** Adds the words of a time to those that are listed. */
  private Positions positions(int time) {
    session.errors().refuseUpTo(time);
    formulas.forEach(term -> session.errors().refuseIn(term, time, Node.TRUE));
    Word shaded = shading == null ? Word.constant(0) : session.unrolling().word(shading, time);
    return new Positions(
        positionsOf(StateEnumerator.words(columns, time)),
        positionsOf(List.of(shaded)).get(0),
        agents.stream()
            .map(agent -> positionsOf(session.unrolling().views().of(agent, time, false)))
            .toList());
  }

  private List<Integer> positionsOf(List<Word> some) {
    some.forEach(word -> words.putIfAbsent(word, words.size()));
    return some.stream().map(word -> Objects.requireNonNull(words.get(word))).toList();
  }

  private int lookahead(int time) {
    return session.horizon().lookahead(formulas, time);
  }

  private List<List<Long>> tuples(int time) {
    return states.tuples(List.copyOf(words.keySet()), time, lookahead(time));
  }

  private List<Long> tupleOf(Point point) {
    return StateEnumerator.values(List.copyOf(words.keySet()), point.run());
  }

  private Moment moment(List<Long> tuple, Positions positions) {
    List<Integer> views = new ArrayList<>();
    for (List<Integer> view : positions.views) {
      views.add(viewNumbers.computeIfAbsent(Worlds.pick(tuple, view), key -> viewNumbers.size()));
    }
    return new Moment(
        Worlds.pick(tuple, positions.values), tuple.get(positions.shaded) != 0, views);
  }
}
