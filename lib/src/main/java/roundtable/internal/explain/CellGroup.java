package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import roundtable.internal.engine.Point;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Variable;
import roundtable.internal.report.document.Phrase;

/** Cells that are shown together: an array, or one variable of every agent of a family. */
record CellGroup(String name, List<Cell> cells, boolean list) {
  /** Longer lists give each stretch of equal values once, and only the first stretches. */
  private static final int SPELT_OUT = 12;

  /** The shared variables, and those of each family, in the order of declaration. */
  static List<CellGroup> of(Instance instance, Predicate<Variable> wanted) {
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
    List<CellGroup> lines = new ArrayList<>();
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
          lines.add(
              new CellGroup(
                  unique ? name : owner.declaration().name() + "." + name,
                  group.stream().map(v -> v.cells().get(0)).toList(),
                  true));
        }
      } else {
        group.stream().filter(wanted).forEach(variable -> lines.add(of(variable)));
      }
    }
    lines.removeIf(line -> line.cells().isEmpty());
    return lines;
  }

  static CellGroup of(Variable variable) {
    return new CellGroup(variable.name(), variable.cells(), !variable.dimensions().isEmpty());
  }

  /** Booleans are 0 and 1, as in the paper. */
  static String text(Sort sort, long value) {
    return sort.equals(Sort.BOOL) ? Long.toString(value) : sort.decode(value).toString();
  }

  static String text(Cell cell, Point point, Unrolling unrolling) {
    return text(
        cell.variable().type().sort(), point.run().value(unrolling.cell(cell, point.time())));
  }

  private List<String> texts(Point point, Unrolling unrolling) {
    return cells.stream().map(cell -> text(cell, point, unrolling)).toList();
  }

  /** Marks the values that are different at the other point. */
  Phrase at(Point point, @Nullable Point other, Unrolling unrolling) {
    List<String> values = texts(point, unrolling);
    List<String> others = other == null ? values : texts(other, unrolling);
    List<Phrase> parts = new ArrayList<>();
    for (int i = 0, next = 1; i < values.size(); i = next++) {
      boolean differs = !values.get(i).equals(others.get(i));
      while (values.size() > SPELT_OUT
          && next < values.size()
          && values.get(next).equals(values.get(i))
          && others.get(next).equals(others.get(i))) {
        next++;
      }
      if (parts.size() == SPELT_OUT) {
        parts.add(Phrase.of("… " + (values.size() - i) + " more"));
        break;
      }
      Phrase value = Phrase.of(values.get(i), differs ? Phrase.Style.MARKED : Phrase.Style.PLAIN);
      parts.add(next - i > 1 ? value.text(" ×" + (next - i)) : value);
    }
    Phrase joined = Phrase.join(parts, ", ");
    return list ? Phrase.of("[").add(joined).text("]") : joined;
  }

  /** A short array of booleans as a string of bits, and anything else as {@link #at} does. */
  Phrase compactly(Point point, Unrolling unrolling) {
    boolean bits =
        cells.size() <= 2 * SPELT_OUT && cells.get(0).variable().type().sort().equals(Sort.BOOL);
    return bits ? Phrase.of(String.join("", texts(point, unrolling))) : at(point, null, unrolling);
  }
}
