package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.OperatorParser;
import roundtable.internal.frontend.PathOperator;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Parses MCK's expressions and formulas, and notes where their grouping had to be assumed. */
final class MckExpressionParser {

  private static final Set<String> CONNECTIVES = Set.of("/\\", "\\/", "xor", "=>", "<=>", "U");
  private static final Map<String, String> FOREIGN =
      Map.of(
          "Prob", "MCK's probabilities",
          "Prior", "MCK's probabilities",
          "gfp", "fixpoint operators",
          "lfp", "fixpoint operators");
  private static final Map<String, Operator> COMPARISONS = OperatorParser.comparisons("==", "/=");

  private final ImportScanner in;
  private final Set<Expr> bracketed = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean modal;
  private boolean unclear;

  /** False directly inside A( ) or E( ), where U divides the whole. */
  private boolean untilIsFree;

  MckExpressionParser(ImportScanner in) {
    this.in = in;
  }

  /** Only a formula takes X, AG and the like as operators. */
  Expr parse(boolean formula) {
    modal = formula;
    unclear = false;
    untilIsFree = true;
    bracketed.clear();
    Expr whole = in.whole(this::equivalence);
    for (Expr part : modal ? whole.subexpressions() : List.<Expr>of()) {
      unclear |=
          (part instanceof Expr.Binary || part.calls(Builtin.U))
              && part.children().stream()
                  .anyMatch(e -> e.calls(Builtin.U) && !bracketed.contains(e));
    }
    return whole;
  }

  /** Whether the last expression mixes operators whose precedence in MCK had to be assumed. */
  boolean wasUnclear() {
    return unclear;
  }

  private Expr equivalence() {
    Expr whole =
        OperatorParser.leftwards(
            in,
            Map.of("<=>", Operator.IFF),
            () -> OperatorParser.implications(in, "=>", this::disjunction));
    noteMixing(whole, Operator.IFF, Operator.IMPLIES);
    return whole;
  }

  private Expr disjunction() {
    Expr whole = OperatorParser.leftwards(in, Map.of("\\/", Operator.OR), this::parity);
    noteMixing(whole, Operator.OR, Operator.XOR);
    return whole;
  }

  private Expr parity() {
    Expr whole =
        OperatorParser.leftwards(
            in, Map.of("xor", Operator.XOR), Map.of("/\\", Operator.AND), this::until);
    noteMixing(whole, Operator.XOR, Operator.AND);
    return whole;
  }

  private void noteMixing(Expr chain, Operator outer, Operator inner) {
    for (Expr link = chain; isBare(link, outer); link = ((Expr.Binary) link).left()) {
      Expr.Binary binary = (Expr.Binary) link;
      unclear |= isBare(binary.left(), inner) || isBare(binary.right(), inner);
    }
  }

  private boolean isBare(Expr expr, Operator operator) {
    return expr instanceof Expr.Binary binary
        && binary.operator() == operator
        && !bracketed.contains(expr);
  }

  /** Unless it divides an A( ) or E( ), U binds tighter than the connectives, and to the right. */
  private Expr until() {
    Span start = in.here();
    Expr left = unary();
    if (modal && untilIsFree && in.accept("U")) {
      return in.call(start, Builtin.U, left, in.nested(this::until));
    }
    return left;
  }

  private Expr unary() {
    return in.nested(this::prefixed);
  }

  private Expr prefixed() {
    Span start = in.here();
    String word = in.peek(0);
    if (word.equals("neg") || (word.equals("not") && startsOperand(1))) {
      return OperatorParser.negation(in, this::unary);
    } else if (word.equals("Knows") && !modal) {
      throw new InputError(
          start,
          "Knows can only be used in a spec: knowledge-based MCK protocols are not read.",
          "Roundtable's own language has them.");
    } else if (modal && word.equals("<<")) {
      throw new Unsupported(
          start,
          "This is MCK's ATL, which Roundtable does not read.",
          "Ask it in Roundtable's language.");
    } else if (!modal || !startsOperand(1)) {
      return comparison();
    } else if (FOREIGN.containsKey(word)) {
      throw new Unsupported(
          start, "This uses " + FOREIGN.get(word) + ", which Roundtable does not read.", null);
    } else if (in.accept("Knows")) {
      return in.call(start, Builtin.K, in.name("an agent"), unary());
    } else if (in.accept("CK")) {
      List<Expr> members =
          in.accept("{") ? in.listUntil("}", () -> in.name("an agent")) : List.of();
      return in.call(start, Builtin.CK, new Expr.Group(in.from(start), members), unary());
    } else if (word.equals("A") || word.equals("E")) {
      return quantified(start, in.next());
    } else if (PathOperator.prefix(word) != null) {
      return temporal(start, in.next());
    }
    return comparison();
  }

  /** Tells the operator in {@code F p} from the value in {@code F == x}. */
  private boolean startsOperand(int ahead) {
    String word = in.peek(ahead);
    return switch (in.kind(ahead)) {
      case NUMBER -> true;
      case NAME ->
          !word.startsWith("spec_")
              && !CONNECTIVES.contains(word)
              && (!in.isKeyword(ahead) || Set.of("neg", "True", "False", "Knows").contains(word));
      default -> Set.of("(", "{", "^", "<<").contains(word);
    };
  }

  private Expr quantified(Span start, String quantifier) {
    boolean all = quantifier.equals("A");
    if (!in.at("(")) {
      return PathOperator.prefix(quantifier + in.peek(0)) != null
          ? temporal(start, quantifier + in.next())
          : in.call(start, all ? Builtin.A : Builtin.E, unary());
    }
    in.next();
    boolean outer = untilIsFree;
    untilIsFree = false;
    Expr path = equivalence();
    untilIsFree = true;
    Expr goal = in.accept("U") ? equivalence() : null;
    untilIsFree = outer;
    in.expect(")");
    PathOperator operator = PathOperator.of(path.calledBuiltin());
    if (goal != null) {
      return in.call(start, PathOperator.UNTIL.quantified(all), path, goal);
    } else if (path instanceof Expr.Call call
        && call.arguments().size() == 1
        && operator != null
        && call.calls(operator.linear())) {
      return in.call(start, operator.quantified(all), call.lastArgument());
    }
    return in.call(start, all ? Builtin.A : Builtin.E, path);
  }

  private Expr temporal(Span start, String word) {
    Builtin operator = Objects.requireNonNull(PathOperator.prefix(word));
    boolean counted =
        PathOperator.of(operator) == PathOperator.NEXT
            && (in.accept("^") || (in.kind(0) == ImportScanner.Kind.NUMBER && startsOperand(1)));
    Span place = in.here();
    long times = counted ? in.integer() : 1;
    if (times < 0 || times > Bounds.TICKS) {
      throw new InputError(place, "The number of steps must be from 0 to " + Bounds.TICKS + ".");
    }
    if (operator == Builtin.X && counted) {
      Expr operand = equivalence();
      unclear |=
          operand instanceof Expr.Binary binary
              && !bracketed.contains(operand)
              && Set.of(Operator.AND, Operator.OR, Operator.XOR, Operator.IFF)
                  .contains(binary.operator());
      return in.call(start, Builtin.X, Exprs.number(place, times), operand);
    }
    Expr operand = unary();
    unclear |= CONNECTIVES.contains(in.peek(0)) && !in.at("U");
    for (long i = 0; i < times; i++) {
      operand = in.call(start, operator, operand);
    }
    return operand;
  }

  private Expr comparison() {
    Span start = in.here();
    Expr left = OperatorParser.leftwards(in, COMPARISONS, this::sum);
    if (!in.accept("in")) {
      return left;
    }
    Span open = in.here();
    in.expect("{");
    Expr first = sum();
    Domain domain;
    if (in.accept("..")) {
      Expr last = sum();
      domain = new Domain.Range(in.from(open), first, last);
    } else {
      List<Expr> elements = new ArrayList<>(List.of(first));
      while (in.accept(",")) {
        elements.add(sum());
      }
      domain = new Domain.Listed(in.from(open), elements);
    }
    in.expect("}");
    return new Expr.In(in.from(start), left, domain);
  }

  private Expr sum() {
    return OperatorParser.leftwards(
        in, OperatorParser.SUMS, Map.of("*", Operator.TIMES), this::atom);
  }

  private Expr atom() {
    Span start = in.here();
    if (in.accept("(")) {
      boolean outer = untilIsFree;
      untilIsFree = true;
      Expr inner = in.nested(this::equivalence);
      untilIsFree = outer;
      in.expect(")");
      bracketed.add(inner);
      return inner;
    } else if (in.atInteger()) {
      return in.numeral();
    } else if (in.at("True") || in.at("False")) {
      return Exprs.truth(start, in.next().equals("True"));
    } else if (in.at("neg")) {
      return unary();
    }
    return in.at("self") ? in.name("") : reference();
  }

  /** A variable, an agent's variable or action, or an element. */
  Expr reference() {
    Span start = in.here();
    if (in.isKeyword(0)) {
      throw in.expected("an expression", null);
    }
    Expr reference = in.name("an expression");
    if (in.at(".") && !atMethod()) {
      in.next();
      String member = in.name("a variable or an action").name();
      reference = new Expr.Member(in.from(start), reference, member);
    }
    while (in.at("[") && !in.peek(1).equals("]")) {
      in.operator();
      Expr index = in.nested(this::sum);
      in.expect("]");
      reference = new Expr.Index(in.from(start), reference, index);
    }
    if (atMethod() && in.peek(1).equals("read")) {
      in.expect(".", "read", "(", ")");
    }
    return reference;
  }

  private boolean atMethod() {
    return in.at(".") && in.peek(2).equals("(") && Set.of("read", "write").contains(in.peek(1));
  }
}
