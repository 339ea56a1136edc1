package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.solve.plan.Encoding;
import roundtable.internal.solve.plan.Translator;

/** The bits of a machine's choices. Each has an even variable, and the next for its second copy. */
final class StateVariables extends Translator {
  private final Map<Choice, Encoding> encodings = new HashMap<>();
  private final List<Gate.Bit> bits = new ArrayList<>();

  StateVariables(BddManager space, List<Choice> order) {
    super(space);
    order.forEach(this::encoding);
  }

  Encoding encoding(Choice choice) {
    return encodings.computeIfAbsent(
        choice,
        key -> {
          Integer[] variables = new Integer[choice.width()];
          for (int i = variables.length - 1; i >= 0; i--) {
            variables[i] = 2 * bits.size();
            bits.add(new Gate.Bit(choice, i));
          }
          space.ensure(2 * bits.size());
          return new Encoding.InBinary(choice, List.of(variables));
        });
  }

  Gate.Bit bit(int variable) {
    return bits.get(variable / 2);
  }

  @Override
  protected Bdd atom(Gate.Atom atom) {
    Encoding encoding = encoding(atom.choice());
    return atom instanceof Gate.Bit bit
        ? space.variable(encoding.variables().get(bit.index()))
        : encoding.is(space, ((Gate.Is) atom).value());
  }

  Bdd domains(Collection<Choice> choices) {
    return space.scoped(
        () -> space.and(choices.stream().map(choice -> encoding(choice).domain(space)).toList()));
  }

  /** The variables of the first copy (0) or of the second (1). */
  BitSet set(Collection<Choice> choices, int copy) {
    BitSet set = new BitSet();
    choices.forEach(
        choice -> encoding(choice).variables().forEach(variable -> set.set(variable + copy)));
    return set;
  }

  /** From the given copy of these choices to the other. */
  Renaming swap(Collection<Choice> choices, int from) {
    Renaming renaming = space.renaming();
    set(choices, from).stream().forEach(variable -> renaming.map(variable, variable ^ 1));
    return renaming;
  }
}
