package roundtable.internal.synthesis.base;

/**
 * The proof that an agent's variables cannot express a formula: two points agree on all of them,
 * and the formula is true at {@code yes} and false at {@code no}.
 */
public record Obstacle(String formula, Inexpressible.Witness yes, Inexpressible.Witness no) {}
