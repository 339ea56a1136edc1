package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;

/**
 * Cells that are shown together: an array, or one variable of every agent of a family.
 *
 * @param shape the length of each dimension; empty for a single cell
 */
public record CellGroup(String name, List<Cell> cells, List<Integer> shape) {

  /** The variables that are shown, one list for each declaration, in the order of the text. */
  static List<List<Variable>> byDeclaration(Instance instance) {
    IdentityHashMap<Object, List<Variable>> byDeclaration = new IdentityHashMap<>();
    List<List<Variable>> groups = new ArrayList<>();
    for (Variable variable : instance.shownVariables()) {
      List<Variable> group =
          byDeclaration.computeIfAbsent(variable.declaration(), key -> new ArrayList<>());
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(variable);
    }
    return groups;
  }

  /** The shared variables, and those of each family, in the order of declaration. */
  public static List<CellGroup> of(Instance instance, Predicate<Variable> wanted) {
    List<List<Variable>> groups = byDeclaration(instance);
    List<CellGroup> found = new ArrayList<>();
    for (List<Variable> group : groups) {
      Variable first = group.get(0);
      Agent owner = first.owner();
      if (owner != null
          && !owner.declaration().family().binders().isEmpty()
          && first.dimensions().isEmpty()) {
        String name = first.declaration().name();
        boolean unique =
            groups.stream().filter(other -> other.get(0).declaration().name().equals(name)).count()
                == 1;
        if (group.stream().anyMatch(wanted)) {
          found.add(
              new CellGroup(
                  unique ? name : owner.declaration().name() + "." + name,
                  group.stream().map(v -> v.cells().get(0)).toList(),
                  shapeOfFamily(group)));
        }
      } else {
        group.stream().filter(wanted).forEach(variable -> found.add(of(variable)));
      }
    }
    found.removeIf(group -> group.cells().isEmpty());
    return found;
  }

  /** A family with several indices has a dimension for each, if every combination is a member. */
  private static List<Integer> shapeOfFamily(List<Variable> members) {
    List<List<String>> indices =
        members.stream().map(own -> Objects.requireNonNull(own.owner()).scope().values()).toList();
    List<Integer> shape =
        IntStream.range(0, indices.get(0).size())
            .mapToObj(i -> (int) indices.stream().map(each -> each.get(i)).distinct().count())
            .toList();
    double combinations = shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
    return combinations == members.size() ? shape : List.of(members.size());
  }

  /** The name has the ranges of the indices, unless they all count from 1. */
  public static CellGroup of(Variable variable) {
    List<Type> dimensions = variable.dimensions();
    boolean usual = dimensions.stream().allMatch(d -> d.sort().equals(Sort.NUMBER) && d.low() == 1);
    String ranges =
        usual ? "" : dimensions.stream().map(CellGroup::range).collect(Collectors.joining());
    return new CellGroup(
        variable.name() + ranges,
        variable.cells(),
        dimensions.stream().map(dimension -> (int) dimension.size()).toList());
  }

  public static CellGroup of(Cell cell) {
    return new CellGroup(cell.toString(), List.of(cell), List.of());
  }

  /** The elements from this one on that differ only in their last index. */
  static CellGroup alongLastIndex(Cell first) {
    List<Type> dimensions = first.variable().dimensions();
    Type last = dimensions.get(dimensions.size() - 1);
    String name = first.toString();
    int size = (int) last.size();
    return new CellGroup(
        name.substring(0, name.lastIndexOf('[')) + range(last),
        first.variable().cells().subList(first.offset(), first.offset() + size),
        List.of(size));
  }

  private static String range(Type index) {
    return "[" + index.sort().decode(index.low()) + ".." + index.sort().decode(index.high()) + "]";
  }

  /** One of its variables. They all come from one declaration. */
  public Variable variable() {
    return cells.get(0).variable();
  }

  static String text(Cell cell, Point point, Session session) {
    return cell.variable()
        .type()
        .sort()
        .brief(point.run().value(session.unrolling().cell(cell, point.time())));
  }

  public Values at(Point point, Session session) {
    List<String> texts = cells.stream().map(cell -> text(cell, point, session)).toList();
    return new Values(texts, shape, variable().type().sort().equals(Sort.BOOL));
  }
}
