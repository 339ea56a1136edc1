package roundtable.naive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;
import roundtable.naive.Scope.Closure;

/** The built-in names: knowledge, time and probability. None of them skips a point. */
final class Operators {
  private final NaiveModel model;
  private final Evaluator evaluator;
  private final Map<List<Integer>, Worlds> worlds = new HashMap<>();
  private final Map<Closure, BitSet> branching = new HashMap<>();

  /** Those of the path quantifier that is being evaluated. */
  private EndlessPaths paths;

  Operators(NaiveModel model, Evaluator evaluator) {
    this.model = model;
    this.evaluator = evaluator;
  }

  Object value(Closure form, Point at) {
    Scope scope = form.scope();
    if (form.expression() instanceof Expr.AtLabel label) {
      Agent agent = (Agent) evaluator.value(label.agent(), scope, at);
      return model.runs.move(agent, at.state()).labels().contains(label.label());
    }
    if (form.expression() instanceof Expr.Announced announced) {
      return after(announced, scope, at);
    }
    List<Expr> arguments =
        form.expression() instanceof Expr.Call call ? call.arguments() : List.of();
    Expr last = arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
    String word = evaluator.builtIn(form, at);
    if (paths != null && Set.of("X", "G", "F", "U").contains(word)) {
      return paths.guessed(form);
    }
    return switch (word) {
      case "A", "E", "<<" -> beyondCtl(word, form, arguments).get(model.graph().number(at.state()));
      case "O" -> {
        Expr red = new Expr.Member(last.span(), arguments.get(0), "RedStates");
        yield model.graph().fairStates().stream()
            .allMatch(
                state -> evaluator.truth(red, scope, state) || evaluator.truth(last, scope, state));
      }
      case "time" -> (long) at.at(at.time()).time();
      case "end" -> (long) model.requiredEnd();
      case "min" -> evaluator.values(arguments, scope, at).stream().min(Numbers::compare).get();
      case "max" -> evaluator.values(arguments, scope, at).stream().max(Numbers::compare).get();
      case "pow" -> {
        List<Object> operands = evaluator.values(arguments, scope, at);
        Object power = 1L;
        for (long k = 0; k < (Long) operands.get(1); k++) {
          power = Numbers.apply(Operator.TIMES, power, operands.get(0), at.time());
        }
        yield power;
      }
      case "prev" -> evaluator.snapshot(last, scope, at.at(Math.max(0, at.time() - 1)));
      case "initially" -> evaluator.snapshot(last, scope, at.at(0));
      case "known" -> {
        if (!(Boolean) knowledge("KW", form, arguments, at)) {
          throw new Fault(Fault.Kind.NOT_KNOWN, at.time());
        }
        yield evaluator.snapshot(last, scope, at.with(Map.of()));
      }
      case "X" -> {
        int ticks = arguments.size() == 1 ? 1 : evaluator.constant(arguments.get(0), scope);
        Point later = at.at(at.time() + ticks);
        Object value = evaluator.value(last, scope, at.at(Math.min(later.time(), at.run().last)));
        yield value instanceof Boolean && !at.run().lasts(later.time()) ? true : value;
      }
      case "G" -> !untilEnd(last, scope, at).contains(false);
      case "F" -> untilEnd(last, scope, at).contains(true);
      case "U" -> {
        List<Object> meanwhile = untilEnd(arguments.get(0), scope, at);
        int reached = untilEnd(last, scope, at).indexOf(true);
        yield reached >= 0 && !meanwhile.subList(0, reached).contains(false);
      }
      case "K", "KW", "M", "EK", "CK", "DK", "Pr" -> knowledge(word, form, arguments, at);
      case "AX", "EX", "AG", "EG", "AF", "EF", "AU", "EU" ->
          states(word, form, arguments).get(model.graph().number(at.state()));
      default ->
          throw new IllegalArgumentException("unknown: " + Printer.expression(form.expression()));
    };
  }

  /** Nothing in it looks ahead, so the runs so far are all that matters. */
  private boolean after(Expr.Announced formula, Scope scope, Point start) {
    Point here = new Point(start.state(), start.time(), Map.of(), start.inGraph(), start.left());
    for (Announcement announcement : formula.announcements()) {
      Worlds before = among(here);
      Expr said = announcement.contents().get(0);
      Closure key = new Closure(said, scope);
      if (announcement.kind() == Announcement.Kind.SHOW) {
        List<?> audience =
            announcement.audience() == null
                ? model.names.agents
                : agents(evaluator.value(announcement.audience(), scope, here));
        here =
            here.among(
                before.showing(
                    key,
                    audience,
                    point -> evaluator.values(announcement.contents(), scope, point)));
        continue;
      }
      Worlds left = before.where(key, point -> evaluator.truth(said, scope, point));
      if (!evaluator.truth(said, scope, here)) {
        return announcement.kind() == Announcement.Kind.BOX;
      }
      here = here.among(left);
    }
    return evaluator.truth(formula.body(), scope, here);
  }

  private Worlds among(Point at) {
    return at.left() != null ? at.left() : worlds(at.run().length(), at.time());
  }

  private static List<Agent> agents(Object group) {
    return Evaluator.flat(group).map(Agent.class::cast).toList();
  }

  private List<Object> untilEnd(Expr formula, Scope scope, Point at) {
    int last = Math.min(at.at(Math.max(at.time(), model.requiredEnd())).time(), at.run().last);
    return values(formula, scope, IntStream.rangeClosed(at.time(), last).mapToObj(at::at).toList());
  }

  private List<Object> values(Expr e, Scope scope, List<Point> points) {
    List<Object> values = new ArrayList<>();
    points.forEach(point -> values.add(evaluator.value(e, scope, point)));
    return values;
  }

  private Object knowledge(String word, Closure form, List<Expr> arguments, Point at) {
    Scope scope = form.scope();
    Expr about = arguments.get(arguments.size() - 1);
    boolean own =
        arguments.size() == 1 || (word.equals("KW") && !isAgent(arguments.get(0), scope, at));
    Object who = own ? scope.knower() : evaluator.value(arguments.get(0), scope, at);
    List<Expr> subjects = arguments.subList(own ? 0 : 1, arguments.size());
    List<Agent> agents = agents(who);
    Function<List<Point>, Object> work =
        points ->
            switch (word) {
              case "KW" ->
                  subjects.stream()
                      .allMatch(
                          subject ->
                              values(subject, scope, points).stream().distinct().count() == 1);
              case "M" -> values(about, scope, points).contains(true);
              case "Pr" -> probability(about, scope, points);
              default -> !values(about, scope, points).contains(false);
            };
    // A probability is conditioned on the steps that are not blocked, only as far as it looks.
    for (int length = at.time(); word.equals("Pr") && length < at.run().length(); ) {
      Worlds shorter = worlds(length, at.time());
      try {
        return shorter.remember(form, shorter.alike(agents, at), work);
      } catch (Point.Later later) {
        length = later.time;
      }
    }
    Worlds among = among(at);
    Closure group = new Closure(arguments.get(0), scope);
    if ((word.equals("EK") || word.equals("CK")) && !among.isConstant(group, evaluator)) {
      return !among
          .believed(
              among.valuesOf(group, evaluator).andThen(Operators::agents),
              agents,
              at,
              word.equals("CK"))
          .stream()
          .map(among.valuesOf(new Closure(about, scope), evaluator))
          .toList()
          .contains(false);
    }
    if (word.equals("EK") || agents.isEmpty()) {
      return !agents.stream()
          .map(agent -> among.remember(form, among.alike(List.of(agent), at), work))
          .toList()
          .contains(false);
    }
    return among.remember(
        form, word.equals("CK") ? among.connected(agents, at) : among.alike(agents, at), work);
  }

  private boolean isAgent(Expr e, Scope scope, Point at) {
    return evaluator.value(e, scope, at.with(Map.of())) instanceof Agent;
  }

  private Object probability(Expr formula, Scope scope, List<Point> points) {
    List<Run> favourable =
        points.stream()
            .filter(point -> evaluator.truth(formula, scope, point))
            .map(Point::run)
            .toList();
    List<Run> all = points.stream().map(Point::run).toList();
    return Numbers.number(Runs.probability(favourable).dividedBy(Runs.probability(all)));
  }

  /** Both synchronous semantics tell times apart, so only points of the same time count. */
  private Worlds worlds(int length, int time) {
    boolean timeless = model.views == Views.OBSERVATIONAL;
    List<Integer> key = timeless ? List.of() : List.of(length, time);
    if (!worlds.containsKey(key)) {
      List<Point> points =
          timeless
              ? model.graph().fairStates()
              : model.runs.ofLength(length).stream()
                  .filter(run -> run.lasts(time))
                  .map(run -> new Point(run, time))
                  .toList();
      worlds.put(key, new Worlds(points, model.runs));
    }
    return worlds.get(key);
  }

  /** The states from which one of these paths gives the formula this value. */
  BitSet along(EndlessPaths inner, Closure formula, boolean value) {
    EndlessPaths outer = paths;
    paths = inner;
    try {
      return inner.some(formula, value);
    } finally {
      paths = outer;
    }
  }

  private BitSet beyondCtl(String word, Closure form, List<Expr> arguments) {
    StateGraph graph = model.graph();
    Scope scope = form.scope();
    BitSet states = branching.get(form);
    if (states == null && word.equals("<<")) {
      Expr.Call aim = (Expr.Call) arguments.get(1);
      states =
          new Arena(graph, (List<?>) evaluator.value(arguments.get(0), scope, Point.NOWHERE))
              .canForce(
                  ((Expr.Name) aim.callee()).name(),
                  graph.where(state -> evaluator.truth(aim.arguments().get(0), scope, state)),
                  graph.where(state -> evaluator.truth(aim.lastArgument(), scope, state)));
    } else if (states == null) {
      List<IntPredicate> fairness =
          graph.recurring.stream().<IntPredicate>map(set -> set::get).toList();
      EndlessPaths all = new EndlessPaths(evaluator, graph.states, graph.successors(), fairness);
      states = along(all, new Closure(arguments.get(0), scope), word.equals("E"));
      states.flip(0, word.equals("A") ? graph.states.size() : 0);
    }
    branching.put(form, states);
    return states;
  }

  private BitSet states(String word, Closure form, List<Expr> arguments) {
    if (!branching.containsKey(form)) {
      StateGraph graph = model.graph();
      List<BitSet> operands =
          arguments.stream()
              .map(e -> graph.where(state -> evaluator.truth(e, form.scope(), state)))
              .toList();
      branching.put(form, graph.branching(word, operands));
    }
    return branching.get(form);
  }
}
