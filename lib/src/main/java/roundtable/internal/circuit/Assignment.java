package roundtable.internal.circuit;

import java.util.HashMap;
import java.util.Map;

/**
 * A value for every choice, and so one run. A choice that is not mentioned has the value 0. Choices
 * go by their ranks, which mean the same in every unrolling of a model.
 */
public final class Assignment {
  private final Map<Choice.Rank, Long> values;
  private final Map<Node, Boolean> known = new HashMap<>();

  public Assignment(Map<Choice.Rank, Long> values) {
    this.values = Map.copyOf(values);
  }

  public Map<Choice.Rank, Long> values() {
    return values;
  }

  public long value(Choice choice) {
    return values.getOrDefault(choice.rank(), 0L);
  }

  public boolean agreesWith(Assignment other) {
    return within(other) && other.within(this);
  }

  private boolean within(Assignment other) {
    return values.entrySet().stream()
        .allMatch(e -> e.getValue().equals(other.values.getOrDefault(e.getKey(), 0L)));
  }

  public boolean holds(Node node) {
    Boolean value = known.get(node.positive());
    if (value == null) {
      value = evaluate(node.gate());
      known.put(node.positive(), value);
    }
    return value ^ node.isNegated();
  }

  private boolean evaluate(Gate gate) {
    if (gate instanceof Gate.Atom atom) {
      return atom.holdsFor(value(atom.choice()));
    } else if (gate instanceof Gate.Table table) {
      return table.diagram().evaluate(input -> holds(table.operands().get(input)));
    }
    long total = 0;
    for (int i = 0; i < gate.operands().size(); i++) {
      if (holds(gate.operands().get(i))) {
        total += gate instanceof Gate.AtLeast atLeast ? atLeast.weights().get(i) : 1;
      } else if (gate instanceof Gate.And) {
        return false;
      }
    }
    if (gate instanceof Gate.AtLeast atLeast) {
      return total >= atLeast.bound();
    }
    return gate instanceof Gate.And || total % 2 == 1;
  }

  /** The value of an integer, or 0 or 1 for a boolean. */
  public long value(Word word) {
    if (word instanceof Word.Flag flag) {
      return holds(flag.node()) ? 1 : 0;
    } else if (word instanceof Word.Chosen chosen) {
      return chosen.low() + value(chosen.choice());
    } else if (word instanceof Word.Sum sum) {
      long total = sum.offset();
      for (Map.Entry<Node, Long> term : sum.weights().entrySet()) {
        total += holds(term.getKey()) ? term.getValue() : 0;
      }
      return total;
    }
    Word.Cases cases = (Word.Cases) word;
    for (Map.Entry<Long, Node> option : cases.guards().entrySet()) {
      if (holds(option.getValue())) {
        return option.getKey();
      }
    }
    throw new IllegalStateException("no case applies");
  }
}
