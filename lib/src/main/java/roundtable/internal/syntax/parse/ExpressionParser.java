package roundtable.internal.syntax.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;
import roundtable.internal.syntax.text.SyntaxLimits;

/** Expressions, domains and binders. Only nesting recurses; a chain of operators is a loop. */
public final class ExpressionParser {
  private static final int COMPARISON = Operator.EQUAL.precedence();
  private static final Map<String, Operator> OPERATORS = operators();
  private static final List<String> QUANTIFIERS =
      Arrays.stream(Quantifier.values()).map(Quantifier::word).toList();
  private static final Set<String> JOINING_WORDS = Set.of("in", "where", "given", "implements");

  /** An expression, and its extent with any parentheses round it. */
  private record Operand(Expr value, Span extent) {}

  private final Tokens in;
  private final Set<String> defined = new HashSet<>();
  final BracketParser brackets;
  private final AnnouncementParser announcements;
  private int openExpressions;
  private int operatorCount;

  ExpressionParser(Tokens in) {
    this.in = in;
    this.brackets = new BracketParser(in, this);
    this.announcements = new AnnouncementParser(in, this);
    List<Token> all = in.all();
    for (int i = 1; i < all.size(); i++) {
      if (all.get(i - 1).is("def")) {
        defined.add(all.get(i).text());
      }
    }
  }

  private static Map<String, Operator> operators() {
    Map<String, Operator> operators = new HashMap<>();
    for (Operator operator : Operator.values()) {
      operators.put(operator.symbol(), operator);
    }
    operators.put("=", Operator.EQUAL);
    operators.put("and", Operator.AND);
    operators.put("or", Operator.OR);
    operators.put("xor", Operator.XOR);
    return Map.copyOf(operators);
  }

  Expr expression() {
    record Branch(Token first, Expr condition, Expr then) {}
    enter();
    Deque<Branch> branches = new ArrayDeque<>(1);
    Token first = in.peek();
    Expr result = chain(0);
    while (in.accept("?")) {
      countOperator();
      branches.push(new Branch(first, result, expression()));
      in.expect(":", "A conditional is written c ? a : b.");
      first = in.peek();
      result = chain(0);
    }
    for (Branch branch : branches) {
      result = new Expr.Conditional(in.from(branch.first), branch.condition, branch.then, result);
    }
    leave();
    return result;
  }

  /** A bound of a range, or a time. */
  Expr sum() {
    enter();
    Expr result = chain(Operator.PLUS.precedence());
    leave();
    return result;
  }

  /** What an announcement applies to. */
  Expr comparison() {
    enter();
    Expr result = chain(COMPARISON);
    leave();
    return result;
  }

  private void enter() {
    in.descend();
    if (openExpressions++ == 0) {
      operatorCount = 0;
    }
  }

  private void leave() {
    in.ascend();
    openExpressions--;
  }

  void countOperator() {
    if (++operatorCount > SyntaxLimits.CHAIN_LENGTH) {
      throw new InputError(
          in.span(in.peek()),
          "This expression has more than the limit of " + SyntaxLimits.CHAIN_LENGTH + " operators.",
          "Use forall, exists, count, parity or sum for what is repeated.");
    }
  }

  /** Operands joined by operators of at least the given precedence. */
  private Expr chain(int loosest) {
    Deque<Operand> operands = new ArrayDeque<>(2);
    Deque<Operator> pending = new ArrayDeque<>(2);
    operands.push(operand());
    while (true) {
      Operator operator = operator();
      if (operator != null && operator.precedence() >= loosest) {
        countOperator();
        reduce(operands, pending, operator.precedence() + (operator == Operator.IMPLIES ? 1 : 0));
        in.next();
        pending.push(operator);
        operands.push(operand());
      } else if (in.atInfix("in") && COMPARISON >= loosest) {
        countOperator();
        reduce(operands, pending, COMPARISON);
        Operand element = operands.pop();
        Token word = in.next();
        Domain domain = domain();
        Span span = element.extent.to(in.from(word));
        operands.push(new Operand(new Expr.In(span, element.value, domain), span));
      } else {
        reduce(operands, pending, 0);
        return operands.pop().value;
      }
    }
  }

  private @Nullable Operator operator() {
    Token token = in.peek();
    return (token.isName() && !in.operandFollows()) || announcements.atClosing()
        ? null
        : OPERATORS.get(token.text());
  }

  private static void reduce(Deque<Operand> operands, Deque<Operator> pending, int loosest) {
    while (!pending.isEmpty() && pending.element().precedence() >= loosest) {
      Operand right = operands.pop();
      Operand left = operands.pop();
      Span span = left.extent.to(right.extent);
      operands.push(
          new Operand(new Expr.Binary(span, pending.pop(), left.value, right.value), span));
    }
  }

  private Operand operand() {
    Token first = in.peek();
    Expr value = unary();
    return new Operand(value, in.from(first));
  }

  private Expr unary() {
    Token first = in.peek();
    if (announcements.atStart()) {
      return announcements.chain();
    } else if (!(in.accept("!") || in.accept("not") || in.accept("-"))) {
      return postfix();
    }
    in.descend();
    Expr operand = unary();
    in.ascend();
    Span span = in.from(first);
    return first.is("-") ? new Expr.Negate(span, operand) : new Expr.Not(span, operand);
  }

  /** A primary expression with its indices, members and arguments. */
  Expr postfix() {
    Token first = in.peek();
    Expr result = primary();
    int suffixes = 0;
    for (;
        in.at("[") || in.at(".") || in.at("@") || (in.at("(") && isCallable(result));
        suffixes++) {
      if (suffixes > 0) {
        in.descend();
      }
      result = suffix(first, result);
    }
    for (; suffixes > 1; suffixes--) {
      in.ascend();
    }
    return result;
  }

  private static boolean isCallable(Expr callee) {
    return callee instanceof Expr.Name || callee instanceof Expr.Member;
  }

  private Expr suffix(Token first, Expr base) {
    Token opening = in.next();
    if (opening.is("(")) {
      return call(first, base, opening);
    }
    if (opening.is("[")) {
      Expr index = expression();
      if (in.at(",")) {
        throw in.unexpected("']'", "Each index has its own brackets: x[i][j].");
      }
      in.close(opening, "]");
      return new Expr.Index(in.from(first), base, index);
    }
    if (!in.peek().isName()) {
      throw in.expected(opening.is("@") ? "a label" : "the name of a variable or def", null);
    }
    String name = in.next().text();
    return opening.is("@")
        ? new Expr.AtLabel(in.from(first), base, name)
        : new Expr.Member(in.from(first), base, name);
  }

  private Expr call(Token first, Expr callee, Token opening) {
    List<Expr> arguments = in.at(")") ? List.of() : list();
    Expr condition = null;
    if (in.at("where") || in.at("given")) {
      in.expect(conditionWord(callee), "The forms are values(e where φ) and Pr(φ given ψ).");
      condition = expression();
    }
    in.close(opening, ")");
    return new Expr.Call(in.from(first), callee, arguments, condition);
  }

  public static String conditionWord(Expr callee) {
    return callee instanceof Expr.Name name && name.name().equals("Pr") ? "given" : "where";
  }

  List<Expr> list() {
    List<Expr> items = new ArrayList<>();
    do {
      items.add(expression());
    } while (in.accept(","));
    return List.copyOf(items);
  }

  private List<Expr> braced() {
    Token opening = in.next();
    if (in.at("}")) {
      throw in.unexpected("at least one element", null);
    }
    List<Expr> items = list();
    in.close(opening, "}");
    return items;
  }

  private Expr primary() {
    Token token = in.peek();
    if (token.kind() == Token.Kind.NUMBER) {
      BigDecimal value = new BigDecimal(in.next().text());
      return new Expr.Numeral(
          in.span(token), Fraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale())));
    }
    if (in.accept("true") || in.accept("false")) {
      return new Expr.Truth(in.span(token), token.is("true"));
    }
    if (in.accept("(")) {
      Expr inner = expression();
      in.close(token, ")");
      return inner;
    }
    if (in.at("[")) {
      return brackets.array();
    }
    if (in.at("{") && brackets.atComprehension()) {
      return brackets.comprehension();
    }
    if (in.at("{")) {
      List<Expr> members = braced();
      return new Expr.Group(in.from(token), members);
    }
    if (in.at("<<")) {
      return coalition();
    }
    if (in.at("???")) {
      throw new InputError(
          in.span(token),
          "A hole must stand alone, directly before implements.",
          "For example: v := ??? implements K(φ).");
    }
    if (!token.isName() || startsNextItem()) {
      throw in.expected("an expression", null);
    }
    if (brackets.atLet()) {
      return brackets.let();
    }
    if (brackets.atDraw()) {
      return brackets.draw();
    }
    if (startsQuantifier()) {
      return quantified();
    }
    return new Expr.Name(in.span(token), in.next().text());
  }

  private Expr coalition() {
    Token opening = in.next();
    in.descend();
    List<Expr> members = in.at(">>") ? List.of() : list();
    in.expect(">>", "For example: <<Ann, Bob>> F(won).");
    Expr group = new Expr.Group(in.from(opening), members);
    if (!in.peek().isName() || !in.peek(1).is("(")) {
      throw in.expected("X(φ), G(φ), F(φ) or U(φ, ψ)", "For example: <<Ann, Bob>> F(won).");
    }
    Expr aim = postfix();
    in.ascend();
    Expr callee = new Expr.Name(group.span(), Builtin.COALITION.toString());
    return new Expr.Call(in.from(opening), callee, List.of(group, aim), null);
  }

  /** Whether the name here plainly begins the next line's declaration or statement. */
  boolean startsNextItem() {
    Token after = in.peek(1);
    if (openExpressions == 0 || !in.peek().startsLine()) {
      return false;
    }
    return after.is(":=")
        || (Parser.DECLARATIONS.contains(in.peek().text())
            && !in.at("dialogue")
            && after.isName()
            && !after.startsLine()
            && !joins(after));
  }

  /** Whether the token can continue an expression that stands before it. */
  static boolean joins(Token token) {
    return OPERATORS.containsKey(token.text()) || JOINING_WORDS.contains(token.text());
  }

  private boolean startsQuantifier() {
    String word = in.peek().text();
    boolean binds = in.peek(1).is("(") && in.peek(2).isName() && in.peek(3).is("in");
    if (QUANTIFIERS.contains(word)) {
      return in.opensHeading(1) || (binds && !defined.contains(word));
    }
    if (binds && in.opensHeading(1)) {
      throw new InputError(
          in.span(in.peek()),
          word + " does not range over binders.",
          Spelling.hint(
              word, QUANTIFIERS, "Those that do are " + String.join(", ", QUANTIFIERS) + "."));
    }
    return false;
  }

  private Expr quantified() {
    Token word = in.next();
    Token opening = in.next();
    Binders binders = binders();
    in.expect(":", "For example: " + word.text() + "(i in 1..n where i != k: x[i]).");
    Expr body = expression();
    in.close(opening, ")");
    Quantifier quantifier = Quantifier.valueOf(word.text().toUpperCase(Locale.ROOT));
    return new Expr.Quantified(in.from(word), quantifier, binders, body);
  }

  Domain domain() {
    Token first = in.peek();
    if (in.at("{") && brackets.atComprehension()) {
      throw new InputError(
          in.span(first),
          "Only a group is written over binders, and it needs a name to be ranged over.",
          "Declare def group = {i in 1..k: P[i]}, or put the condition after where.");
    }
    if (in.at("{")) {
      List<Expr> elements = braced();
      return new Domain.Listed(in.from(first), elements);
    }
    String what = "a type or a range";
    String hint = "For example: bool, 0..7 or {a, b}.";
    if (!first.startsExpression()) {
      throw in.expected(what, hint);
    }
    Expr low = sum();
    if (in.accept("..")) {
      Expr high = sum();
      return new Domain.Range(in.from(first), low, high);
    }
    if (low instanceof Expr.Name name) {
      return new Domain.Named(name.span(), name.name());
    }
    throw new InputError(in.from(first), "Expected " + what + " here.", hint);
  }

  Binders binders() {
    List<Binders.Binder> binders = new ArrayList<>();
    Set<String> names = new HashSet<>();
    do {
      if (!in.peek().isName()) {
        throw in.expected("a binder", "For example: i in 1..n.");
      }
      Token name = in.newName("binder");
      in.expect("in", "For example: " + name.text() + " in 1..n.");
      if (!names.add(name.text())) {
        throw new InputError(
            in.span(name), name.text() + " is bound twice.", "Rename one of them.");
      }
      binders.add(new Binders.Binder(in.span(name), name.text(), domain()));
    } while (in.accept(","));
    Expr where = in.accept("where") ? expression() : null;
    if (in.at(",")) {
      throw new InputError(
          in.span(in.peek()),
          "Nothing can follow the condition of these binders.",
          "Put where after the last binder, and join conditions with &&.");
    }
    return new Binders(List.copyOf(binders), where);
  }
}
