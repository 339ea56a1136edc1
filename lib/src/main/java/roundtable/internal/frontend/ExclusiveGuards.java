package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;

/**
 * Finds guards that cannot hold together, from their syntax alone. A choice among such guards is
 * deterministic, so the translation needs no draw for it.
 */
final class ExclusiveGuards {
  /** Past this much work, the remaining guards are left to the engine. */
  private static final long MOST_COMPARISONS = 2_000_000;

  private static final int MOST_CUBES = 64;
  private static final int MOST_VALUES = 64;

  /** A conjunction of equalities: the value of each of some expressions, both as text. */
  private record Cube(Map<String, String> values) {
    boolean allows(Cube other) {
      return other.values.entrySet().stream()
          .allMatch(e -> values.getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()));
    }

    Cube and(Cube other) {
      if (values.size() >= MOST_VALUES) {
        return this;
      }
      Map<String, String> both = new HashMap<>(values);
      both.putAll(other.values);
      return new Cube(both);
    }
  }

  /**
   * Guards that exclude each other, indexed by value so that a long table is read in linear time.
   */
  private final class Group<T> {
    final List<T> items = new ArrayList<>();
    private final List<Cube> cubes = new ArrayList<>();

    /** The cubes by expression and value, for each expression to which all of them give a value. */
    private final Map<String, Map<String, List<Cube>>> byValue = new HashMap<>();

    void add(T item, List<Cube> more) {
      items.add(item);
      for (Cube cube : more) {
        if (cubes.isEmpty()) {
          cube.values.keySet().forEach(key -> byValue.put(key, new HashMap<>()));
        }
        byValue.keySet().retainAll(cube.values.keySet());
        byValue.forEach(
            (key, index) ->
                index.computeIfAbsent(cube.values.get(key), value -> new ArrayList<>()).add(cube));
        cubes.add(cube);
      }
    }

    boolean overlaps(Cube cube) {
      List<Cube> candidates = cubes;
      for (Map.Entry<String, String> value : cube.values.entrySet()) {
        Map<String, List<Cube>> index = byValue.get(value.getKey());
        List<Cube> alike = index == null ? cubes : index.getOrDefault(value.getValue(), List.of());
        candidates = alike.size() < candidates.size() ? alike : candidates;
      }
      comparisons += 1 + candidates.size();
      return candidates.stream().anyMatch(cube::allows);
    }
  }

  private final Namespace names;
  private long comparisons;

  private ExclusiveGuards(Namespace names) {
    this.names = names;
  }

  /** Sorts items into groups, within each of which at most one guard can hold. */
  static <T> List<List<T>> groups(List<T> items, Function<T, Expr> guard, Namespace names) {
    return items.size() < 2
        ? items.stream().map(List::of).toList()
        : new ExclusiveGuards(names).sort(items, guard);
  }

  private <T> List<List<T>> sort(List<T> items, Function<T, Expr> guard) {
    List<Group<T>> groups = new ArrayList<>();
    for (T item : items) {
      Budget.poll();
      List<Cube> cubes = cubes(guard.apply(item), true);
      int group = comparisons > MOST_COMPARISONS ? groups.size() : 0;
      while (group < groups.size() && cubes.stream().anyMatch(groups.get(group)::overlaps)) {
        group++;
      }
      if (group == groups.size()) {
        groups.add(new Group<>());
      }
      groups.get(group).add(item, cubes);
    }
    return groups.stream().map(group -> group.items).toList();
  }

  /** Cubes of which at least one holds whenever the guard has this truth value. */
  private List<Cube> cubes(Expr guard, boolean truth) {
    if (guard instanceof Expr.Not not) {
      return cubes(not.operand(), !truth);
    }
    Map<String, String> values = new HashMap<>();
    Expr test = guard;
    boolean holds = truth;
    if (guard instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      if (operator == Operator.AND || operator == Operator.OR) {
        return chain(Exprs.operands(operator, guard), truth, (operator == Operator.AND) == truth);
      } else if (operator.isEquality()) {
        test = Exprs.binary(Operator.EQUAL, binary.left(), binary.right());
        holds = truth == (operator == Operator.EQUAL);
        String value = constant(binary.right());
        if (value != null && holds) {
          values.put(Printer.expression(binary.left()), value);
        }
      }
    }
    values.put(Printer.expression(test), Boolean.toString(holds));
    return List.of(new Cube(values));
  }

  /** Leaving an operand out of a conjunction, or giving up on a disjunction, only allows more. */
  private List<Cube> chain(List<Expr> operands, boolean truth, boolean all) {
    List<Cube> cubes = new ArrayList<>(all ? List.of(new Cube(new HashMap<>())) : List.of());
    for (Expr operand : operands) {
      List<Cube> more = cubes(operand, truth);
      if (!all) {
        cubes.addAll(more);
        if (cubes.size() > MOST_CUBES) {
          break;
        }
      } else if (cubes.size() * more.size() <= MOST_CUBES) {
        List<Cube> both = new ArrayList<>();
        for (Cube cube : cubes) {
          more.stream().filter(cube::allows).forEach(other -> both.add(cube.and(other)));
        }
        cubes = both;
      }
    }
    return cubes.size() > MOST_CUBES ? List.of(new Cube(Map.of())) : cubes;
  }

  private @Nullable String constant(Expr expr) {
    return expr instanceof Expr.Truth
            || expr instanceof Expr.Numeral
            || (expr instanceof Expr.Name name && names.isValue(name.name()))
        ? Printer.expression(expr)
        : null;
  }
}
