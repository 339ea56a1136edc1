package roundtable.internal.engine.bounded;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.unroll.Draws;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Rotation;

/** Copies gates one seat on: each choice becomes the one that a rotation maps it to. */
final class RotatedGates {
  /** A symmetric model has most copies already. More new gates would be a second history. */
  private static final int MOST_NEW_GATES = 200;

  /** A table on more choices than this is small only in the order in which it was made. */
  private static final int WIDE = 8;

  private final Unrolling unrolling;
  private final Circuit circuit;
  private final Rotation rotation;
  private final Map<Node, Optional<Node>> copies = new HashMap<>();
  private int largestSize;

  RotatedGates(Unrolling unrolling, Rotation rotation) {
    this.unrolling = unrolling;
    this.circuit = unrolling.circuit();
    this.rotation = rotation;
  }

  /** Null if the copy cannot be made, or would not be worth it. */
  @Nullable Node next(Node node) {
    largestSize = circuit.size() + MOST_NEW_GATES;
    return copy(node);
  }

  private @Nullable Node copy(Node literal) {
    Node node = literal.positive();
    Optional<Node> copy = node.isConstant() ? Optional.of(node) : copies.get(node);
    if (copy == null) {
      Budget.charge(80);
      copy = Optional.ofNullable(node.gate() instanceof Gate.Atom atom ? atom(atom) : gate(node));
      copies.put(node, copy);
    }
    return copy.map(made -> made.notIf(literal.isNegated())).orElse(null);
  }

  private @Nullable Node gate(Node node) {
    boolean flat =
        node.gate() instanceof Gate.Table
            && node.operands().size() > WIDE
            && node.operands().stream().allMatch(operand -> operand.gate() instanceof Gate.Bit);
    if (flat
        || !node.operands().stream().allMatch(operand -> copy(operand) != null)
        || circuit.size() > largestSize) {
      return null;
    }
    return circuit.rebuild(node, operand -> Objects.requireNonNull(copy(operand)));
  }

  /** Only the free values of cells are followed, and not the draws of programs. */
  private @Nullable Node atom(Gate.Atom atom) {
    int before = circuit.size();
    Choice choice = atom.choice();
    Cell cell = unrolling.cellOf(choice);
    Cell next = cell == null ? null : rotation.next(cell);
    if (cell == null || next == null) {
      return null;
    }
    Word word = unrolling.cell(next, choice.rank().time());
    Node copy = null;
    if (!rotation.turnsValuesOf(cell.variable())) {
      copy = circuit.atom(atom, Draws.choiceOf(word));
    } else if (atom instanceof Gate.Is is) {
      copy = unrolling.words().is(word, rotation.next(word.low() + is.value()));
    }
    largestSize += circuit.size() - before;
    return copy;
  }
}
