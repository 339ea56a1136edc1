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
  /** Lists the runs choice by choice, and merges those that reach the same state. */
  LISTING,
  /** Decides knowledge on explicit worlds, tick by tick. It goes first if neither plan is on. */
  WORLDS,
  /** Keeps a function of bits that are all alike as a function of their count. */
  COUNTING,
  /** Starts rival methods only when the first is slow. Without it, small models race too. */
  HEAD_START,
  /** Works out knowledge only on the runs where the answer is used. */
  GUARDS,
  /** Finds pads and knowledge in sums modulo m, by linear algebra. */
  MODULAR,
  /** Solves the XORs in {@code init}, so that the keys in them can still be pads. */
  TIED_KEYS,
  /** Replaces shuffled values in a view by how often each occurs. */
  TALLIES,
  /** Treats a choice as seen if the observations of it tell all its values apart. */
  GIVE_AWAYS,
  /** Checks one binding of a spec for all those that are the same but for a turn of the table. */
  ROTATION,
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
  FRONTIER,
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
