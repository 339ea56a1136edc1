package roundtable.internal.ir;

/** What a term computes. Each comment gives the term's payload. */
public enum Op {
  /** The {@code Fraction}, or nothing for a small integer, which is its {@code low()}. */
  CONSTANT,
  /** The {@link Cell}. */
  CELL,
  /** The {@link Cell}, after the agents' writes and before the environment's. */
  MIDWAY,
  /** The {@link Draw}; the arguments, if any, are its options. */
  DRAW,
  /** The {@link Agent} that sees the argument by name, as of the start of the tick. */
  OBSERVED,
  /** The {@link Program.Label}. */
  LABEL,
  TIME,
  NOT,
  /** Evaluated from the left, as far as needed. */
  AND,
  OR,
  XOR,
  ITE,
  EQUAL,
  LESS,
  /** A boolean argument counts as 0 or 1. */
  SUM,
  TIMES,
  /** The {@link RangeCheck}. */
  DIV,
  MOD,
  /** The {@link RangeCheck}; the arguments are the index and then the options. */
  SELECT,
  /** The {@link RangeCheck}, whose range the argument must be in. */
  STORED,
  /** The list of agents, who pool their views. */
  KNOWS,
  KNOWS_VALUE,
  /** The list of agents. */
  COMMON,
  /** The {@link Term.Odds}. */
  LIKELY,
  /** The number of ticks. */
  NEXT,
  UNTIL,
  PREV,
  INITIALLY,
  EX,
  EU,
  EG;

  /** Its bit in a set of operations. */
  @SuppressWarnings("EnumOrdinal")
  long mask() {
    return 1L << ordinal();
  }

  public boolean isEpistemic() {
    return this == KNOWS || this == KNOWS_VALUE || this == COMMON || this == LIKELY;
  }

  public boolean isBranching() {
    return this == EX || this == EU || this == EG;
  }

  /** Whether its arguments are evaluated at other points than the one in hand. */
  public boolean isModal() {
    return compareTo(KNOWS) >= 0;
  }
}
