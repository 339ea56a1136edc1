package roundtable.internal.frontend.ispl;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.Infix;
import roundtable.internal.frontend.Scanner;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/** Parses the formulas of every logic that MCMAS has, and notes which are not ours. */
final class FormulaParser {
  private static final Set<String> BRANCHING = Set.of("AX", "EX", "AG", "EG", "AF", "EF");
  private static final Set<String> LINEAR = Set.of("X", "F", "G");
  private static final Map<String, String> EPISTEMIC =
      Map.of("K", "K", "GK", "EK", "GCK", "CK", "DK", "DK");

  private final Scanner in;
  private ImportedFormula.@Nullable Foreign foreign;
  private boolean paths;

  FormulaParser(Scanner in) {
    this.in = in;
  }

  Ispl.Formula formula() {
    Span start = in.here();
    foreign = null;
    paths = in.accept("LTL");
    if (in.at("CTL") && in.peek(1).equals("*")) {
      in.expect("CTL", "*");
      paths = true;
      isIn("CTL*");
    }
    Expr expr = isOfAnExtension() ? skipped() : in.whole(this::implication);
    return new Ispl.Formula(in.from(start), expr, foreign);
  }

  private void isIn(String logic) {
    if (foreign == null) {
      foreign =
          new ImportedFormula.Foreign("This is " + logic + ", which Roundtable does not have.");
    }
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
      isIn(dynamic ? "dynamic logic" : "strategy logic");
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
    return Build.truth(start, true);
  }

  private Expr implication() {
    return Infix.implications(
        in,
        "->",
        () ->
            Infix.leftwards(
                in,
                Map.of("or", Operator.OR),
                () -> Infix.leftwards(in, Map.of("and", Operator.AND), this::until)));
  }

  private Expr until() {
    Span start = in.here();
    Expr left = unary();
    while (paths && in.at("U")) {
      in.operator();
      Expr right = unary();
      left = Build.call(in.from(start), "U", left, right);
    }
    return left;
  }

  private Expr unary() {
    return in.nested(this::prefixed);
  }

  private Expr prefixed() {
    Span start = in.here();
    String word = in.peek(0);
    boolean opens = in.peek(1).equals("(");
    if (in.accept("(")) {
      Expr inner = implication();
      in.expect(")");
      return inner;
    } else if (in.accept("!")) {
      Expr operand = unary();
      return new Expr.Not(in.from(start), operand);
    } else if (BRANCHING.contains(word) || (paths && LINEAR.contains(word))) {
      in.next();
      Expr operand = unary();
      return Build.call(in.from(start), word, operand);
    } else if (LINEAR.contains(word) && (opens || in.kind(1) == Scanner.Kind.NAME)) {
      throw in.expected("a formula of CTL", "Write A" + word + ", or start the formula with LTL.");
    } else if (paths && (in.accept("A") || in.accept("E"))) {
      isIn("CTL*");
      return unary();
    } else if (opens && (in.accept("A") || in.accept("E"))) {
      return pair(start, word + "U");
    } else if (opens && (EPISTEMIC.containsKey(word) || word.equals("O"))) {
      return epistemic(start);
    } else if (in.accept("<")) {
      return strategic(start);
    } else if (in.at("true") || in.at("false")) {
      return Build.truth(start, in.next().equals("true"));
    }
    return proposition(start);
  }

  private Expr pair(Span start, String name) {
    in.expect("(");
    Expr left = implication();
    in.expect("U");
    Expr right = implication();
    in.expect(")");
    return Build.call(in.from(start), name, left, right);
  }

  private Expr epistemic(Span start) {
    String word = in.next();
    if (word.equals("O")) {
      isIn("deontic logic");
    }
    in.expect("(");
    Expr who = in.name(word.length() == 1 ? "an agent" : "a group");
    in.expect(",");
    Expr fact = implication();
    in.expect(")");
    return Build.call(in.from(start), EPISTEMIC.getOrDefault(word, "K"), who, fact);
  }

  private Expr strategic(Span start) {
    isIn("ATL");
    Expr group = in.name("a group");
    in.expect(">");
    if (!in.at("(") && !LINEAR.contains(in.peek(0))) {
      throw in.expected("X, F, G or (φ U ψ)", null);
    }
    Expr goal = in.at("(") ? pair(start, "U") : Build.call(in.here(), in.next(), unary());
    return Build.call(in.from(start), "EK", group, goal);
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
