package roundtable.naive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/**
 * A model whose runs are all listed. Any method that looks at runs may throw {@link Fault} or
 * {@link TooManyRuns}. A binding maps the names of binders, in order, to their values.
 */
public final class NaiveModel {
  /** As in an imported model, a step that makes the variable of this name false is blocked. */
  public static final String ALIVE = "_alive";

  private static final int MOST_RUNS = 200_000;

  /** A program that is still going after so many ticks is taken never to finish. */
  private static final int LONGEST = 100;

  /** A run, and the time on it at which a check is false. */
  public record Failure(Run run, int time) {}

  final Views views;
  final Runs runs;
  private final Tree tree;
  private final int limit;
  final Declarations names = new Declarations();
  final Evaluator evaluator = new Evaluator(names, this::builtIn);
  final Operators operators = new Operators(this, evaluator);
  private final Map<String, Decl.Check> checks = new LinkedHashMap<>();
  private OptionalInt end;
  private StateGraph graph;

  /** The params are given as on the command line; the limit is on runs of one length. */
  public NaiveModel(Tree tree, Views views, Map<String, String> params, int limit) {
    this.tree = tree;
    this.views = views;
    this.limit = limit;
    this.runs = new Runs(names, evaluator, views, tree, limit);
    names.read(tree, params, evaluator);
    tree.all(Decl.Check.class).forEach(this::add);
  }

  public static NaiveModel of(String text, Views views) {
    return of(text, views, Map.of());
  }

  public static NaiveModel of(String text, Views views, Map<String, String> params) {
    return new NaiveModel(Parser.model(new Source("naive", text)), views, params, MOST_RUNS);
  }

  /** Adds a spec or a query, or replaces the one of its name. */
  public void add(Decl.Check check) {
    checks.put(check.name(), check);
  }

  /** Empty if there is no horizon and a program does not finish. */
  public OptionalInt end() {
    if (end == null) {
      List<Decl.Horizon> horizon = tree.all(Decl.Horizon.class);
      end =
          horizon.isEmpty()
              ? finish()
              : OptionalInt.of(evaluator.constant(horizon.get(0).end(), Scope.TOP));
      end = end.isEmpty() ? end : OptionalInt.of(end.getAsInt() + lines());
    }
    return end;
  }

  /** The number of lines in the dialogue. */
  public int lines() {
    return runs.dialogue() == null ? 0 : runs.dialogue().length();
  }

  private OptionalInt finish() {
    List<Run> layer = runs.ofLength(0);
    for (int time = 0; time < LONGEST; time++) {
      if (layer.stream().allMatch(runs::allFinished)) {
        return OptionalInt.of(time);
      }
      if (views == Views.OBSERVATIONAL) { // Only the state matters, so one run to each will do.
        Set<Object> states = new HashSet<>();
        layer = runs.grow(layer).stream().filter(run -> states.add(run.key())).toList();
        runs.settle(layer);
      } else {
        layer = runs.ofLength(time + 1);
      }
    }
    return OptionalInt.empty();
  }

  /** The {@code implements} checks, then the specs and queries. */
  public List<String> checks() {
    return Stream.concat(names.implementsChecks.keySet().stream(), checks.keySet().stream())
        .toList();
  }

  /** Null for an {@code implements} check. */
  public Decl.Check declaration(String name) {
    return checks.get(name);
  }

  public boolean isQuery(String name) {
    return checks.containsKey(name) && checks.get(name).query();
  }

  public List<String> agents() {
    return names.agents.stream().map(agent -> agent.name).toList();
  }

  /**
   * For an {@code implements} check, the binders are the family's and those of the loops round it.
   */
  public List<Map<String, Object>> bindings(String name) {
    return checks.containsKey(name)
        ? names.bindings(checks.get(name).binders(), Scope.TOP).stream()
            .map(Scope::binding)
            .toList()
        : List.copyOf(names.implementsChecks.get(name));
  }

  /** Evaluates every binding, so that an error in any of them is met. */
  public boolean holds(String name) {
    if (!checks.containsKey(name)) {
      return fromLength(requiredEnd(), length -> wrongGuesses(name, action -> true, length))
          .isEmpty();
    }
    fromLength(0, length -> length); // An error of the model counts even if there is no binding.
    return !bindings(name).stream().map(binding -> holds(name, binding)).toList().contains(false);
  }

  public boolean holds(String name, Map<String, Object> binding) {
    return failures(name, binding).isEmpty();
  }

  /** Earliest first. The runs go to {@code end}, or as far beyond as the check looks. */
  public List<Failure> failures(String name, Map<String, Object> binding) {
    Decl.Check check = checks.get(name);
    if (check == null) {
      Predicate<Action> bound = action -> action.scope.binding().equals(binding);
      return fromLength(requiredEnd(), length -> wrongGuesses(name, bound, length));
    }
    Scope scope = Scope.TOP.with(binding);
    int time = time(check, scope);
    return fromLength(
        time,
        length ->
            counted(length).stream()
                .filter(run -> run.lasts(time))
                .filter(run -> !evaluator.truth(check.body(), scope, new Point(run, time)))
                .map(run -> new Failure(run, time))
                .toList());
  }

  private List<Failure> wrongGuesses(String name, Predicate<Action> bound, int length) {
    List<Failure> failures = new ArrayList<>();
    int stop = requiredEnd() - lines();
    for (Run run : counted(length)) {
      for (int time = 0; time <= stop && run.lasts(time); time++) {
        List<Ticks.Guess> guesses = new ArrayList<>();
        for (Agent agent : names.agents) {
          guesses.addAll(runs.move(agent, run.upTo(time)).guesses());
        }
        guesses.addAll(time < stop ? run.upTo(time + 1).guesses : List.of());
        for (Ticks.Guess guess : guesses) {
          Action action = guess.action();
          if (action.check.equals(name)
              && bound.test(action)
              && guess.value()
                  != evaluator.truth(
                      Declarations.meaning(action.statement),
                      action.scope,
                      new Point(run, time).with(guess.writes()))) {
            failures.add(new Failure(run, time));
          }
        }
      }
    }
    failures.sort(Comparator.comparingInt(Failure::time));
    return failures;
  }

  public Object answer(String query) {
    return answer(query, Map.of());
  }

  /**
   * A sorted list of tuples for {@code values}, a fraction for {@code Pr}, a double for {@code
   * leak}.
   */
  public Object answer(String query, Map<String, Object> binding) {
    Decl.Check check = checks.get(query);
    Scope scope = Scope.TOP.with(binding);
    int time = time(check, scope);
    Queries queries = new Queries(names, evaluator, runs);
    return fromLength(time, length -> queries.answer(check.body(), scope, counted(length), time));
  }

  /** All runs from 0 to a time; with {@code fair}, those that can go on to be fair. */
  public List<Run> runs(int time) {
    return counted(time).stream().filter(run -> run.lasts(time)).toList();
  }

  /** Those, and the runs that have ended earlier. */
  private List<Run> counted(int length) {
    List<Run> all = runs.ofLength(length);
    return assumesFairness() ? all.stream().filter(graph()::isFair).toList() : all;
  }

  public boolean assumesFairness() {
    return views == Views.OBSERVATIONAL && !tree.all(Decl.Fair.class).isEmpty();
  }

  public boolean blocksSteps() {
    return names.globals.containsKey(ALIVE);
  }

  /**
   * The runs on which the variables have these values, time by time. A variable may be left out.
   */
  public List<Run> matching(List<? extends Map<String, ?>> states) {
    List<Run> found = new ArrayList<>(runs(states.size() - 1));
    for (int time = 0; time < states.size(); time++) {
      int now = time;
      found.removeIf(run -> !run.state(now).entrySet().containsAll(states.get(now).entrySet()));
    }
    return found;
  }

  public boolean sameView(String agent, Run run, Run other, int time) {
    return sameView(agent, run, time, other, time);
  }

  /** Only under the observational semantics can views at different times be the same. */
  public boolean sameView(String agent, Run run, int time, Run other, int otherTime) {
    Agent who = names.agents.get(agents().indexOf(agent));
    return runs.view(who, run.upTo(time)).equals(runs.view(who, other.upTo(otherTime)));
  }

  public Object value(String expression, Run run, int time) {
    return value(Parser.expression(new Source("formula", expression)), Map.of(), run, time);
  }

  /** If the expression looks past the run's end, every way of going on must give the same value. */
  public Object value(Expr expression, Map<String, ?> binding, Run run, int time) {
    Scope scope = Scope.TOP.with(binding);
    try {
      return evaluator.value(expression, scope, new Point(run, time));
    } catch (Point.Later later) {
      List<Object> values =
          runs(later.time).stream()
              .filter(longer -> longer.upTo(run.length()) == run)
              .map(longer -> value(expression, binding, longer, time))
              .distinct()
              .toList();
      if (values.size() != 1) {
        throw new IllegalArgumentException("the run is too short to tell", later);
      }
      return values.get(0);
    }
  }

  private int time(Decl.Check check, Scope scope) {
    return check.time() == null ? 0 : evaluator.constant(check.time(), scope);
  }

  /** Tries the work on runs of at least this length, and on longer ones if it asks for them. */
  private <T> T fromLength(int least, IntFunction<T> work) {
    // Longer runs would condition a probability on steps that it does not look at.
    int length = blocksSteps() && !assumesFairness() ? least : Math.max(least, end().orElse(0));
    runs.ofLength(lines() > 0 ? Math.max(length, requiredEnd()) : length);
    try {
      return work.apply(length);
    } catch (Point.Later later) {
      return fromLength(later.time, work);
    }
  }

  int requiredEnd() {
    return end().orElseThrow(() -> new Fault(Fault.Kind.NO_END, 0));
  }

  StateGraph graph() {
    if (views != Views.OBSERVATIONAL) {
      throw new IllegalArgumentException("branching time needs the observational semantics");
    }
    if (graph == null) {
      List<Predicate<Point>> fairness = new ArrayList<>();
      for (Decl.Fair fair : tree.all(Decl.Fair.class)) {
        for (Scope scope : names.bindings(fair.binders(), Scope.TOP)) {
          fairness.add(state -> evaluator.truth(fair.condition(), scope, state));
        }
      }
      graph = new StateGraph(runs, fairness, limit);
    }
    return graph;
  }

  private Object builtIn(Scope.Closure form, Point at) {
    return operators.value(form, at);
  }
}
