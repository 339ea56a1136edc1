package roundtable.internal.circuit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.budget.Budget;

/**
 * Makes nodes, simplifying as it goes and never making the same gate twice. Threads may share it.
 */
public final class Circuit {
  /** Larger conjunctions stay whole inside others, or a chain of them would take square space. */
  private static final int MAX_INLINED = 8;

  private final Map<Gate, Node> nodes = new ConcurrentHashMap<>();
  private final Map<Diagram, Diagram> diagrams = new ConcurrentHashMap<>();
  private final Residues residues = new Residues(this);
  private final List<Shuffle> shuffles = new ArrayList<>();
  private int choices;

  /** Whoever makes one adds it. Like {@link #residues}, this is for one thread at a time. */
  public List<Shuffle> shuffles() {
    return shuffles;
  }

  /** Unlike the rest, this is for one thread at a time. */
  public Residues residues() {
    return residues;
  }

  public synchronized Choice choice(long size, Choice.Rank rank, @Nullable Fraction bias) {
    return new Choice(choices++, size, rank, bias);
  }

  public int size() {
    return nodes.size();
  }

  public Node is(Choice choice, long value) {
    if (value < 0 || value >= choice.size()) {
      return Node.FALSE;
    }
    if (choice.size() <= 2) {
      return choice.size() == 1 ? Node.TRUE : bit(choice, 0).notIf(value == 0);
    }
    return intern(new Gate.Is(choice, value));
  }

  public Node bit(Choice choice, int index) {
    return intern(new Gate.Bit(choice, index));
  }

  /** The same fact about another choice of the same size. */
  public Node atom(Gate.Atom atom, Choice choice) {
    return atom instanceof Gate.Is is
        ? is(choice, is.value())
        : bit(choice, ((Gate.Bit) atom).index());
  }

  public Node and(Node left, Node right) {
    return and(List.of(left, right));
  }

  public Node and(Collection<Node> operands) {
    List<Node> flat = new ArrayList<>();
    for (Node operand : operands) {
      if (operand.isFalse()) {
        return Node.FALSE;
      }
      if (!operand.isNegated()
          && operand.gate() instanceof Gate.And
          && operand.operands().size() <= MAX_INLINED) {
        flat.addAll(operand.operands());
      } else if (!operand.isTrue()) {
        flat.add(operand);
      }
    }
    Collections.sort(flat);
    Map<Choice, Node> fixed = new HashMap<>();
    for (Node operand : flat) {
      if (!operand.isNegated() && operand.gate() instanceof Gate.Is is) {
        fixed.put(is.choice(), operand);
      }
    }
    List<Node> kept = new ArrayList<>();
    Node last = Node.TRUE;
    for (Node operand : flat) {
      Node value = operand.gate() instanceof Gate.Is is ? fixed.get(is.choice()) : null;
      boolean decided = value != null && !value.equals(operand.positive());
      if (operand.equals(last.not()) || (decided && !operand.isNegated())) {
        return Node.FALSE;
      }
      if (!operand.equals(last) && !decided) {
        kept.add(operand);
      }
      last = operand;
    }
    if (kept.size() < 2) {
      return kept.isEmpty() ? Node.TRUE : kept.get(0);
    }
    return intern(new Gate.And(List.copyOf(kept)));
  }

  public Node or(Node left, Node right) {
    return and(left.not(), right.not()).not();
  }

  public Node or(Collection<Node> operands) {
    List<Node> negated = new ArrayList<>(operands);
    negated.replaceAll(Node::not);
    return and(negated).not();
  }

  public Node xor(Node left, Node right) {
    return xor(List.of(left, right));
  }

  public Node xor(Collection<Node> operands) {
    List<Node> terms = new ArrayList<>();
    boolean negated = false;
    for (Node operand : operands) {
      negated ^= operand.isNegated();
      terms.addAll(operand.terms());
    }
    List<Node> kept = oddOnes(terms);
    if (kept.size() < 2) {
      return (kept.isEmpty() ? Node.FALSE : kept.get(0)).notIf(negated);
    }
    return intern(new Gate.Xor(List.copyOf(kept))).notIf(negated);
  }

  /** The nodes that occur an odd number of times, in order. Sorts its argument. */
  public static List<Node> oddOnes(List<Node> terms) {
    Collections.sort(terms);
    List<Node> kept = new ArrayList<>();
    for (Node term : terms) {
      if (!kept.isEmpty() && kept.get(kept.size() - 1).equals(term)) {
        kept.remove(kept.size() - 1);
      } else {
        kept.add(term);
      }
    }
    return kept;
  }

  public Node iff(Node left, Node right) {
    return xor(left, right).not();
  }

  /** Built on XOR, so that a key in both branches stays linear. */
  public Node ite(Node condition, Node then, Node otherwise) {
    if (condition.isConstant()) {
      return condition.isTrue() ? then : otherwise;
    }
    if (then.isConstant()) {
      return then.isTrue() ? or(condition, otherwise) : and(condition.not(), otherwise);
    }
    if (otherwise.isTrue() || otherwise.equals(condition.not())) {
      return or(condition.not(), then);
    } else if (otherwise.equals(condition)) {
      return and(condition, then);
    }
    if (otherwise.terms().size() > MAX_INLINED
        && Collections.disjoint(Set.copyOf(then.terms()), otherwise.terms())) {
      // No key is shared, and a variable that is set in every tick would grow a term each time.
      return or(and(condition, then), and(condition.not(), otherwise));
    }
    return xor(otherwise, and(condition, xor(then, otherwise)));
  }

  /** Whether the weights, of any sign, of the true operands add up to the bound or more. */
  public Node atLeast(Map<Node, Long> weighted, long bound) {
    TreeMap<Node, Long> net = new TreeMap<>();
    long needed = bound;
    for (Map.Entry<Node, Long> entry : weighted.entrySet()) {
      Node node = entry.getKey();
      long weight = entry.getValue();
      if (node.isNegated()) {
        needed = Math.subtractExact(needed, weight);
      }
      if (!node.isConstant()) {
        net.merge(node.positive(), node.isNegated() ? -weight : weight, Math::addExact);
      }
    }
    List<Node> operands = new ArrayList<>();
    List<Long> weights = new ArrayList<>();
    long total = 0;
    for (Map.Entry<Node, Long> entry : net.entrySet()) {
      long weight = entry.getValue();
      if (weight != 0) {
        operands.add(entry.getKey().notIf(weight < 0));
        weights.add(Math.abs(weight));
        needed = Math.subtractExact(needed, Math.min(weight, 0));
        total = Math.addExact(total, Math.abs(weight));
      }
    }
    if (needed <= 0 || needed > total) {
      return Node.of(needed <= 0);
    }
    long lightest = Collections.min(weights);
    if (needed <= lightest) {
      return or(operands);
    }
    if (needed > total - lightest) {
      return and(operands);
    }
    return intern(new Gate.AtLeast(List.copyOf(operands), List.copyOf(weights), needed));
  }

  /** The function of a BDD, with the given node for each of its variables. */
  public Node table(Bdd function, IntFunction<Node> inputs) {
    Diagram diagram = function.export();
    return table(diagram.compact(), diagram.inputs(inputs));
  }

  /** The function of a compact diagram, with the given nodes for its variables. */
  public Node table(Diagram diagram, List<Node> inputs) {
    if (inputs.size() <= 2) {
      return expand(diagram, diagram.root(), inputs);
    }
    Diagram shared = diagrams.putIfAbsent(diagram, diagram);
    if (shared == null) {
      Budget.charge(12L * diagram.size());
    }
    return intern(new Gate.Table(List.copyOf(inputs), shared == null ? diagram : shared));
  }

  private Node expand(Diagram diagram, int node, List<Node> inputs) {
    return node < 2
        ? Node.of(node == 1)
        : ite(
            inputs.get(diagram.variable(node)),
            expand(diagram, diagram.high(node), inputs),
            expand(diagram, diagram.low(node), inputs));
  }

  /** The same kind of gate as the node's, which is not an atom, on other operands. */
  public Node rebuild(Node node, UnaryOperator<Node> replacement) {
    List<Node> operands = new ArrayList<>(node.operands());
    operands.replaceAll(replacement);
    Gate gate = node.gate();
    Node rebuilt;
    if (gate instanceof Gate.AtLeast atLeast) {
      Map<Node, Long> weighted = new HashMap<>();
      for (int i = 0; i < operands.size(); i++) {
        weighted.merge(operands.get(i), atLeast.weights().get(i), Long::sum);
      }
      rebuilt = atLeast(weighted, atLeast.bound());
    } else if (gate instanceof Gate.Table table) {
      rebuilt = table(table.diagram(), operands);
    } else {
      rebuilt = gate instanceof Gate.And ? and(operands) : xor(operands);
    }
    return rebuilt.notIf(node.isNegated());
  }

  private Node intern(Gate gate) {
    Node node = nodes.get(gate);
    if (node == null) {
      Budget.charge(160 + 4L * gate.operands().size());
      synchronized (this) {
        Node made = new Node(nodes.size() + 1, gate);
        node = Objects.requireNonNullElse(nodes.putIfAbsent(gate, made), made);
      }
    }
    return node;
  }
}
