package roundtable.internal.solve.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/**
 * Finds the hidden choices that a view gives away: those that some rows depend on alone, but for
 * what is visible, and whose every value gives these rows other values. A key that is used twice
 * does this.
 */
public final class GiveAways {
  private static final int LARGEST_CHOICE = 256;

  private final Circuit circuit;

  /** The one choice that a gate depends on, if it is just one. */
  private final Map<Node, Optional<Choice>> soles = new HashMap<>();

  public GiveAways(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The bits of those choices. To see them as well is to see no more. */
  public List<Node> bits(View view) {
    Set<Choice> known = new HashSet<>(view.visible());
    List<Node> bits = new ArrayList<>();
    for (int before = -1; before < known.size(); ) {
      before = known.size();
      Map<Choice, List<Node>> clues = new TreeMap<>();
      view.rows().forEach(row -> addClue(row, known, clues));
      clues.forEach(
          (choice, rows) -> {
            if (tellsApart(rows, choice)) {
              known.add(choice);
              IntStream.range(0, choice.width()).forEach(i -> bits.add(circuit.bit(choice, i)));
            }
          });
    }
    Budget.count("choices given away", known.size() - view.visible().size());
    return bits;
  }

  /** A row is a clue to a choice if its XOR has only terms of that choice and of known ones. */
  private void addClue(Node row, Set<Choice> known, Map<Choice, List<Node>> clues) {
    Choice hidden = null;
    for (Node term : row.terms()) {
      Choice choice = sole(term);
      if (choice == null || (hidden != null && !known.contains(choice) && !choice.equals(hidden))) {
        return;
      }
      hidden = known.contains(choice) ? hidden : choice;
    }
    if (hidden != null && hidden.size() <= LARGEST_CHOICE) {
      clues.computeIfAbsent(hidden, key -> new ArrayList<>()).add(row);
    }
  }

  private @Nullable Choice sole(Node literal) {
    Node node = literal.positive();
    if (node.gate() instanceof Gate.Atom atom) {
      return atom.choice();
    }
    Optional<Choice> known = soles.get(node);
    if (known == null) {
      Choice first = node.operands().isEmpty() ? null : sole(node.operands().get(0));
      known =
          Optional.ofNullable(first)
              .filter(
                  choice ->
                      node.operands().stream()
                          .allMatch(operand -> Objects.equals(choice, sole(operand))));
      soles.put(node, known);
    }
    return known.orElse(null);
  }

  /** The known choices only flip rows, so any values will do for them. */
  private static boolean tellsApart(List<Node> rows, Choice choice) {
    Set<List<Boolean>> seen = new HashSet<>();
    for (long value = 0; value < choice.size(); value++) {
      Assignment run = new Assignment(Map.of(choice.rank(), value));
      if (!seen.add(rows.stream().map(run::holds).toList())) {
        return false;
      }
    }
    return true;
  }
}
