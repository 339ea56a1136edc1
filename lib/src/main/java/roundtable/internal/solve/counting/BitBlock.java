package roundtable.internal.solve.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Bits that gates may treat alike. It says which gates do, and what each then comes to. */
public final class BitBlock {
  /** A function singles out at most so many bits. */
  static final int MOST_SINGLED = 4;

  /** Operands that are the same function, each of another member, and have the same weight. */
  record Family(List<BitSet> counts, long weight) {}

  private final Set<Choice> members;
  private final Circuit circuit;
  private final Map<Node, Optional<CountFunction>> known = new HashMap<>();
  private final Map<Integer, Node> thresholds = new HashMap<>();

  public BitBlock(Set<Choice> members, Circuit circuit) {
    this.members = members;
    this.circuit = circuit;
  }

  Set<Choice> members() {
    return members;
  }

  public int size() {
    return members.size();
  }

  boolean has(Choice choice) {
    return members.contains(choice);
  }

  /** How many of these bits are members, and true in the setting. */
  int ones(List<Choice> bits, int setting) {
    int ones = 0;
    for (int i = 0; i < bits.size(); i++) {
      ones += has(bits.get(i)) ? setting >> i & 1 : 0;
    }
    return ones;
  }

  /** Null if the node singles out too many bits. */
  public @Nullable CountFunction of(Node node) {
    Optional<CountFunction> function = known.get(node);
    if (function == null) {
      Budget.charge(200 + size() / 4);
      function =
          node.isNegated()
              ? Optional.ofNullable(of(node.not())).map(CountFunction::not)
              : Optional.ofNullable(ofGate(node.gate()));
      known.put(node, function);
    }
    return function.orElse(null);
  }

  private @Nullable CountFunction ofGate(Gate gate) {
    if (gate instanceof Gate.False) {
      return new CountFunction(this, List.of(), List.of(new BitSet()));
    } else if (gate instanceof Gate.Atom atom) {
      BitSet always = new BitSet();
      always.set(0, size() + 1);
      return atom.choice().size() == 2
          ? new CountFunction(this, List.of(atom.choice()), List.of(new BitSet(), always))
          : null;
    }
    List<CountFunction> operands = new ArrayList<>();
    for (Node operand : gate.operands()) {
      CountFunction function = of(operand);
      if (function == null) {
        return null;
      }
      operands.add(function);
    }
    IntToLongFunction weights =
        i -> gate instanceof Gate.AtLeast atLeast ? atLeast.weights().get(i) : 1;
    Set<Choice> singled = new TreeSet<>();
    List<Integer> apart = new ArrayList<>();
    List<Family> families =
        families(operands, weights, !(gate instanceof Gate.Table), singled, apart);
    return singled.size() > MOST_SINGLED
        ? null
        : tabulate(
            gate,
            List.copyOf(singled),
            families,
            apart.stream().map(operands::get).toList(),
            apart.stream().mapToLong(weights::applyAsLong).toArray());
  }

  /**
   * Finds the families that nearly every member has a function in. The members that one lacks are
   * singled out, as are the bits of functions in no family. A family is left to stand for the
   * members that are not singled out, and all other functions are listed apart, by position.
   */
  List<Family> families(
      List<CountFunction> functions,
      IntToLongFunction weights,
      boolean wanted,
      Set<Choice> singled,
      List<Integer> apart) {
    Map<Family, Map<Choice, Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < functions.size(); i++) {
      CountFunction function = functions.get(i);
      Choice member = wanted ? function.soleMember() : null;
      if (member == null
          || alike
                  .computeIfAbsent(
                      new Family(function.counts(), weights.applyAsLong(i)), key -> new HashMap<>())
                  .putIfAbsent(member, i)
              != null) {
        apart.add(i);
        singled.addAll(function.singled());
      }
    }
    List<Family> families = new ArrayList<>();
    alike.forEach(
        (family, positions) -> {
          boolean most = 2 * positions.size() > size();
          if (most) {
            families.add(family);
          }
          if (positions.size() < size()) {
            members.stream()
                .filter(member -> positions.containsKey(member) != most)
                .forEach(singled::add);
          }
        });
    for (Map<Choice, Integer> positions : alike.values()) {
      singled.stream().map(positions::get).filter(Objects::nonNull).forEach(apart::add);
    }
    return families;
  }

  private CountFunction tabulate(
      Gate gate,
      List<Choice> singled,
      List<Family> families,
      List<CountFunction> apart,
      long[] weights) {
    int others = size() - ones(singled, -1);
    List<BitSet> counts = new ArrayList<>();
    for (int setting = 0; setting < 1 << singled.size(); setting++) {
      BitSet[] operands = new BitSet[apart.size()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = apart.get(i).at(singled, setting);
      }
      if (families.isEmpty() && (gate instanceof Gate.And || gate instanceof Gate.Xor)) {
        BitSet all = (BitSet) operands[0].clone();
        Arrays.stream(operands).skip(1).forEach(gate instanceof Gate.And ? all::and : all::xor);
        counts.add(all);
        continue;
      }
      BitSet holds = new BitSet();
      int base = ones(singled, setting);
      for (int ones = 0; ones <= others; ones++) {
        int count = base + ones;
        long total = 0;
        for (Family family : families) {
          total += family.counts.get(1).get(count) ? family.weight * ones : 0;
          total += family.counts.get(0).get(count) ? family.weight * (others - ones) : 0;
        }
        for (int i = 0; i < operands.length; i++) {
          total += operands[i].get(count) ? weights[i] : 0;
        }
        holds.set(
            count,
            gate instanceof Gate.Table table
                ? table.diagram().evaluate(input -> operands[input].get(count))
                : holds(gate, total));
      }
      counts.add(holds);
    }
    return new CountFunction(this, singled, counts);
  }

  private static boolean holds(Gate gate, long total) {
    if (gate instanceof Gate.AtLeast atLeast) {
      return total >= atLeast.bound();
    }
    return gate instanceof Gate.And ? total == gate.operands().size() : total % 2 == 1;
  }

  /** The node as a function of the count alone, if it is one; otherwise the node. */
  public Node collapse(Node node) {
    CountFunction function = of(node);
    if (function == null || !function.singled().isEmpty()) {
      return node;
    }
    BitSet all = new BitSet();
    all.set(0, size() + 1);
    return gate(function.counts().get(0), all);
  }

  /** A gate that is true at the counts of one set, and false at the other counts that matter. */
  Node gate(BitSet holds, BitSet matter) {
    int first = matter.nextSetBit(0);
    boolean value = first >= 0 && holds.get(first);
    List<Node> flips = new ArrayList<>(List.of(Node.of(value)));
    for (int count = first; count >= 0; count = matter.nextSetBit(count + 1)) {
      if (holds.get(count) != value) {
        value = !value;
        flips.add(atLeast(count));
      }
    }
    return circuit.xor(flips);
  }

  private Node atLeast(int count) {
    return thresholds.computeIfAbsent(
        count,
        key -> {
          Map<Node, Long> bits = new HashMap<>();
          members.forEach(member -> bits.put(circuit.bit(member, 0), 1L));
          return circuit.atLeast(bits, count);
        });
  }

  /** The gate that the setting of the bits picks. */
  Node select(List<Choice> bits, List<Node> bySetting) {
    if (bits.isEmpty()) {
      return bySetting.get(0);
    }
    List<Choice> rest = bits.subList(0, bits.size() - 1);
    int half = bySetting.size() / 2;
    return circuit.ite(
        circuit.bit(bits.get(rest.size()), 0),
        select(rest, bySetting.subList(half, 2 * half)),
        select(rest, bySetting.subList(0, half)));
  }
}
