package roundtable.internal.circuit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A gate or its negation. Nodes of one circuit are equal only if they are the same object. */
public final class Node implements Comparable<Node> {
  public static final Node FALSE = new Node(0, new Gate.False());
  public static final Node TRUE = FALSE.not();

  private final int id;
  private final Gate gate;
  private final Node negation;

  Node(int index, Gate gate) {
    this.id = 2 * index;
    this.gate = gate;
    this.negation = new Node(this);
  }

  private Node(Node positive) {
    this.id = positive.id + 1;
    this.gate = positive.gate;
    this.negation = positive;
  }

  public static Node of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public Gate gate() {
    return gate;
  }

  public List<Node> operands() {
    return gate.operands();
  }

  /** The number of the gate, which is above those of its operands. */
  public int index() {
    return id >> 1;
  }

  public Node not() {
    return negation;
  }

  public Node notIf(boolean negate) {
    return negate ? negation : this;
  }

  public boolean isNegated() {
    return (id & 1) != 0;
  }

  /** The gate itself, without the negation if there is one. */
  public Node positive() {
    return notIf(isNegated());
  }

  public boolean isConstant() {
    return id < 2;
  }

  public boolean isFalse() {
    return id == 0;
  }

  public boolean isTrue() {
    return id == 1;
  }

  /** The nodes whose AND is this node, none of them a conjunction itself. */
  public List<Node> conjuncts() {
    Set<Node> parts = new LinkedHashSet<>();
    split(parts);
    return parts.stream().filter(part -> !part.isTrue() && !part.isConjunction()).toList();
  }

  private boolean isConjunction() {
    return !isNegated() && gate instanceof Gate.And;
  }

  private void split(Set<Node> parts) {
    if (parts.add(this) && isConjunction()) {
      operands().forEach(operand -> operand.split(parts));
    }
  }

  /** The nodes whose XOR is this node or its negation. */
  public List<Node> terms() {
    return isConstant() ? List.of() : gate instanceof Gate.Xor ? operands() : List.of(positive());
  }

  @Override
  public int compareTo(Node other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    // Scattered, because lists of near neighbours would otherwise collide.
    int mixed = id * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }
}
