package roundtable.internal.frontend.ispl;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.PathOperator;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/**
 * Parses the operators of a formula after {@code LTL} or {@code CTL*}, and groups them as MCMAS
 * does. Tightest first: {@code X F G}; {@code A E U}; {@code !}; {@code and}; {@code or}; {@code
 * ->}.
 *
 * <p>After {@code CTL*}, MCMAS lets an operand that is a proposition, knowledge or a quantified
 * formula take the next connective with it: {@code G p -> F q} is {@code G (p -> F q)}.
 */
final class IsplPathParser {
  private static final int NEGATION = 4;
  private static final int UNTIL = 5;
  private static final int PREFIX = 6;
  private static final Map<String, Integer> LEVELS = Map.of("->", 1, "or", 2, "and", 3, "U", UNTIL);
  private static final Map<String, Operator> CONNECTIVES =
      Map.of("->", Operator.IMPLIES, "or", Operator.OR, "and", Operator.AND);

  private final ImportScanner in;
  private final boolean ctlStar;
  private final Supplier<Expr> atom;
  private final Set<Expr> ofStates = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean surprising;

  /**
   * {@code atom} reads whatever starts with no operator of time, no negation and no parenthesis.
   */
  IsplPathParser(ImportScanner in, boolean ctlStar, Supplier<Expr> atom) {
    this.in = in;
    this.ctlStar = ctlStar;
    this.atom = atom;
  }

  /** Whether what it has read groups otherwise than in a textbook. */
  boolean wasSurprising() {
    return surprising;
  }

  Expr formula() {
    return tighterThan(0);
  }

  private Expr tighterThan(int level) {
    Span start = in.here();
    Expr left = in.nested(this::prefixed);
    while (LEVELS.getOrDefault(in.peek(0), 0) > level) {
      left = infix(start, left);
    }
    return left;
  }

  private Expr infix(Span start, Expr left) {
    String word = in.peek(0);
    in.operator();
    Operator connective = CONNECTIVES.get(word);
    if (connective == null) {
      return in.call(start, Builtin.U, left, operandOfPath(UNTIL));
    }
    Expr right = tighterThan(connective == Operator.IMPLIES ? 0 : LEVELS.getOrDefault(word, 0));
    return new Expr.Binary(in.from(start), connective, left, right);
  }

  private Expr operandOfPath(int level) {
    Span start = in.here();
    Expr operand = tighterThan(level);
    if (ctlStar && ofStates.contains(operand) && CONNECTIVES.containsKey(in.peek(0))) {
      surprising = true;
      return infix(start, operand);
    }
    return operand;
  }

  private Expr prefixed() {
    Span start = in.here();
    String word = in.peek(0);
    Builtin temporal = PathOperator.prefix(word);
    if (in.accept("(")) {
      Expr inner = formula();
      in.expect(")");
      return inner;
    } else if (in.accept("!")) {
      Span first = in.here();
      Expr negated = in.nested(this::prefixed);
      surprising |= in.at("U");
      while (LEVELS.getOrDefault(in.peek(0), 0) > NEGATION) {
        negated = infix(first, negated);
      }
      return new Expr.Not(in.from(start), negated);
    } else if (temporal != null) {
      in.next();
      // MCMAS refuses CTL's operators here. They bind as they do in CTL.
      boolean linear = temporal.kind() == Builtin.Kind.FUTURE;
      return in.call(start, temporal, linear ? operandOfPath(PREFIX) : tighterThan(PREFIX));
    }
    Expr state =
        in.accept("A") || in.accept("E")
            ? in.call(start, word.equals("A") ? Builtin.A : Builtin.E, operandOfPath(UNTIL))
            : atom.get();
    ofStates.add(state);
    return state;
  }
}
