package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.Infix;
import roundtable.internal.frontend.Scanner;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Parses the sections of an ISPL file, and the conditions in them. */
final class IsplParser {
  private static final List<String> SYMBOLS = List.of("<=", ">=", "<>", "!=", "->", "..");
  private static final Set<String> RESERVED =
      Set.of("end", "if", "and", "or", "true", "false", "Action", "Other", Ispl.ENVIRONMENT);
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "=", Operator.EQUAL,
          "<>", Operator.NOT_EQUAL,
          "!=", Operator.NOT_EQUAL,
          "<", Operator.LESS,
          "<=", Operator.AT_MOST,
          ">", Operator.GREATER,
          ">=", Operator.AT_LEAST);

  private final Scanner in;

  private IsplParser(Source source) {
    this.in = new Scanner(source, SYMBOLS, false);
  }

  static Ispl parse(Source source) {
    return new IsplParser(source).file();
  }

  private Ispl file() {
    boolean single = in.accept("Semantics") && singleAssignment();
    List<Ispl.Agent> agents = new ArrayList<>();
    do {
      agents.add(agent());
    } while (in.at("Agent"));
    List<Ispl.Proposition> propositions = section("Evaluation", this::proposition);
    in.expect("InitStates");
    Expr initial = condition();
    in.expect(";", "end", "InitStates");
    List<Ispl.Group> groups = optionalSection("Groups", this::group);
    FormulaParser formulas = new FormulaParser(in);
    List<Ispl.Formula> fairness = optionalSection("Fairness", formulas::formula);
    List<Ispl.Formula> claims = section("Formulae", formulas::formula);
    if (!in.atEnd()) {
      throw in.expected("the end of the file", null);
    }
    return new Ispl(single, agents, propositions, initial, groups, fairness, claims);
  }

  private boolean singleAssignment() {
    in.expect("=");
    boolean single = in.accept("SingleAssignment") || in.accept("SA");
    if (!single && !in.accept("MultiAssignment") && !in.accept("MA")) {
      throw in.expected("MultiAssignment or SingleAssignment", null);
    }
    in.expect(";");
    return single;
  }

  private <T> List<T> optionalSection(String keyword, Supplier<T> item) {
    return in.at(keyword) ? section(keyword, item) : List.of();
  }

  private <T> List<T> section(String keyword, Supplier<T> item) {
    in.expect(keyword);
    in.accept(":");
    List<T> items = new ArrayList<>();
    while (!in.at("end") && !in.atEnd()) {
      items.add(item.get());
      in.expect(";");
    }
    in.expect("end", keyword);
    return items;
  }

  private Expr.Name newName(String what) {
    if (RESERVED.contains(in.peek(0))) {
      throw in.expected(what, in.peek(0) + " is a keyword of ISPL.");
    }
    return in.name(what);
  }

  private List<Expr.Name> names(String what) {
    in.expect("{");
    return in.listUntil("}", () -> newName(what));
  }

  private List<Expr.Name> namedList(String keyword, String what) {
    in.expect(keyword, "=");
    List<Expr.Name> names = names(what);
    in.expect(";");
    return names;
  }

  private Ispl.Agent agent() {
    in.expect("Agent");
    boolean environment = in.at(Ispl.ENVIRONMENT);
    Expr.Name name = environment ? in.name("") : newName("the agent's name");
    List<Ispl.Variable> variables = new ArrayList<>();
    List<Expr.Name> observed = List.of();
    if (environment) {
      variables.addAll(optionalSection("Obsvars", () -> variable(true)));
    } else if (in.at("Lobsvars")) {
      observed = namedList("Lobsvars", "a variable of the environment");
    }
    variables.addAll(optionalSection("Vars", () -> variable(false)));
    List<Expr> red = optionalSection("RedStates", this::condition);
    List<Expr.Name> actions = namedList("Actions", "an action");
    List<Ispl.Rule> protocol = section("Protocol", this::rule);
    List<Ispl.Line> evolution = section("Evolution", this::line);
    in.expect("end", "Agent");
    Expr redStates = red.isEmpty() ? null : Build.anyOf(name.span(), red);
    return new Ispl.Agent(name, observed, variables, redStates, actions, protocol, evolution);
  }

  private Ispl.Variable variable(boolean isPublic) {
    Expr.Name name = newName("a variable's name");
    in.expect(":");
    return new Ispl.Variable(name, type(), isPublic);
  }

  private ValueType type() {
    Span start = in.here();
    if (in.accept("boolean")) {
      return ValueType.BOOL;
    } else if (in.at("{")) {
      List<String> values = names("a value").stream().map(Expr.Name::name).distinct().toList();
      if (values.isEmpty()) {
        throw new InputError(in.from(start), "An enumeration needs at least one value.");
      }
      return new ValueType.Enumeration("", values);
    } else if (in.kind(0) != Scanner.Kind.NUMBER && !in.at("-")) {
      throw in.expected("a type", "Write boolean, a range like 0..3, or values like {a, b}.");
    }
    long low = in.integer();
    in.expect("..");
    long high = in.integer();
    return ImportErrors.range(in.from(start), low, high);
  }

  private Ispl.Rule rule() {
    Expr condition = in.accept("Other") ? null : condition();
    in.expect(":");
    Ispl.Rule rule = new Ispl.Rule(condition, names("an action"));
    if (condition == null && in.at(";") && !in.peek(1).equals("end")) {
      in.next();
      throw in.expected("'end Protocol'", "Other must be the last line of a protocol.");
    }
    return rule;
  }

  private Ispl.Line line() {
    List<Ispl.Assignment> assignments = new ArrayList<>();
    for (Expr part : Build.operands(Operator.AND, condition())) {
      if (!(part instanceof Expr.Binary binary)
          || binary.operator() != Operator.EQUAL
          || !(binary.left() instanceof Expr.Name variable)) {
        throw new InputError(
            part.span(),
            "Expected an assignment to one of the agent's own variables.",
            "An evolution line is: x = value and y = value if condition;");
      }
      assignments.add(new Ispl.Assignment(part.span(), variable, binary.right()));
    }
    in.expect("if");
    return new Ispl.Line(assignments, condition());
  }

  private Ispl.Proposition proposition() {
    Expr.Name name = newName("a proposition's name");
    in.expect("if");
    return new Ispl.Proposition(name, condition());
  }

  private Ispl.Group group() {
    Expr.Name name = newName("a group's name");
    in.expect("=", "{");
    if (in.at("}")) {
      throw in.expected("an agent", null);
    }
    return new Ispl.Group(name, in.listUntil("}", () -> in.name("an agent")));
  }

  private Expr condition() {
    return in.whole(this::disjunction);
  }

  private Expr disjunction() {
    return Infix.leftwards(
        in,
        Map.of("or", Operator.OR),
        () -> Infix.leftwards(in, Map.of("and", Operator.AND), this::comparison));
  }

  private Expr comparison() {
    Expr negation = negation("!", this::comparison);
    return negation != null ? negation : Infix.leftwards(in, COMPARISONS, this::bits);
  }

  private @Nullable Expr negation(String symbol, Supplier<Expr> operand) {
    Span start = in.here();
    if (!in.accept(symbol)) {
      return null;
    }
    Expr negated = in.nested(operand);
    return new Expr.Not(in.from(start), negated);
  }

  private Expr bits() {
    return Infix.leftwards(
        in,
        Map.of("|", Operator.OR, "^", Operator.XOR),
        () -> Infix.leftwards(in, Map.of("&", Operator.AND), this::sum));
  }

  private Expr sum() {
    Expr negation = negation("~", this::sum);
    return negation != null
        ? negation
        : Infix.leftwards(
            in,
            Map.of("+", Operator.PLUS, "-", Operator.MINUS),
            () -> Infix.leftwards(in, Map.of("*", Operator.TIMES, "/", Operator.OVER), this::atom));
  }

  private Expr atom() {
    Span start = in.here();
    if (in.accept("(")) {
      Expr inner = in.nested(this::disjunction);
      in.expect(")");
      return inner;
    } else if (in.kind(0) == Scanner.Kind.NUMBER || in.at("-")) {
      long value = in.integer();
      return Build.number(in.from(start), value);
    } else if (in.at("true") || in.at("false")) {
      return Build.truth(start, in.next().equals("true"));
    }
    String what = "a variable or a value";
    Expr.Name name = in.at("Action") || in.at(Ispl.ENVIRONMENT) ? in.name(what) : newName(what);
    if (!in.accept(".")) {
      return name;
    }
    String member = in.name("a variable or Action").name();
    return new Expr.Member(in.from(start), name, member);
  }
}
