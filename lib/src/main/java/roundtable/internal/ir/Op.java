package roundtable.internal.ir;

/**
 * What a term computes. An operator that needs more than its arguments has a subclass of {@link
 * Term}. No switch over this has a {@code default}, so javac names each place that a new one needs.
 */
public enum Op {
  /** A {@link Term.Constant}. */
  CONSTANT,
  /** A {@link Term.Read}. */
  CELL(Feature.STATE),
  /** A {@link Term.Midway}. */
  MIDWAY,
  /** A {@link Term.Drawn}. */
  DRAW,
  /** The argument at the start of the tick, as an agent saw it by name or as it is announced. */
  OBSERVED,
  /** A {@link Term.AtLabel}. */
  LABEL(Feature.LABEL),
  TIME(Feature.TIME),
  NOT,
  /** Like {@link #OR}, it is evaluated from the left and only as far as needed. */
  AND,
  OR,
  XOR,
  ITE,
  EQUAL,
  LESS,
  /** A boolean argument counts as 0 or 1. */
  SUM,
  TIMES,
  /** Like {@link #MOD}, a {@link Term.Checked} whose divisor must not be 0. */
  DIV,
  MOD,
  /** A {@link Term.Checked} whose arguments are an index and then the options. */
  SELECT,
  /** A {@link Term.Checked} whose argument must fit the variable that it is stored in. */
  STORED,
  /** A {@link Term.Next}. */
  NEXT(Feature.FUTURE),
  UNTIL(Feature.FUTURE, Feature.INTERVAL),
  PREV(Feature.PAST),
  INITIALLY(Feature.PAST),
  /** A {@link Term.Announced}. */
  ANNOUNCED,
  /** A {@link Term.Modal}, which an engine decides. Its {@link Modality} has the features. */
  MODAL;

  final int features;

  Op(Feature... features) {
    this.features = Feature.mask(features);
  }
}
