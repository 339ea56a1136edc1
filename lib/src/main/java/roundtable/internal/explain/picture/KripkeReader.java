package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.picture.KripkeStructure.Heading;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.explain.picture.KripkeStructure.World;
import roundtable.internal.explain.picture.StateEnumerator.Column;
import roundtable.internal.explain.picture.WorldTree.Moment;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Reads a {@link KripkeStructure} off a model: its places, their labels, and each panel. */
public final class KripkeReader {
  private static final int MAX_WORLDS = 64;
  private static final int MAX_AGENTS = 8;

  /** An array that is no longer than this is in a label whole, or not at all. */
  private static final int SHORT_ARRAY = 8;

  /** A column at one of the listed times, counted from the first. */
  private record Reading(int column, int step) {}

  private final List<Column> columns;
  private final List<List<Moment>> paths;
  private final List<Integer> placeOfPath;

  /** For each place, one of its paths. */
  private final List<List<Moment>> places = new ArrayList<>();

  private final int steps;
  private final List<Reading> telling;

  /** Null if a label has the present value of every column. */
  private final @Nullable List<Reading> fixedLabel;

  private KripkeReader(List<Column> columns, boolean chosen, List<List<Moment>> paths) {
    this.columns = columns;
    this.paths = paths;
    this.placeOfPath = Bisimulation.blocks(paths);
    for (int i = 0; i < paths.size(); i++) {
      if (placeOfPath.get(i) == places.size()) {
        places.add(paths.get(i));
      }
    }
    if (places.size() > MAX_WORLDS) {
      throw new InputError(
          null,
          "The graph would have "
              + places.size()
              + " worlds, and there is room for "
              + MAX_WORLDS
              + ".",
          "Narrow it: name fewer agents, keep only some values with about, pick one time with at, or use smaller params.");
    }
    this.steps = paths.stream().mapToInt(List::size).max().orElse(0);
    this.telling = telling();
    this.fixedLabel = chosen ? null : withWholeArrays(telling);
  }

  /**
   * Whether the question is for one agent's classes, which are drawn as boxes and not as a graph.
   */
  public static boolean asksForClasses(Session session, PictureQuestion ask) {
    return ask.who() != null
        && ask.shaded() == null
        && PictureArguments.agents(session, ask.agent()).size() == 1;
  }

  /** Answers {@code [AGENTS] [about e1, e2] [shade φ] [at T] [where ψ]}. */
  public static KripkeStructure read(Session session, PictureQuestion ask) {
    List<Agent> agents = agents(session, ask);
    StateEnumerator states = new StateEnumerator(session);
    Map<String, Term> formulas =
        new LinkedHashMap<>(
            ask.subject() == null ? Map.of() : PictureArguments.expressions(session, ask.about()));
    List<Column> columns = new ArrayList<>(formulas.isEmpty() ? states.shownState() : List.of());
    formulas.forEach((name, term) -> columns.add(states.of(name, term)));
    Span written = ask.shaded();
    String shading = null;
    Term shaded = null;
    if (written != null) {
      shading = written.text().replaceAll("\\s+", " ");
      shaded = formula(session, written);
      formulas.put(shading, shaded);
    }
    List<Term> read = List.copyOf(formulas.values());
    WorldTree tree = new WorldTree(session, states, agents, columns, shaded, read);
    int first = 0;
    int last = 0;
    List<List<Moment>> paths;
    if (session.isObservational()) {
      Worlds.requireStates(formulas);
      paths = tree.atAnyTime(depth -> actualState(session, ask, depth));
    } else {
      last = point(session, ask.time() == null ? "" : "at " + ask.time().text()).time();
      Worlds.requireEarly(last, ask.time() != null);
      // To fade the worlds that were dropped, the earlier times must be listed too.
      first =
          ask.time() != null
                  && !session.someRun(
                      session.runs().possible(0), session.runs().possible(last).not())
              ? last
              : 0;
      Point actual = ask.where() == null ? null : point(session, ask.run());
      paths = tree.over(first, last, actual);
      // If there is no room for the dropped worlds, a single time is drawn without them.
      if (ask.time() != null
          && first < last
          && Set.copyOf(Bisimulation.blocks(paths)).size() > MAX_WORLDS) {
        first = last;
        tree = new WorldTree(session, states, agents, columns, shaded, read);
        paths = tree.over(first, last, actual);
      }
    }
    KripkeReader reader = new KripkeReader(columns, ask.subject() != null, paths);
    if (ask.where() == null) {
      reader.markSoleSurvivor(last - first);
    }
    List<Panel> panels = new ArrayList<>();
    for (int time = ask.time() == null ? first : last; time <= last; time++) {
      panels.add(
          reader.panel(
              time - first,
              session.isObservational() ? null : time,
              event(session, time),
              agents.size()));
    }
    return new KripkeStructure(
        agents.stream().map(Agent::toString).toList(),
        reader.headings(first),
        shading,
        reader.coordinates(),
        panels);
  }

  private static String event(Session session, int time) {
    Dialogue.Line line = session.unrolling().line(time - 1);
    return line == null ? "" : Printer.line(line.written(), line.scope().texts());
  }

  private static Term formula(Session session, Span text) {
    return session
        .elaborator()
        .bool(Parser.expression(new Source("formula", text.text())), Scope.TOP);
  }

  /** The earliest point that satisfies the condition. Every state is reached by this depth. */
  private static @Nullable Point actualState(Session session, PictureQuestion ask, int depth) {
    Span where = ask.where();
    if (where == null || ask.time() != null) {
      return where == null ? null : point(session, ask.run());
    }
    Term condition = formula(session, where);
    for (int time = 0; time <= depth; time++) {
      if (session.someRun(
          session.runs().judgedOn(condition, time),
          session.errors().safeValue(condition, time, Node.TRUE))) {
        return point(session, "at " + time + " " + ask.run());
      }
    }
    throw new InputError(where, "No reachable state satisfies this.");
  }

  private static Point point(Session session, String run) {
    return PictureArguments.point(session, Parser.question(new Source("formula", run)));
  }

  private static List<Agent> agents(Session session, PictureQuestion ask) {
    List<Agent> agents =
        ask.who() == null
            ? session.instance().shownAgents()
            : PictureArguments.agents(session, ask.agent());
    if (agents.size() > MAX_AGENTS) {
      throw new InputError(
          null,
          "A graph has room for "
              + MAX_AGENTS
              + " agents, and this one would have "
              + agents.size()
              + ".",
          "Name a few of them, as in: " + agents.get(0) + ", " + agents.get(1));
    }
    return agents;
  }

  /** If announcements leave just one run, that is the actual one. */
  private void markSoleSurvivor(int step) {
    List<List<Moment>> left = paths.stream().filter(path -> path.size() > step).toList();
    if (left.size() == 1 && paths.size() > 1) {
      left.get(0).forEach(moment -> moment.actual = true);
    }
  }

  /** A path that has stopped keeps its last values. */
  private static long value(List<Moment> path, Reading reading) {
    return path.get(Math.min(reading.step, path.size() - 1)).values.get(reading.column);
  }

  private static List<Long> values(List<Moment> path, List<Reading> readings) {
    return readings.stream().map(reading -> value(path, reading)).toList();
  }

  private long distinct(List<Reading> readings) {
    return places.stream().map(path -> values(path, readings)).distinct().count();
  }

  /** The earliest readings that tell places apart, without those that earlier ones decide. */
  private List<Reading> telling() {
    List<Reading> kept = new ArrayList<>();
    long told = 1;
    for (int step = 0; step < steps && told < places.size(); step++) {
      for (int column = 0; column < columns.size(); column++) {
        kept.add(new Reading(column, step));
        long now = distinct(kept);
        if (now == told) {
          kept.remove(kept.size() - 1);
        }
        told = now;
      }
    }
    return kept;
  }

  private List<Reading> withWholeArrays(List<Reading> readings) {
    Set<Reading> all = new LinkedHashSet<>();
    for (Reading reading : readings) {
      List<Reading> array =
          IntStream.range(0, columns.size())
              .filter(column -> arrayOf(column).equals(arrayOf(reading.column)))
              .mapToObj(column -> new Reading(column, reading.step))
              .toList();
      all.addAll(array.size() <= SHORT_ARRAY ? array : List.of(reading));
    }
    return List.copyOf(all);
  }

  private String arrayOf(int column) {
    return new NamedValue(columns.get(column).name(), "").array();
  }

  private List<Heading> headings(int first) {
    if (fixedLabel == null) {
      return columns.stream().map(column -> new Heading(column.name(), null)).toList();
    }
    return fixedLabel.stream()
        .map(
            reading ->
                new Heading(
                    columns.get(reading.column).name(),
                    changes(reading.column) ? first + reading.step : null))
        .toList();
  }

  private boolean changes(int column) {
    return places.stream()
        .anyMatch(
            path -> path.stream().map(moment -> moment.values.get(column)).distinct().count() > 1);
  }

  private List<NamedValue> label(List<Moment> path, int step) {
    List<Reading> readings =
        fixedLabel == null
            ? IntStream.range(0, columns.size())
                .mapToObj(column -> new Reading(column, step))
                .toList()
            : fixedLabel.stream()
                .filter(reading -> reading.step <= Math.min(step, path.size() - 1))
                .toList();
    return readings.stream()
        .map(reading -> columns.get(reading.column).reading(value(path, reading)))
        .toList();
  }

  /** If the values do not tell all places apart, a last coordinate counts their repeats. */
  private List<List<Integer>> coordinates() {
    List<List<Long>> ranges =
        telling.stream()
            .map(
                reading ->
                    places.stream().map(path -> value(path, reading)).distinct().sorted().toList())
            .toList();
    boolean repeats = distinct(telling) < places.size();
    Map<List<Long>, Integer> seen = new HashMap<>();
    List<List<Integer>> all = new ArrayList<>();
    for (List<Moment> path : places) {
      List<Long> values = values(path, telling);
      List<Integer> ranks = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        ranks.add(ranges.get(i).indexOf(values.get(i)));
      }
      if (repeats) {
        ranks.add(seen.merge(values, 1, Integer::sum) - 1);
      }
      all.add(ranks);
    }
    return all;
  }

  /** For each place, the first of those whose runs have not yet parted from its own. */
  private int[] hosts(int step) {
    int[] hosts = IntStream.range(0, places.size()).toArray();
    Map<Moment, Integer> placeOfMoment = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).size() > step) {
        int place = placeOfPath.get(i);
        int other = hosts[placeOfMoment.computeIfAbsent(paths.get(i).get(step), key -> place)];
        int own = hosts[place];
        Arrays.setAll(
            hosts, p -> hosts[p] == Math.max(own, other) ? Math.min(own, other) : hosts[p]);
      }
    }
    return hosts;
  }

  private Panel panel(int step, @Nullable Integer time, String event, int agents) {
    int[] hosts = hosts(step);
    Set<Integer> actual = new HashSet<>();
    List<Map<Integer, SortedSet<Integer>>> byView = new ArrayList<>();
    IntStream.range(0, agents).forEach(agent -> byView.add(new LinkedHashMap<>()));
    for (int i = 0; i < paths.size(); i++) {
      List<Moment> path = paths.get(i);
      Moment moment = path.get(Math.min(step, path.size() - 1));
      int host = hosts[placeOfPath.get(i)];
      if (moment.actual) {
        actual.add(host);
      }
      for (int agent = 0; agent < agents && path.size() > step; agent++) {
        byView
            .get(agent)
            .computeIfAbsent(moment.views.get(agent), key -> new TreeSet<>())
            .add(host);
      }
    }
    List<World> worlds = new ArrayList<>();
    for (int place = 0; place < places.size(); place++) {
      List<Moment> path = places.get(place);
      boolean dropped = path.size() <= step;
      if (hosts[place] == place) {
        worlds.add(
            new World(
                place,
                label(path, step),
                dropped,
                !dropped && path.get(step).shaded,
                actual.contains(place)));
      }
    }
    return new Panel(
        time,
        event,
        worlds,
        byView.stream()
            .map(
                classes ->
                    classes.values().stream()
                        .<List<Integer>>map(List::copyOf)
                        .distinct()
                        .sorted(Comparator.comparing(members -> members.get(0)))
                        .toList())
            .toList());
  }
}
