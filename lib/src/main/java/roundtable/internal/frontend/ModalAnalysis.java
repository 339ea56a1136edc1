package roundtable.internal.frontend;

import java.util.IdentityHashMap;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;

/** Finds which kinds of modal operator a formula has, and caches that for each subformula. */
final class ModalAnalysis {

  /** A linear operator that no branching or knowledge operator encloses. */
  private static final int PATH = 1;

  /** A linear or branching operator that no knowledge operator encloses. */
  private static final int FUTURE = 2;

  private static final int KNOWLEDGE = 4;
  private static final int ANY_LINEAR = 8;

  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();

  boolean isPath(Expr expr) {
    return (flags(expr) & PATH) != 0;
  }

  boolean looksAhead(Expr expr) {
    return (flags(expr) & FUTURE) != 0;
  }

  boolean hasKnowledge(Expr expr) {
    return (flags(expr) & KNOWLEDGE) != 0;
  }

  boolean hasLinear(Expr expr) {
    return (flags(expr) & ANY_LINEAR) != 0;
  }

  boolean isPlain(Expr expr) {
    return flags(expr) == 0;
  }

  private int flags(Expr expr) {
    Integer flags = known.get(expr);
    if (flags == null) {
      int inner = 0;
      for (Expr part : expr.children()) {
        inner |= flags(part);
      }
      Builtin operator = expr.calledBuiltin();
      flags =
          operator == null
              ? inner
              : switch (operator.kind()) {
                case FUTURE -> inner | PATH | FUTURE | ANY_LINEAR;
                case BRANCHING, BEYOND_CTL -> (inner & ~PATH) | FUTURE;
                case KNOWLEDGE -> (inner & ANY_LINEAR) | KNOWLEDGE;
                case ARITHMETIC -> inner;
                case PAST, CLOCK, DRAW, QUERY ->
                    throw new AssertionError("No reader makes " + operator);
              };
      known.put(expr, flags);
    }
    return flags;
  }
}
