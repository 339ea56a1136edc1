package roundtable.internal.ir;

/**
 * What a term needs besides its arguments. Rules about where a term may stand ask for features, so
 * that a new operator has only to declare its own.
 */
public enum Feature {
  /** The value of a variable. */
  STATE,
  /** The present time. */
  TIME,
  /** Where an agent is about to go in its program. */
  LABEL,
  /** Other runs that agents consider possible. */
  KNOWLEDGE,
  /** Later times of the same run. */
  FUTURE,
  /** Earlier times of the same run. */
  PAST,
  /** The paths from the present state. */
  BRANCHING,
  /** A stretch of times, and not a single one. */
  INTERVAL;

  /** These features as a set of bits. */
  @SuppressWarnings("EnumOrdinal")
  static int mask(Feature... features) {
    int mask = 0;
    for (Feature feature : features) {
      mask |= 1 << feature.ordinal();
    }
    return mask;
  }
}
