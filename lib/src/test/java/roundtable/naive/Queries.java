package roundtable.naive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Expr;
import roundtable.naive.Scope.Closure;

/** {@code values}, {@code Pr} and {@code leak}, over a list of runs at one time. */
record Queries(Declarations names, Evaluator evaluator, Runs runs) {
  Object answer(Expr query, Scope outer, List<Run> all, int time) {
    Closure form = evaluator.expand(query, outer, Point.NOWHERE);
    Expr.Call call = (Expr.Call) form.expression();
    Scope scope = form.scope();
    List<Expr> arguments = call.arguments();
    List<Run> chosen =
        all.stream()
            .filter(run -> run.lasts(time))
            .filter(run -> evaluator.passes(call.condition(), scope, new Point(run, time)))
            .toList();
    Function<Run, List<Object>> tuple =
        run -> Evaluator.flat(evaluator.values(arguments, scope, new Point(run, time))).toList();
    return switch (evaluator.builtIn(form, Point.NOWHERE)) {
      case "values" -> chosen.stream().map(tuple).distinct().sorted(this::compareTuples).toList();
      case "Pr" -> {
        if (chosen.isEmpty()) {
          throw new Fault(Fault.Kind.IMPOSSIBLE_CONDITION, time);
        }
        List<Run> favourable =
            chosen.stream().filter(run -> tuple.apply(run).equals(List.of(true))).toList();
        yield Runs.probability(favourable).dividedBy(Runs.probability(chosen));
      }
      case "leak" -> {
        Agent agent = (Agent) evaluator.value(arguments.get(0), scope, Point.NOWHERE);
        if (chosen.isEmpty()) {
          throw new Fault(Fault.Kind.IMPOSSIBLE_CONDITION, time);
        }
        yield uncertainty(all, tuple, run -> runs.view(agent, run.upTo(0)))
            - uncertainty(chosen, tuple, run -> runs.view(agent, run.upTo(time)));
      }
      default -> throw new IllegalArgumentException("not a query: " + query.span().text());
    };
  }

  private int compareTuples(List<Object> a, List<Object> b) {
    return Arrays.compare(a.toArray(), b.toArray(), this::compare);
  }

  private int compare(Object a, Object b) {
    return a instanceof Boolean || a instanceof String
        ? Long.compare(names.rank(a), names.rank(b))
        : Numbers.compare(a, b);
  }

  /** H(secret | view) = H(secret, view) - H(view). */
  private static double uncertainty(List<Run> all, Function<Run, ?> secret, Function<Run, ?> view) {
    return entropy(all, run -> List.of(secret.apply(run), view.apply(run))) - entropy(all, view);
  }

  private static double entropy(List<Run> all, Function<Run, ?> outcome) {
    Map<Object, Fraction> odds = new HashMap<>();
    all.forEach(run -> odds.merge(outcome.apply(run), run.probability(), Fraction::plus));
    Fraction total = Runs.probability(all);
    return odds.values().stream()
        .mapToDouble(p -> p.dividedBy(total).toDouble())
        .map(p -> -p * Math.log(p) / Math.log(2))
        .sum();
  }
}
