package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/** Sees from their form that guards cannot hold together, which saves a draw among them. */
final class Exclusion {
  /** Past this much work, the remaining guards are left to the engine. */
  private static final long MOST_COMPARISONS = 2_000_000;

  private static final int MOST_WAYS = 64;
  private static final int MOST_VALUES = 64;

  /** The values that some expressions have, both as text. */
  private record Way(Map<String, String> values) {
    boolean allows(Way other) {
      return other.values.entrySet().stream()
          .allMatch(e -> values.getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()));
    }

    Way and(Way other) {
      if (values.size() >= MOST_VALUES) {
        return this;
      }
      Map<String, String> both = new HashMap<>(values);
      both.putAll(other.values);
      return new Way(both);
    }
  }

  /**
   * Guards that exclude each other, indexed by value so that a long table is read in linear time.
   */
  private final class Group<T> {
    final List<T> items = new ArrayList<>();
    private final List<Way> ways = new ArrayList<>();

    /** For each expression that all the ways give a value. */
    private final Map<String, Map<String, List<Way>>> byValue = new HashMap<>();

    void add(T item, List<Way> more) {
      items.add(item);
      for (Way way : more) {
        if (ways.isEmpty()) {
          way.values.keySet().forEach(key -> byValue.put(key, new HashMap<>()));
        }
        byValue.keySet().retainAll(way.values.keySet());
        byValue.forEach(
            (key, index) ->
                index.computeIfAbsent(way.values.get(key), value -> new ArrayList<>()).add(way));
        ways.add(way);
      }
    }

    boolean overlaps(Way way) {
      List<Way> candidates = ways;
      for (Map.Entry<String, String> value : way.values.entrySet()) {
        Map<String, List<Way>> index = byValue.get(value.getKey());
        List<Way> alike = index == null ? ways : index.getOrDefault(value.getValue(), List.of());
        candidates = alike.size() < candidates.size() ? alike : candidates;
      }
      comparisons += 1 + candidates.size();
      return candidates.stream().anyMatch(way::allows);
    }
  }

  private final Namespace names;
  private long comparisons;

  private Exclusion(Namespace names) {
    this.names = names;
  }

  /** Sorts items into groups, within each of which at most one guard can hold. */
  static <T> List<List<T>> groups(List<T> items, Function<T, Expr> guard, Namespace names) {
    return items.size() < 2
        ? items.stream().map(List::of).toList()
        : new Exclusion(names).sort(items, guard);
  }

  private <T> List<List<T>> sort(List<T> items, Function<T, Expr> guard) {
    List<Group<T>> groups = new ArrayList<>();
    for (T item : items) {
      Budget.poll();
      List<Way> ways = ways(guard.apply(item), true);
      int group = comparisons > MOST_COMPARISONS ? groups.size() : 0;
      while (group < groups.size() && ways.stream().anyMatch(groups.get(group)::overlaps)) {
        group++;
      }
      if (group == groups.size()) {
        groups.add(new Group<>());
      }
      groups.get(group).add(item, ways);
    }
    return groups.stream().map(group -> group.items).toList();
  }

  /** One of these must be met for the guard to have this truth value. */
  private List<Way> ways(Expr guard, boolean truth) {
    if (guard instanceof Expr.Not not) {
      return ways(not.operand(), !truth);
    }
    Map<String, String> values = new HashMap<>();
    Expr test = guard;
    boolean holds = truth;
    if (guard instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      if (operator == Operator.AND || operator == Operator.OR) {
        return chain(Build.operands(operator, guard), truth, (operator == Operator.AND) == truth);
      } else if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
        test = Build.binary(Operator.EQUAL, binary.left(), binary.right());
        holds = truth == (operator == Operator.EQUAL);
        String value = constant(binary.right());
        if (value != null && holds) {
          values.put(Printer.expression(binary.left()), value);
        }
      }
    }
    values.put(Printer.expression(test), Boolean.toString(holds));
    return List.of(new Way(values));
  }

  /** Leaving an operand out of a conjunction, or giving up on a disjunction, only allows more. */
  private List<Way> chain(List<Expr> operands, boolean truth, boolean all) {
    List<Way> ways = new ArrayList<>(all ? List.of(new Way(new HashMap<>())) : List.of());
    for (Expr operand : operands) {
      List<Way> more = ways(operand, truth);
      if (!all) {
        ways.addAll(more);
      } else if (ways.size() * more.size() <= MOST_WAYS) {
        List<Way> both = new ArrayList<>();
        for (Way way : ways) {
          more.stream().filter(way::allows).forEach(other -> both.add(way.and(other)));
        }
        ways = both;
      }
    }
    return ways.size() > MOST_WAYS ? List.of(new Way(Map.of())) : ways;
  }

  private @Nullable String constant(Expr expr) {
    return expr instanceof Expr.Truth
            || expr instanceof Expr.Numeral
            || (expr instanceof Expr.Name name && names.isValue(name.name()))
        ? Printer.expression(expr)
        : null;
  }
}
