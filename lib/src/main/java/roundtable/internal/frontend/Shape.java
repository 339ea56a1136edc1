package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import roundtable.internal.syntax.ast.Expr;

/** Tells which kinds of operator a claim's formula has, and where. */
final class Shape {
  static final Set<String> LINEAR = Set.of("X", "G", "F", "U");
  static final Set<String> BRANCHING = Set.of("AX", "EX", "AG", "EG", "AF", "EF", "AU", "EU");
  static final Set<String> EPISTEMIC = Set.of("K", "EK", "CK", "DK");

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
      for (Expr part : parts(expr)) {
        inner |= flags(part);
      }
      String name = Build.callee(expr);
      if (LINEAR.contains(name)) {
        inner |= PATH | FUTURE | ANY_LINEAR;
      } else if (BRANCHING.contains(name)) {
        inner = (inner & ~PATH) | FUTURE;
      } else if (EPISTEMIC.contains(name)) {
        inner = (inner & ANY_LINEAR) | KNOWLEDGE;
      }
      flags = inner;
      known.put(expr, flags);
    }
    return flags;
  }

  private static List<Expr> parts(Expr expr) {
    return expr instanceof Expr.Not not
        ? List.of(not.operand())
        : expr instanceof Expr.Binary binary
            ? List.of(binary.left(), binary.right())
            : expr instanceof Expr.Call call ? call.arguments() : List.of();
  }

  /** The last argument, which for a modal operator is a formula. */
  static Expr operand(Expr.Call call) {
    return call.arguments().get(call.arguments().size() - 1);
  }

  static Expr withOperand(Expr.Call call, Expr operand) {
    List<Expr> arguments = new ArrayList<>(call.arguments());
    arguments.set(arguments.size() - 1, operand);
    return new Expr.Call(call.span(), call.callee(), arguments, null);
  }
}
