package roundtable.internal.solve.view;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Shuffle;

/** Whoever sees shuffled values, and nothing else of their order, learns just their tally. */
public final class Tallies {
  private Tallies() {}

  /** The rows with tallies for such shuffles. The kept choices are those that a fact reads. */
  public static List<Node> replaceShuffles(
      List<Node> rows, Node possible, Set<Choice> kept, Circuit circuit) {
    List<Node> left = rows;
    List<Shuffle> shuffles = circuit.shuffles();
    // A later shuffle may have been of an earlier one's outcome.
    for (int i = shuffles.size() - 1; i >= 0; i--) {
      Shuffle shuffle = shuffles.get(i);
      Set<Node> others = new LinkedHashSet<>();
      left.forEach(row -> others.add(row.positive()));
      List<Node> outcome =
          shuffle.outcome().stream()
              .filter(digit -> !digit.isConstant())
              .map(Node::positive)
              .toList();
      if (others.containsAll(outcome) && Collections.disjoint(kept, shuffle.tickets())) {
        outcome.forEach(others::remove);
        others.addAll(shuffle.tally());
        List<Node> rest = List.copyOf(others);
        if (Collections.disjoint(
            Cone.of(Stream.concat(rest.stream(), Stream.of(possible)).toList()).choices(),
            shuffle.tickets())) {
          Budget.count("shuffles seen as tallies", 1);
          left = rest;
        }
      }
    }
    return left;
  }
}
