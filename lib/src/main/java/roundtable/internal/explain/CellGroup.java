package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Variable;

/** Cells that are shown together: an array, or one variable of every agent of a family. */
public record CellGroup(String name, List<Cell> cells, boolean list) {

  /** The shared variables, and those of each family, in the order of declaration. */
  public static List<CellGroup> of(Instance instance, Predicate<Variable> wanted) {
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
                  true));
        }
      } else {
        group.stream().filter(wanted).forEach(variable -> found.add(of(variable)));
      }
    }
    found.removeIf(group -> group.cells().isEmpty());
    return found;
  }

  static CellGroup of(Variable variable) {
    return new CellGroup(variable.name(), variable.cells(), !variable.dimensions().isEmpty());
  }

  static String text(Cell cell, Point point, Session session) {
    return cell.variable()
        .type()
        .sort()
        .brief(point.run().value(session.unrolling().cell(cell, point.time())));
  }

  /** The values of some cells at a point. Without {@code list} there is just one. */
  public record Values(List<String> texts, boolean list, boolean bits) {}

  public Values at(Point point, Session session) {
    List<String> texts = cells.stream().map(cell -> text(cell, point, session)).toList();
    return new Values(texts, list, cells.get(0).variable().type().sort().equals(Sort.BOOL));
  }
}
