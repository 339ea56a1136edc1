package roundtable.internal.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.ModularEchelon;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.view.ModularPads;
import roundtable.internal.solve.view.Pads;
import roundtable.internal.solve.view.Situation;
import roundtable.internal.solve.view.View;

/**
 * Finds the run that looks like a given one, satisfies a condition, and is closest to it in the
 * order of choices. Choices are fixed in that order, so only pads that come after all other choices
 * can be left out of the search and solved for afterwards.
 */
record TwinSearch(Solver solver, Assignment run, Node condition) {
  /** There must be one. */
  Assignment among(View view, Possible possible, Set<Choice> keys, @Nullable ModularPads sums) {
    Set<Choice> pads = new HashSet<>(sums == null ? Set.of() : sums.candidates());
    if (!pads.isEmpty()) {
      pads.removeAll(Cone.of(condition).choices());
      keepLate(
          pads,
          Stream.concat(view.rows().stream(), possible.conjuncts().stream()).toList(),
          view.visible());
    }
    if (sums == null || pads.isEmpty()) {
      return new Assignment(among(view.all(), possible, keys));
    }
    ModularEchelon late = new ModularEchelon(sums.modulus(), pads::contains);
    Situation left = sums.like(run, late);
    Map<Choice.Rank, Long> values =
        among(left.rows(), Possible.of(left.conditions(), solver.planner()), keys);
    late.solve(values);
    return new Assignment(values);
  }

  private Map<Choice.Rank, Long> among(List<Node> rows, Possible possible, Set<Choice> keys) {
    Circuit circuit = solver.planner().circuit();
    List<Node> differences = new ArrayList<>(possible.violations());
    rows.forEach(row -> differences.add(row.notIf(run.holds(row))));
    Node wanted = circuit.and(condition, circuit.and(possible.rest()));
    Set<Choice> tied = Cone.of(wanted).choices();
    Set<Choice> pads =
        Pads.find(differences, choice -> keys.contains(choice) && !tied.contains(choice));
    keepLate(pads, Stream.concat(differences.stream(), Stream.of(wanted)).toList(), Set.of());
    Pads late = new Pads(List.of(), differences, pads::contains, circuit);
    Map<Choice.Rank, Long> values =
        new HashMap<>(
            solver.smallest(circuit.and(wanted, circuit.or(late.residue()).not()), run).values());
    late.rebuild(values);
    return values;
  }

  /** Keeps the pads that come after all else that the nodes and the condition leave open. */
  private void keepLate(Set<Choice> pads, List<Node> nodes, Set<Choice> fixed) {
    Cone.of(Stream.concat(nodes.stream(), Stream.of(condition)).toList()).choices().stream()
        .filter(
            choice ->
                !pads.contains(choice)
                    && !fixed.contains(choice)
                    && choice.rank().phase() != Choice.Phase.OPTION)
        .max(Comparator.naturalOrder())
        .ifPresent(last -> pads.removeIf(pad -> pad.compareTo(last) < 0));
  }
}
