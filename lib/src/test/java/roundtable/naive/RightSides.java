package roundtable.naive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Expr;
import roundtable.naive.Choice.Site;
import roundtable.naive.Declarations.Cell;
import roundtable.naive.Declarations.Table;

/** What an assignment or an initial value gives its cells. A draw lists all of its outcomes. */
record RightSides(Declarations names, Evaluator evaluator) {
  /** A missing source gives any value. */
  List<Object> values(List<Cell> cells, Expr source, Scope scope, Point at, Site site, Dice dice) {
    List<Object> values = new ArrayList<>();
    while (values.size() < cells.size()) {
      Map<List<Object>, Fraction> odds = odds(cells.get(values.size()), source, scope, at);
      if (odds == null) {
        Evaluator.flat(evaluator.value(source, scope, at)).forEach(values::add);
      } else {
        draw(odds, site, dice, values);
      }
    }
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).type.contains(values.get(i))) {
        throw new Fault(Fault.Kind.OUTSIDE_TYPE, at.time());
      }
    }
    return values;
  }

  /** Each value of the outcome counts as a choice, among those that the earlier ones leave. */
  private void draw(Map<List<Object>, Fraction> odds, Site site, Dice dice, List<Object> values) {
    List<List<Object>> outcomes = new ArrayList<>(odds.keySet());
    List<Object> outcome = outcomes.get(dice.roll(outcomes.size()));
    dice.probability = dice.probability.times(odds.get(outcome));
    for (int i = 0; i < outcome.size(); i++) {
      int part = i;
      long rank = names.rank(outcome.get(part));
      dice.choices.add(
          new Choice(
              new Site(site.phase(), site.time(), site.number(), values.size()),
              rank,
              outcomes.stream().allMatch(other -> names.rank(other.get(part)) >= rank)));
      values.add(outcome.get(part));
      outcomes.removeIf(other -> !other.get(part).equals(outcome.get(part)));
    }
  }

  /** The outcomes that can occur, or null if this is no draw. */
  private Map<List<Object>, Fraction> odds(Cell cell, Expr source, Scope scope, Point at) {
    if (source == null) {
      return uniform(cell.type, at);
    } else if (source instanceof Expr.AnyIn any) {
      return uniform(evaluator.elements(any.range(), scope, at), at);
    } else if (source instanceof Expr.AnyOver any) {
      return uniform(
          evaluator.instances(any.binders(), scope).stream()
              .filter(inner -> evaluator.passes(any.binders().where(), inner, at))
              .map(inner -> any.binders().names().stream().map(inner::find).toList())
              .toList(),
          at);
    }
    List<Expr> arguments = source instanceof Expr.Call call ? call.arguments() : null;
    return switch (evaluator.builtIn(new Scope.Closure(source, scope), at)) {
      case "any" ->
          uniform(arguments == null ? cell.type : evaluator.values(arguments, scope, at), at);
      case "shuffle" -> {
        Table array = (Table) evaluator.snapshot(arguments.get(0), scope, at);
        yield uniform(orders(array.entries().values().stream().map(Table::leaves).toList()), at);
      }
      case "chance" -> {
        Fraction p = Numbers.fraction(evaluator.value(arguments.get(0), scope, at));
        Map<List<Object>, Fraction> odds = new LinkedHashMap<>();
        odds.put(List.of(false), Fraction.ONE.minus(p));
        odds.put(List.of(true), p);
        odds.values().removeIf(share -> share.signum() == 0);
        yield odds;
      }
      default -> null;
    };
  }

  /** Every permutation, with those that look alike repeated. */
  private static List<List<?>> orders(List<?> rows) {
    if (rows.isEmpty()) {
      return List.of(List.of());
    }
    List<List<?>> orders = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      List<?> rest = new ArrayList<>(rows);
      Object first = rest.remove(i);
      orders(rest).forEach(order -> orders.add(List.of(first, order)));
    }
    return orders;
  }

  private static Map<List<Object>, Fraction> uniform(List<?> outcomes, Point at) {
    if (outcomes.isEmpty()) {
      throw new Fault(Fault.Kind.NOTHING_TO_DRAW, at.time());
    }
    Fraction share = Fraction.of(1, outcomes.size());
    Map<List<Object>, Fraction> odds = new LinkedHashMap<>();
    outcomes.forEach(
        outcome -> odds.merge(Evaluator.flat(outcome).toList(), share, Fraction::plus));
    return odds;
  }
}
