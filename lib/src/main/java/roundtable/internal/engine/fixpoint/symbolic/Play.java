package roundtable.internal.engine.fixpoint.symbolic;

import roundtable.internal.bdd.Bdd;
import roundtable.internal.engine.StrategyTable.Status;

/**
 * How one side wins a {@link Game}. Its methods take one state, and a phase: what the side
 * remembers of the path, which starts as 0.
 */
interface Play {
  Status status(Bdd state, int phase);

  /** The moves of the group that have to be looked at. */
  Bdd moves(Bdd state);

  /** The outcomes that the side is content with. */
  Bdd acceptable(Bdd state, int phase);

  int nextPhase(Bdd state, int phase);
}
