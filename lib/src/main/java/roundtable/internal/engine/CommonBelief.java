package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;

/** Works out common knowledge, and common belief, from what single agents know. */
public final class CommonBelief {
  /** An agent: where it is in the group, and where it knows a fact. */
  public record Member(Node present, UnaryOperator<Node> knows) {}

  private CommonBelief() {}

  /**
   * Each member knows that, if it is a member, the fact holds, and so does all this.
   *
   * @param occurs whether a node is true at some point that counts
   */
  public static Node of(Node fact, List<Member> members, Circuit circuit, Predicate<Node> occurs) {
    // If someone is always a member, then what is believed is true.
    boolean truthful = members.stream().anyMatch(member -> member.present.isTrue());
    for (Node level = truthful ? fact : Node.TRUE; ; ) {
      Node believed = truthful ? level : circuit.and(fact, level);
      List<Node> beliefs = new ArrayList<>();
      for (Member member : members) {
        Node absent = member.present.not();
        beliefs.add(circuit.or(absent, member.knows.apply(circuit.or(absent, believed))));
      }
      Node next = circuit.and(beliefs);
      if (!occurs.test(circuit.and(level, next.not()))) {
        return level;
      }
      level = next;
    }
  }
}
