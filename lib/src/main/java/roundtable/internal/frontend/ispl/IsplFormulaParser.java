package roundtable.internal.frontend.ispl;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.OperatorParser;
import roundtable.internal.frontend.PathOperator;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.Span;

/** Parses the formulas of every logic that MCMAS has, and notes which are not ours. */
final class IsplFormulaParser {
  private static final Map<String, Builtin> EPISTEMIC =
      Map.of("K", Builtin.K, "GK", Builtin.EK, "GCK", Builtin.CK, "DK", Builtin.DK, "O", Builtin.O);

  private final ImportScanner in;
  private ImportedFormula.@Nullable Foreign foreign;

  /** Reads the operators of a formula that starts with LTL or CTL*. */
  private @Nullable IsplPathParser paths;

  IsplFormulaParser(ImportScanner in) {
    this.in = in;
  }

  IsplFile.Formula formula() {
    Span start = in.here();
    foreign = null;
    boolean ctlStar = in.at("CTL") && in.peek(1).equals("*");
    if (ctlStar) {
      in.expect("CTL", "*");
    }
    IsplPathParser own =
        ctlStar || in.accept("LTL") ? new IsplPathParser(in, ctlStar, this::atom) : null;
    paths = own;
    Expr expr = isOfAnExtension() ? skipped() : in.whole(this::implication);
    if (ctlStar && Restatement.isAboutAPath(expr)) {
      foreign =
          new ImportedFormula.Foreign(
              "In CTL*, each X, F, G and U must stand under A or E. Parentheses may be missing.");
    } else if (ctlStar
        && expr.subexpressions().stream()
            .noneMatch(e -> e.calls(Builtin.A) || e.calls(Builtin.E))) {
      // This changes no value, and marks the formula as one of CTL*.
      expr = Exprs.call(expr.span(), Builtin.A, expr);
    }
    return new IsplFile.Formula(in.from(start), expr, foreign, own != null && own.wasSurprising());
  }

  /** Whether the next formula is one that only an offshoot of MCMAS reads. */
  private boolean isOfAnExtension() {
    boolean dynamic =
        (in.at("LDL") || in.at("CDL")) && !Set.of(";", "and", "or", "->").contains(in.peek(1));
    boolean strategic = in.at("#");
    for (int i = 0; !strategic && !Set.of(";", "end", "").contains(in.peek(i)); i++) {
      strategic = Set.of("<", "[").contains(in.peek(i)) && in.peek(i + 1).equals(in.peek(i));
    }
    if (dynamic || strategic) {
      String logic = dynamic ? "dynamic logic" : "strategy logic";
      foreign =
          new ImportedFormula.Foreign("This is " + logic + ", which Roundtable does not have.");
    }
    return dynamic || strategic;
  }

  private Expr skipped() {
    Span start = in.here();
    for (int open = 0; !in.atEnd() && !in.at("end") && (open > 0 || !in.at(";")); ) {
      String token = in.next();
      open += Set.of("(", "[", "<").contains(token) ? 1 : 0;
      open -= Set.of(")", "]", ">").contains(token) ? 1 : 0;
    }
    return Exprs.truth(start, true);
  }

  private Expr implication() {
    return paths != null
        ? paths.formula()
        : OperatorParser.implications(in, "->", () -> IsplParser.connectives(in, this::unary));
  }

  private Expr unary() {
    return in.nested(this::prefixed);
  }

  private Expr prefixed() {
    Span start = in.here();
    String word = in.peek(0);
    boolean opens = in.peek(1).equals("(");
    Builtin temporal = PathOperator.prefix(word);
    if (in.accept("(")) {
      Expr inner = implication();
      in.expect(")");
      return inner;
    } else if (in.at("!")) {
      return OperatorParser.negation(in, this::unary);
    } else if (temporal != null && temporal.kind() == Builtin.Kind.BRANCHING) {
      in.next();
      return in.call(start, temporal, unary());
    } else if (temporal != null && (opens || in.kind(1) == ImportScanner.Kind.NAME)) {
      throw in.expected("a formula of CTL", "Write A" + word + ", or start the formula with LTL.");

    } else if (opens && (in.accept("A") || in.accept("E"))) {
      return pair(start, PathOperator.UNTIL.quantified(word.equals("A")));
    }
    return atom();
  }

  private Expr atom() {
    Span start = in.here();
    if (in.peek(1).equals("(") && EPISTEMIC.containsKey(in.peek(0))) {
      return epistemic(start);
    } else if (in.accept("<")) {
      return strategic(start);
    } else if (in.at("true") || in.at("false")) {
      return Exprs.truth(start, in.next().equals("true"));
    }
    return proposition(start);
  }

  private Expr pair(Span start, Builtin until) {
    in.expect("(");
    Expr left = implication();
    in.expect("U");
    Expr right = implication();
    in.expect(")");
    return in.call(start, until, left, right);
  }

  private Expr epistemic(Span start) {
    String word = in.next();

    in.expect("(");
    Expr who = in.name(word.length() == 1 ? "an agent" : "a group");
    in.expect(",");
    Expr fact = implication();
    in.expect(")");
    return in.call(start, EPISTEMIC.getOrDefault(word, Builtin.K), who, fact);
  }

  private Expr strategic(Span start) {
    IsplPathParser outer = paths;
    paths = null;
    Expr group = in.name("a group");
    in.expect(">");
    Span place = in.here();
    Builtin temporal = PathOperator.prefix(in.peek(0));
    Expr goal;
    if (in.at("(")) {
      goal = pair(start, Builtin.U);
    } else if (temporal != null && temporal.kind() == Builtin.Kind.FUTURE) {
      in.next();
      goal = Exprs.call(place, temporal, unary());
    } else {
      throw in.expected("X, F, G or (φ U ψ)", null);
    }
    paths = outer;
    return in.call(start, Builtin.COALITION, group, goal);
  }

  private Expr proposition(Span start) {
    Expr.Name name = in.name("a formula");
    if (!in.accept(".")) {
      return name;
    } else if (!in.at("RedStates") && !in.at("GreenStates")) {
      throw in.expected(
          "RedStates or GreenStates", "A formula reads variables through the Evaluation section.");
    }
    String colour = in.next();
    return new Expr.Member(in.from(start), name, colour);
  }
}
