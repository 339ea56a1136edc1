package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Diagram;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.fixpoint.symbolic.PartitionedProduct.Part;

/** The transition relation, as a part for each register, guard and tie. */
final class Transitions {
  final BddManager bdds;
  final StateVariables variables;
  private final Machine machine;
  final Set<Choice> state = new HashSet<>();
  final List<Choice> moving = new ArrayList<>();
  final List<Choice> inputs;

  /** The ties and guards, and then the parts of {@link #registers}: unless restricted, one each. */
  final List<Part> parts = new ArrayList<>();

  final Renaming toNext;
  final Renaming toNow;
  private final List<Machine.Register> registers;
  private @Nullable Steps steps;
  private @Nullable Bdd reachable;

  Transitions(BddManager bdds, StateVariables variables, Machine machine) {
    this.bdds = bdds;
    this.variables = variables;
    this.machine = machine;
    machine.registers().forEach(register -> state.add(register.choice()));
    // A register that never changes needs no second copy and is never quantified.
    registers =
        machine.registers().stream()
            .filter(register -> !isFrozen(register))
            .sorted(Comparator.comparing(r -> variables.encoding(r.choice()).variables().get(0)))
            .toList();
    registers.forEach(register -> moving.add(register.choice()));
    toNext = variables.swap(moving, 0);
    toNow = variables.swap(moving, 1);
    List<Node> roots = new ArrayList<>(List.of(machine.allowed()));
    registers.forEach(r -> roots.addAll(Objects.requireNonNullElse(r.next(), List.of())));
    inputs = inputsOf(roots);
  }

  /** Builds the relation, or builds it again for the states that the variables now care for. */
  void build() {
    if (steps != null) {
      steps.release();
    }
    parts.forEach(part -> part.function().release());
    parts.clear();
    parts.addAll(conditions(machine.allowed(), inputs));
    for (Machine.Register register : registers) {
      parts.addAll(bdds.within(() -> relation(register).stream().map(Part::of).toList()));
    }
    steps = new Steps(this, List.of());
  }

  /**
   * A product that starts from states. If those are few, the ties go first: nothing on the way is
   * then larger than the list of their steps.
   */
  PartitionedProduct from(List<Part> some, BitSet quantified) {
    return variables.isRestricted()
        ? new PartitionedProduct(bdds, some, quantified)
        : new PartitionedProduct(bdds, some, variables.set(state, 0), quantified);
  }

  /**
   * Like {@link #successors}, for the steps in which a choice has one value. Registers that such a
   * step leaves alone drop out of its relation, so it touches only a part of a diagram.
   */
  UnaryOperator<Bdd> stepsWith(Choice choice, long value) {
    BitSet fixed = variables.set(List.of(choice), 0);
    Bdd chosen = variables.encoding(choice).is(bdds, value).keep();
    List<Part> left = new ArrayList<>();
    List<Choice> changed = new ArrayList<>();
    int guards = parts.size() - registers.size();
    for (int i = 0; i < parts.size(); i++) {
      Bdd part = parts.get(i).function().andExists(chosen, fixed);
      Choice register = i < guards ? null : registers.get(i - guards).choice();
      if (register == null) {
        left.add(Part.of(part));
      } else if (register.equals(choice) || !keeps(part, register)) {
        left.add(Part.of(part));
        changed.add(register);
      }
    }
    BitSet quantified = variables.set(changed, 0);
    quantified.or(variables.set(inputs, 0));
    PartitionedProduct product =
        new PartitionedProduct(bdds, left, variables.set(state, 0), quantified);
    left.forEach(part -> part.function().release());
    Renaming back = variables.swap(changed, 1);
    return states -> bdds.scoped(() -> product.apply(states.andExists(chosen, fixed)).rename(back));
  }

  /** Whether the relation of a register says that it keeps its value. */
  private boolean keeps(Bdd relation, Choice register) {
    Bdd same =
        bdds.and(
            variables.encoding(register).variables().stream()
                .map(bit -> bdds.variable(bit).iff(bdds.variable(bit + 1)))
                .toList());
    return !relation.xor(same).meets(variables.domains(List.of(register)));
  }

  long bitsOfState() {
    return Choice.bits(state);
  }

  /** The first states. The caller must release them. */
  Bdd initial() {
    return bdds.kept(() -> forSomeInputs(variables.domains(state), machine.initial()));
  }

  /** The nodes of the relation, as last built. */
  long size() {
    return parts.stream().mapToLong(Part::size).sum();
  }

  List<Diagram> export() {
    return parts.stream().map(part -> part.function().export()).toList();
  }

  private static boolean isFrozen(Machine.Register register) {
    List<Node> next = register.next();
    return next != null
        && IntStream.range(0, next.size())
            .allMatch(
                i ->
                    !next.get(i).isNegated()
                        && next.get(i).gate().equals(new Gate.Bit(register.choice(), i)));
  }

  private List<Choice> inputsOf(List<Node> nodes) {
    return Machine.reads(nodes, machine.ties()).stream()
        .filter(choice -> !state.contains(choice))
        .sorted()
        .toList();
  }

  /** The variables of these inputs, and one copy of the registers that move. */
  BitSet with(Collection<Choice> some, int copy) {
    BitSet set = variables.set(moving, copy);
    set.or(variables.set(some, 0));
    return set;
  }

  /** That the node holds, and that each of the inputs has a value that it may take. */
  private List<Part> conditions(Node node, List<Choice> some) {
    List<Part> conditions = new ArrayList<>();
    for (Choice input : some) {
      Node tie = machine.ties().getOrDefault(input, Node.TRUE);
      conditions.add(
          bdds.within(() -> Part.of(variables.of(tie).and(variables.domains(List.of(input))))));
    }
    Machine.conjuncts(node).forEach(guard -> conditions.add(Part.of(variables.of(guard))));
    return conditions;
  }

  /** For few states each bit has its own part, since copying a wide number has no small diagram. */
  private List<Bdd> relation(Machine.Register register) {
    List<Node> next = register.next();
    if (next == null) {
      return List.of(variables.domains(List.of(register.choice())).rename(toNext));
    }
    List<Integer> bits = variables.encoding(register.choice()).variables();
    List<Bdd> equations = new ArrayList<>();
    for (int i = 0; i < bits.size(); i++) {
      equations.add(bdds.variable(bits.get(i) + 1).iff(variables.of(next.get(i))));
    }
    return variables.isRestricted() ? equations : List.of(bdds.and(equations));
  }

  Bdd successors(Bdd states) {
    return Objects.requireNonNull(steps).forward(states);
  }

  /** From now on, only what {@link #predecessors} says of these states counts. */
  void careFor(Bdd states) {
    reachable = states;
  }

  Bdd reachable() {
    return Objects.requireNonNull(reachable);
  }

  /** The reachable states with a step into the set. */
  Bdd predecessors(Bdd states) {
    return Objects.requireNonNull(steps).backward(states);
  }

  /** The reachable states, each with the values that these inputs may take in it. */
  Bdd options(List<Choice> some) {
    List<Choice> read = new ArrayList<>(some);
    List<Node> ties =
        some.stream().map(input -> machine.ties().getOrDefault(input, Node.TRUE)).toList();
    List<Choice> behind = inputsOf(ties).stream().filter(input -> !some.contains(input)).toList();
    read.addAll(behind);
    read.sort(null);
    return satisfying(reachable(), conditions(Node.TRUE, read), behind);
  }

  /** Those of the states in which the node holds for some values of the inputs. */
  Bdd forSomeInputs(Bdd states, Node node) {
    List<Choice> some = inputsOf(List.of(node));
    if (some.isEmpty()) {
      return states.and(variables.of(node));
    }
    return satisfying(states, conditions(node, some), some);
  }

  /** Releases the conditions. */
  private Bdd satisfying(Bdd states, List<Part> conditions, List<Choice> quantified) {
    PartitionedProduct product = from(conditions, variables.set(quantified, 0));
    Bdd result = product.apply(states);
    product.release();
    conditions.forEach(part -> part.function().release());
    return result;
  }

  /** The smallest values of some inputs that take a reachable state to another. Some must. */
  Map<Choice, Long> inputsBetween(Bdd from, Bdd to, Set<Choice> wanted) {
    return bdds.within(
        () -> {
          BitSet free = variables.set(inputs, 0);
          Bdd left = from.and(to.rename(toNext));
          for (Part part : parts) {
            left = part.support().intersects(free) ? left.and(part.function()) : left;
          }
          Map<Choice, Long> values = new HashMap<>();
          for (Choice input : inputs.stream().filter(wanted::contains).toList()) {
            long value = variables.encoding(input).smallest(bdds, left);
            values.put(input, value);
            left = left.and(variables.encoding(input).is(bdds, value));
          }
          return values;
        });
  }
}
