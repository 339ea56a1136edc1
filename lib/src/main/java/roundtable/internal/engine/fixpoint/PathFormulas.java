package roundtable.internal.engine.fixpoint;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.fixpoint.symbolic.ReachableStates;
import roundtable.internal.engine.fixpoint.symbolic.Tableau;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Term;

/** Gives each temporal operator under a path quantifier its bit of a {@link Tableau}. */
final class PathFormulas {
  private final OneTick tick;
  private final Map<Term, Choice> bits = new HashMap<>();

  PathFormulas(OneTick tick) {
    this.tick = tick;
  }

  private Choice bit(Term operator) {
    // No draw has a time before that of the initial values, which is -1.
    return bits.computeIfAbsent(
        operator,
        key -> tick.circuit.choice(2, new Choice.Rank(Choice.Phase.OPTION, -2, bits.size()), null));
  }

  private Node node(Term term) {
    return tick.unrolling.bit(term, 0);
  }

  /** The value of an operator in a state whose bits say what holds from the next state on. */
  Node value(Term.Modal operator) {
    Node later = tick.circuit.bit(bit(operator), 0);
    return operator.modality == Modality.PATH_NEXT
        ? later
        : tick.circuit.or(
            node(operator.argument(1)), tick.circuit.and(node(operator.argument(0)), later));
  }

  Tableau tableau(ReachableStates states, Term formula) {
    Map<Term, Tableau.Promise> promises = new LinkedHashMap<>();
    collect(formula, new HashSet<>(), promises);
    return new Tableau(states, List.copyOf(promises.values()), node(formula));
  }

  /** Any other modal operator makes a formula of states, which has a tableau of its own. */
  private void collect(Term term, Set<Term> seen, Map<Term, Tableau.Promise> promises) {
    if (!term.uses(Feature.BRANCHING) || !seen.add(term)) {
      return;
    } else if (term instanceof Term.Modal modal) {
      if (modal.modality == Modality.PATH_NEXT) {
        promises.put(term, new Tableau.Promise(bit(term), node(term.argument(0)), Node.TRUE));
      } else if (modal.modality == Modality.PATH_UNTIL) {
        Node settled = tick.circuit.or(node(term).not(), node(term.argument(1)));
        promises.put(term, new Tableau.Promise(bit(term), node(term), settled));
      } else {
        return;
      }
    }
    term.arguments().forEach(argument -> collect(argument, seen, promises));
  }
}
