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
import roundtable.internal.solve.plan.BddTranslator;
import roundtable.internal.solve.plan.Encoding;

/** The bits of a machine's choices. Each has an even variable, and the next for its second copy. */
final class StateVariables extends BddTranslator {
  private final Map<Choice, Encoding> encodings = new HashMap<>();
  private final List<Gate.Bit> bits = new ArrayList<>();

  StateVariables(BddManager bdds, List<Choice> order) {
    super(bdds);
    order.forEach(this::encoding);
  }

  @Override
  public Encoding encoding(Choice choice) {
    return encodings.computeIfAbsent(
        choice,
        key -> {
          Integer[] variables = new Integer[choice.width()];
          for (int i = variables.length - 1; i >= 0; i--) {
            variables[i] = 2 * bits.size();
            bits.add(new Gate.Bit(choice, i));
          }
          bdds.ensure(2 * bits.size());
          return new Encoding.InBinary(choice, List.of(variables));
        });
  }

  Gate.Bit bit(int variable) {
    return bits.get(variable / 2);
  }

  @Override
  public Bdd domains(Collection<Choice> choices) {
    return bdds.scoped(() -> super.domains(choices));
  }

  /** The variables of the first copy (0) or of the second (1). */
  BitSet set(Collection<Choice> choices, int copy) {
    BitSet set = new BitSet();
    variablesOf(choices).stream().forEach(variable -> set.set(variable + copy));
    return set;
  }

  /** From the given copy of these choices to the other. */
  Renaming swap(Collection<Choice> choices, int from) {
    Renaming renaming = bdds.renaming();
    set(choices, from).stream().forEach(variable -> renaming.map(variable, variable ^ 1));
    return renaming;
  }
}
