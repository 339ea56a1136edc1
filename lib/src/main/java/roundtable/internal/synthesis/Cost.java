package roundtable.internal.synthesis;

/** How hard the parts of a predicate are to read. The search looks for the least total. */
final class Cost {
  /** One variable or comparison. All the others come on top of this. */
  static final int ATOM = 10;

  static final int QUANTIFIER = 4;

  /** A fixed index or value where the model could vary: it seldom holds at another size. */
  static final int LITERAL = 6;

  /** Things that the model never relates, such as an agent's number and a slot. */
  static final int UNRELATED = 7;

  /** A variable that only repeats the outcome of another predicate. */
  static final int DERIVED = 12;

  static final int ARITHMETIC = 5;
  static final int MEMBER = 4;
  static final int GUARD = 2;
  static final int CONDITIONAL = 1;
  static final int XOR = 3;

  /** More than any predicate that is worth showing, and safe to add up. */
  static final int MOST = 1_000_000;

  private Cost() {}
}
