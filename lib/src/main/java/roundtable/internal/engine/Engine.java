package roundtable.internal.engine;

import java.util.List;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Term;

/** The part of an unrolling that differs between the semantics. */
public interface Engine {
  /** Knowledge, a probability or a branching operator at a time. */
  Node holds(Term term, int time);

  /** Says that these terms are about to be asked for. */
  default void expect(List<Term> terms, int time) {}

  /** The runs that count, among those that satisfy {@code init}. */
  default Node admitted(int time) {
    return Node.TRUE;
  }
}
