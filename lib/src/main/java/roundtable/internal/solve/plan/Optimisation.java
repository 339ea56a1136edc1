package roundtable.internal.solve.plan;

/** What the engine may do to save work. None changes an answer, and each can be switched off. */
public enum Optimisation {
  /** Drops observations that are computed from others. */
  SHRINK,
  /** Eliminates one-time pads from a view. */
  PADS,
  /** Compares two copies of the hidden bits where they are few. */
  TWO_COPY,
  /** Shares one comparison among agents that each lack one bit and hear the same things. */
  NEIGHBOURS,
  /** Projects one group of hidden choices at a time. It runs anyway if TWO_COPY is off. */
  STAGES,
  /** Tries every assignment of a few choices, where diagrams grow too big or neither plan is on. */
  LISTING,
  /** Makes one stage of choices that narrow gates tie together. */
  GROUPS,
  /** Gives each tested value of a choice its own variable, next to the gates that test it. */
  ONE_HOT,
  /** Expresses a wide XOR by a similar one. */
  FACTOR,
  /** Replaces a choice that a conjunct fixes by its value, before planning. */
  UNITS,
  /** Uses views that cannot occur to make knowledge depend on less. */
  DONT_CARES,
  /** Solves one of each kind of problem that differ only by a renaming of choices. */
  SYMMETRY,
  /** Where the transition relation is large, builds it for one layer of states at a time. */
  LAYERS,
  /** Where the reachable states are large, finds them a better order of variables. */
  SIFTING,
  /**
   * Where the reachable states are large, finds them for one value of a scheduler after another.
   */
  CHAINING,
  /** Saves the last three for large diagrams. Without it, small models exercise them too. */
  THRESHOLDS,
  /** Works on independent projections on a second core. */
  PARALLEL
}
