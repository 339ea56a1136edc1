package roundtable.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The points that knowledge ranges over, sorted by what agents see at them. */
final class Worlds {
  private final List<Point> points;
  private final Runs runs;
  private final Map<List<Agent>, Map<List<Object>, List<Point>>> byView = new HashMap<>();
  private final Map<List<Agent>, Map<Run, List<Point>>> chains = new HashMap<>();
  private final IdentityHashMap<List<Point>, Map<Scope.Closure, Object>> answers =
      new IdentityHashMap<>();

  private final Map<Scope.Closure, Map<Run, Object>> values = new HashMap<>();
  private final Map<Scope.Closure, Worlds> later = new HashMap<>();
  private final Map<Run, Map<Agent, List<Object>>> shownAt = new HashMap<>();

  /** What each agent has been shown at a point by the announcements that led here. */
  private Function<Point, Map<Agent, List<Object>>> shown = point -> Map.of();

  Worlds(List<Point> points, Runs runs) {
    this.points = points;
    this.runs = runs;
  }

  /** What is left once a formula has been announced. The key stands for the announcement. */
  Worlds where(Scope.Closure key, Predicate<Point> formula) {
    if (!later.containsKey(key)) {
      later.put(key, changed(points.stream().filter(formula).toList(), shown));
    }
    return later.get(key);
  }

  /** The same points, once the audience has been shown some values. */
  Worlds showing(Scope.Closure key, List<?> audience, Function<Point, List<Object>> seen) {
    if (!later.containsKey(key)) {
      Worlds before = points.isEmpty() ? null : points.get(0).left();
      later.put(
          key,
          changed(
              points,
              point -> {
                Map<Agent, List<Object>> all = new HashMap<>(shownAt(point));
                List<Object> more = seen.apply(point.among(before));
                audience.forEach(
                    agent ->
                        all.put(
                            (Agent) agent, Sketch.join(all.getOrDefault(agent, List.of()), more)));
                return all;
              }));
    }
    return later.get(key);
  }

  private Worlds changed(List<Point> kept, Function<Point, Map<Agent, List<Object>>> seen) {
    Worlds changed = new Worlds(new ArrayList<>(), runs);
    kept.forEach(point -> changed.points.add(point.among(changed)));
    changed.shown = seen;
    return changed;
  }

  private Map<Agent, List<Object>> shownAt(Point point) {
    if (!shownAt.containsKey(point.state())) {
      shownAt.put(point.state(), shown.apply(point));
    }
    return shownAt.get(point.state());
  }

  /**
   * The points that one link leads to, or a chain of them. Each link joins two points that are
   * alike to an agent who is a member at both.
   */
  List<Point> believed(
      Function<Point, List<Agent>> members, List<Agent> present, Point here, boolean chains) {
    List<Point> reached = new ArrayList<>();
    Set<Run> known = new HashSet<>();
    Set<List<Object>> followed = new HashSet<>();
    for (int i = -1; i < (chains ? reached.size() : 0); i++) {
      Point from = i < 0 ? here : reached.get(i);
      for (Agent agent : i < 0 ? present : members.apply(from)) {
        if (followed.add(List.of(agent, views(List.of(agent), from)))) {
          alike(List.of(agent), from).stream()
              .filter(point -> members.apply(point).contains(agent) && known.add(point.run()))
              .forEach(reached::add);
        }
      }
    }
    return reached;
  }

  /** The points at which every one of the agents has the view that it has here. */
  List<Point> alike(List<Agent> agents, Point here) {
    Map<List<Object>, List<Point>> classes = byView.get(agents);
    if (classes == null) {
      classes = new HashMap<>();
      for (Point point : points) {
        classes.computeIfAbsent(views(agents, point), view -> new ArrayList<>()).add(point);
      }
      byView.put(agents, classes);
    }
    return classes.get(views(agents, here));
  }

  private List<Object> views(List<Agent> agents, Point point) {
    Run state = point.state();
    List<Object> views = new ArrayList<>();
    agents.forEach(agent -> views.add(runs.view(agent, state)));
    if (point.left() != null) {
      agents.forEach(agent -> views.add(shownAt(point).getOrDefault(agent, List.of())));
    }
    return views;
  }

  /** The points that a chain of points leads to, each link alike to one of the agents. */
  List<Point> connected(List<Agent> agents, Point here) {
    Map<Run, List<Point>> components = chains.computeIfAbsent(agents, group -> new HashMap<>());
    Point first = alike(agents, here).get(0);
    if (!components.containsKey(first.run())) {
      List<Point> component = new ArrayList<>(List.of(first));
      components.put(first.run(), component);
      Set<List<Object>> followed = new HashSet<>();
      for (int i = 0; i < component.size(); i++) {
        for (Agent agent : agents) {
          if (followed.add(List.of(agent, views(List.of(agent), component.get(i))))) {
            alike(List.of(agent), component.get(i)).stream()
                .filter(point -> components.putIfAbsent(point.run(), component) == null)
                .forEach(component::add);
          }
        }
      }
    }
    return components.get(first.run());
  }

  /** The values of an expression at these points, each worked out once. */
  Function<Point, Object> valuesOf(Scope.Closure expression, Evaluator evaluator) {
    Map<Run, Object> known = values.computeIfAbsent(expression, key -> new HashMap<>());
    return point -> {
      if (!known.containsKey(point.run())) {
        known.put(point.run(), evaluator.value(expression.expression(), expression.scope(), point));
      }
      return known.get(point.run());
    };
  }

  /** Whether an expression has one value at all these points. */
  boolean isConstant(Scope.Closure expression, Evaluator evaluator) {
    return (Boolean)
        remember(
            expression,
            points,
            all -> all.stream().map(valuesOf(expression, evaluator)).distinct().count() <= 1);
  }

  /** Works out a formula's answer once for a set of points that this object gave. */
  Object remember(Scope.Closure formula, List<Point> over, Function<List<Point>, Object> work) {
    Map<Scope.Closure, Object> known = answers.computeIfAbsent(over, set -> new HashMap<>());
    Object answer = known.get(formula);
    if (answer == null) {
      answer = work.apply(over);
      known.put(formula, answer);
    }
    return answer;
  }
}
