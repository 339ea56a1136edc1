package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.counting.BitBlock;
import roundtable.internal.solve.counting.CountFunction;
import roundtable.internal.solve.counting.CountedView;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.solve.plan.Problem;

/**
 * Takes the questions that treat many bits alike, such as the foreheads of muddy children. Only how
 * many of them are true matters, so n bits have n + 1 cases.
 */
final class CountingBackend implements Backend {
  private final Circuit circuit;

  /** For each gate, the widest one below it that reads only bits; false if there is none. */
  private final Map<Node, Node> widest = new HashMap<>();

  private final Map<Node, BitBlock> byGate = new HashMap<>();
  private final Map<Set<Choice>, BitBlock> blocks = new HashMap<>();

  /** Working out whether it can take a question is most of answering it. */
  private SolverQuery.@Nullable Knows asked;

  private @Nullable CountedView counted;

  CountingBackend(Planner planner) {
    this.circuit = planner.circuit();
  }

  @Override
  public Optimisation optimisation() {
    return Optimisation.COUNTING;
  }

  @Override
  public Promise promise(SolverQuery query) {
    boolean takes = query.choices().stream().allMatch(choice -> choice.size() == 2);
    if (query instanceof SolverQuery.Knows knows) {
      takes = takes && view(knows) != null;
    } else if (query instanceof SolverQuery.Satisfiable satisfiable) {
      takes = takes && function(satisfiable.node()) != null;
    } else {
      takes =
          takes
              && query instanceof SolverQuery.Smallest smallest
              && function(smallest.node()) != null;
    }
    return takes ? Promise.AT_ONCE : Promise.NONE;
  }

  @Override
  public boolean satisfiable(SolverQuery.Satisfiable query) {
    Budget.count("answers by counting", 1);
    return Objects.requireNonNull(function(query.node())).allows(Map.of(), 0, 0);
  }

  @Override
  public Map<Choice.Rank, Long> smallest(SolverQuery.Smallest query) {
    return Objects.requireNonNull(function(query.node())).smallest(query.preferred());
  }

  @Override
  public Node knows(SolverQuery.Knows query) {
    Budget.count("knowledge by counting", 1);
    return Objects.requireNonNull(view(query)).knows(query.whether());
  }

  @Override
  public Projector project(Problem problem) {
    throw new IllegalStateException("It promised nothing.");
  }

  @Override
  public Node simplify(Node node) {
    BitBlock block = blocks.isEmpty() ? null : block(List.of(node));
    return block == null || node.operands().size() < block.size() ? node : block.collapse(node);
  }

  private @Nullable CountFunction function(Node node) {
    BitBlock block = block(List.of(node));
    return block == null ? null : block.of(node);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing queries would cost as much as the answer.
  private @Nullable CountedView view(SolverQuery.Knows query) {
    if (query != asked) {
      List<Node> roots = new ArrayList<>(List.of(query.possible(), query.fact()));
      roots.addAll(query.view().rows());
      BitBlock block = block(roots);
      counted =
          block == null
              ? null
              : CountedView.of(block, query.view(), query.fact(), query.possible());
      asked = query;
    }
    return counted;
  }

  private @Nullable BitBlock block(List<Node> roots) {
    Node gate = widest(roots);
    if (gate.isConstant()) {
      return null;
    }
    return byGate.computeIfAbsent(
        gate,
        key ->
            blocks.computeIfAbsent(
                Cone.of(key).choices(), members -> new BitBlock(members, circuit)));
  }

  private Node widest(List<Node> nodes) {
    Node best = Node.FALSE;
    for (Node literal : nodes) {
      Node node = literal.positive();
      Node found = widest.get(node);
      if (found == null) {
        boolean ofBits =
            node.operands().size() > 2
                && !(node.gate() instanceof Gate.Table)
                && node.operands().stream().allMatch(operand -> operand.gate() instanceof Gate.Bit);
        found = ofBits ? node : widest(node.operands());
        widest.put(node, found);
      }
      best = found.operands().size() > best.operands().size() ? found : best;
    }
    return best;
  }
}
