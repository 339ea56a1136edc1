package roundtable.internal.solve.listing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;

/** The questions that one listing answers, each in the better of two orders of the choices. */
public final class Listings {
  /** So many nodes are opened in search of a problem's parts. */
  private static final int OPENED = 4;

  private Listings() {}

  public static boolean satisfiable(Node node) {
    return Budget.scratch(() -> prepare(node, List.of(), null).run(0, false));
  }

  /** The first run of a satisfiable node, with each choice's preferred value first. */
  public static Map<Choice.Rank, Long> smallest(Node node, Assignment preferred) {
    return Budget.scratch(
        () -> {
          RunGraph graph = new RunGraph();
          prepare(node, List.of(), null).run(0, false, graph);
          return graph.smallest(preferred);
        });
  }

  /** What the reader makes of the outputs on the runs of the constraint, if there are any. */
  public static <T> Optional<T> read(
      Node constraint, List<Node> outputs, boolean weighted, Function<Snapshot, T> reader) {
    Budget outer = Budget.current();
    List<T> results = new ArrayList<>();
    Script.Visitor visitor =
        snapshot -> {
          results.add(outer.spendOn(() -> reader.apply(snapshot)));
          return snapshot.states();
        };
    Budget.scratch(() -> prepare(constraint, outputs, visitor).run(0, weighted));
    return results.stream().findFirst();
  }

  /** Tick by tick suits agents that interact. Part by part suits those that run side by side. */
  private static Listing prepare(
      Node constraint, List<Node> outputs, Script.@Nullable Visitor visitor) {
    Script byTime = new Script();
    Script byPart = new Script();
    List<Node> roots = new ArrayList<>(constraint.conjuncts());
    roots.addAll(outputs);
    byTime.require(constraint, outputs);
    parts(roots).forEach(part -> byPart.need(List.of(part)));
    List<Script> scripts = new ArrayList<>(List.of(byTime));
    byPart.require(constraint, outputs);
    if (!byPart.steps.equals(byTime.steps)) {
      scripts.add(byPart);
    }
    if (visitor != null) {
      scripts.forEach(script -> script.visit(outputs, List.of(), visitor));
    }
    return scripts.stream()
        .map(Listing::new)
        .min(Comparator.comparingDouble(Listing::crowding))
        .orElseThrow();
  }

  /** Opens the largest of the nodes until none has most of the choices. */
  private static List<Node> parts(List<Node> roots) {
    List<Node> parts = new ArrayList<>(roots);
    for (int opened = 0; opened < OPENED && !parts.isEmpty() && parts.size() <= OPENED; opened++) {
      Map<Node, Integer> sizes = new HashMap<>();
      parts.forEach(part -> sizes.put(part, Cone.of(part).choices().size()));
      Node largest = Collections.max(parts, Comparator.comparing(sizes::get));
      if (largest.operands().isEmpty()
          || 3L * sizes.getOrDefault(largest, 0) <= 2L * Cone.of(parts).choices().size()) {
        break;
      }
      int at = parts.indexOf(largest);
      parts.remove(at);
      parts.addAll(at, largest.operands());
    }
    return parts;
  }
}
