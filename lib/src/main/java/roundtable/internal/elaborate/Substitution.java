package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.text.Span;

/** Makes terms read what was written earlier in their tick. Later layers hide earlier ones. */
record Substitution(Terms terms, boolean afterAgents, List<Map<Cell, Action.Write>> layers) {
  Action.Write current(Cell cell, Span span) {
    for (int i = layers.size() - 1; i >= 0; i--) {
      Action.Write write = layers.get(i).get(cell);
      if (write != null) {
        return write;
      }
    }
    return new Action.Write(terms.truth(false), unwritten(cell), span);
  }

  private Term unwritten(Cell cell) {
    return afterAgents && !cell.variable().isFresh() ? terms.midway(cell) : terms.cell(cell);
  }

  Term apply(Term term) {
    return afterAgents || layers.stream().anyMatch(layer -> !layer.isEmpty())
        ? apply(term, new HashMap<>())
        : term;
  }

  private Term apply(Term term, Map<Term, Term> done) {
    if (!term.uses(Feature.STATE) || term.looksElsewhere() || term.op() == Op.OBSERVED) {
      return term;
    }
    if (term instanceof Term.Read read) {
      return current(read.cell, read.cell.variable().declaration().span()).value();
    }
    Term result = done.get(term);
    if (result == null) {
      List<Term> arguments = new ArrayList<>(term.arguments());
      arguments.replaceAll(argument -> apply(argument, done));
      result = terms.rebuild(term, arguments);
      done.put(term, result);
    }
    return result;
  }
}
