package roundtable.internal.syntax.ast;

/** A binary operator. A higher precedence binds tighter. */
public enum Operator {
  IFF("<->", 1),
  IMPLIES("->", 2),
  OR("||", 3),
  AND("&&", 4),
  XOR("^", 5),
  EQUAL("==", 6),
  NOT_EQUAL("!=", 6),
  LESS("<", 6),
  AT_MOST("<=", 6),
  GREATER(">", 6),
  AT_LEAST(">=", 6),
  PLUS("+", 7),
  MINUS("-", 7),
  TIMES("*", 8),
  OVER("/", 8),
  DIV("div", 8),
  MOD("%", 8);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  public int precedence() {
    return precedence;
  }

  public boolean groupsRight() {
    return this == IMPLIES;
  }

  /** Whether it takes truth values and gives one. */
  public boolean isConnective() {
    return precedence < EQUAL.precedence;
  }

  /** Whether it takes numbers and gives one. */
  public boolean isArithmetic() {
    return precedence > EQUAL.precedence;
  }

  public boolean isEquality() {
    return this == EQUAL || this == NOT_EQUAL;
  }
}
