package roundtable.internal.synthesis.base;

/** How hard the parts of a predicate are to read. The search looks for the least total. */
public final class PredicateCost {
  /** One variable or comparison. All the others come on top of this. */
  public static final int ATOM = 10;

  public static final int QUANTIFIER = 4;

  /** A fixed index or value where the model could vary: it seldom holds at another size. */
  public static final int LITERAL = 6;

  /** Things that the model never relates, such as an agent's number and a slot. */
  public static final int UNRELATED = 7;

  /** A variable that only repeats the outcome of another predicate. */
  public static final int DERIVED = 12;

  public static final int ARITHMETIC = 5;

  /** Each term of a sum that is taken modulo a number. */
  public static final int SUMMAND = 2;

  public static final int MEMBER = 4;
  public static final int GUARD = 2;
  public static final int CONDITIONAL = 1;
  public static final int XOR = 3;

  /** More than any predicate that is worth showing, and safe to add up. */
  public static final int MOST = 1_000_000;

  private PredicateCost() {}
}
