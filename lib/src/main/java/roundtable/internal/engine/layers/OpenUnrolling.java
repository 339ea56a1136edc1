package roundtable.internal.engine.layers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.CountedRuns;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Term;

/**
 * A second unrolling of a model, in a circuit of its own, in which each question of knowledge is an
 * open bit. It shows all that will be asked before anything has to be answered.
 */
final class OpenUnrolling implements Unrolling.Context {
  /**
   * A modal term at a time, the nodes that it is about, and the bit that stands for its answer.
   *
   * @param left the worlds that its announcements leave
   * @param membership where each agent of its group is a member
   */
  record Question(
      Term.Modal term, int time, List<Node> facts, Node left, List<Node> membership, Node bit) {
    /** All that the answer depends on, besides views. */
    List<Node> reads() {
      List<Node> reads = new ArrayList<>(facts);
      Stream.concat(Stream.of(left), membership.stream())
          .filter(node -> !node.isTrue())
          .forEach(reads::add);
      return reads;
    }
  }

  /** The model or the question is of a kind that layers cannot serve. */
  static final class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsuitable() {
      super(null, null, false, false);
    }
  }

  final Unrolling unrolling;
  private final @Nullable Integer end;
  private final Map<Node, Question> questions = new LinkedHashMap<>();
  private final List<Node> lasting = new ArrayList<>();

  OpenUnrolling(Instance instance, @Nullable Integer end) {
    this.end = end;
    this.unrolling = new Unrolling(instance, new Circuit(), null, this);
  }

  /** Those that have been met so far. */
  List<Question> questions() {
    return List.copyOf(questions.values());
  }

  @Nullable Question questionOf(Node bit) {
    return questions.get(bit);
  }

  @Override
  public Node holds(Term.Modal term, int time) {
    List<Node> facts = unrolling.digits(term.argument(0), time);
    Node left = unrolling.left(term, time);
    List<Node> membership = unrolling.membership(term, time);
    Circuit circuit = unrolling.circuit();
    Choice.Rank rank = new Choice.Rank(Choice.Phase.FRESH, time, -1);
    Node bit = circuit.bit(circuit.choice(2, rank, null), 0);
    questions.put(bit, new Question(term, time, facts, left, membership, bit));
    return bit;
  }

  @Override
  public int end() {
    if (end == null) {
      throw new Unsuitable();
    }
    return end;
  }

  @Override
  public int dialogueStart() {
    return end == null ? Integer.MAX_VALUE : end - unrolling.instance().lines().size();
  }

  @Override
  public Node lasts(int time) {
    while (unrolling.instance().runsMayEnd() && lasting.size() <= time) {
      int now = lasting.size();
      Node condition = CountedRuns.condition(unrolling, now);
      if (lasting.size() == now) {
        lasting.add(
            unrolling.circuit().and(now == 0 ? Node.TRUE : lasting.get(now - 1), condition));
      }
    }
    return lasting.isEmpty() ? Node.TRUE : lasting.get(time);
  }
}
