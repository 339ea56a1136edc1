package roundtable.internal.circuit;

import java.util.List;
import roundtable.internal.bdd.Diagram;

/** How a node is computed. */
public sealed interface Gate {
  default List<Node> operands() {
    return List.of();
  }

  record False() implements Gate {}

  /** A fact about one choice. */
  sealed interface Atom extends Gate {
    Choice choice();

    boolean holdsFor(long chosen);
  }

  /** The choice has this value. A choice of two values has only its {@link Bit}. */
  record Is(Choice choice, long value) implements Atom {
    @Override
    public boolean holdsFor(long chosen) {
      return chosen == value;
    }
  }

  record Bit(Choice choice, int index) implements Atom {
    @Override
    public boolean holdsFor(long chosen) {
      return (chosen >> index & 1) != 0;
    }
  }

  /** No operand is negated or is itself an XOR, so equal terms cancel on sight. */
  record Xor(List<Node> operands) implements Gate {}

  record And(List<Node> operands) implements Gate {}

  /** The weights, all positive, of the true operands add up to the bound or more. */
  record AtLeast(List<Node> operands, List<Long> weights, long bound) implements Gate {}

  /** A function given by a diagram whose variable i is operand i: computed knowledge. */
  record Table(List<Node> operands, Diagram diagram) implements Gate {}
}
