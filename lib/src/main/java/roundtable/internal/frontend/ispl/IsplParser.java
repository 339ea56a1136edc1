package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.OperatorParser;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Parses the sections of an ISPL file, and the conditions in them. */
final class IsplParser {
  private static final ImportScanner.Lexicon LEXICON =
      new ImportScanner.Lexicon(
          "ISPL",
          List.of("<=", ">=", "<>", "!=", "->", ".."),
          Set.of(
              "end", "if", "and", "or", "true", "false", "Action", "Other", IsplFile.ENVIRONMENT),
          false);
  private static final Map<String, Operator> COMPARISONS = OperatorParser.comparisons("=", "<>");

  private final ImportScanner in;

  private IsplParser(Source source) {
    this.in = new ImportScanner(source, LEXICON);
  }

  static IsplFile parse(Source source) {
    return new IsplParser(source).file();
  }

  private IsplFile file() {
    boolean single = in.accept("Semantics") && singleAssignment();
    List<IsplFile.Agent> agents = new ArrayList<>();
    do {
      agents.add(agent());
    } while (in.at("Agent"));
    List<IsplFile.Proposition> propositions = section("Evaluation", this::proposition);
    in.expect("InitStates");
    Expr initial = condition();
    in.expect(";", "end", "InitStates");
    List<IsplFile.Group> groups = optionalSection("Groups", this::group);
    IsplFormulaParser formulas = new IsplFormulaParser(in);
    List<IsplFile.Formula> fairness = optionalSection("Fairness", formulas::formula);
    List<IsplFile.Formula> claims = section("Formulae", formulas::formula);
    in.expectEnd();
    return new IsplFile(single, agents, propositions, initial, groups, fairness, claims);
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

  private List<Expr.Name> names(String what) {
    in.expect("{");
    return in.listUntil("}", () -> in.newName(what));
  }

  private List<Expr.Name> namedList(String keyword, String what) {
    in.expect(keyword, "=");
    List<Expr.Name> names = names(what);
    in.expect(";");
    return names;
  }

  private IsplFile.Agent agent() {
    in.expect("Agent");
    boolean environment = in.at(IsplFile.ENVIRONMENT);
    Expr.Name name = environment ? in.name("") : in.newName("the agent's name");
    List<IsplFile.Variable> variables = new ArrayList<>();
    List<Expr.Name> observed = List.of();
    if (environment) {
      variables.addAll(optionalSection("Obsvars", () -> variable(true)));
    } else if (in.at("Lobsvars")) {
      observed = namedList("Lobsvars", "a variable of the environment");
    }
    variables.addAll(optionalSection("Vars", () -> variable(false)));
    List<Expr> red = optionalSection("RedStates", this::condition);
    List<Expr.Name> actions = namedList("Actions", "an action");
    List<IsplFile.Rule> protocol = section("Protocol", this::rule);
    List<IsplFile.Line> evolution = section("Evolution", this::line);
    in.expect("end", "Agent");
    Expr redStates = red.isEmpty() ? null : Exprs.anyOf(name.span(), red);
    return new IsplFile.Agent(name, observed, variables, redStates, actions, protocol, evolution);
  }

  private IsplFile.Variable variable(boolean isPublic) {
    Expr.Name name = in.newName("a variable's name");
    in.expect(":");
    return new IsplFile.Variable(name, type(), isPublic);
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
    } else if (!in.atInteger()) {
      throw in.expected("a type", "Write boolean, a range like 0..3, or values like {a, b}.");
    }
    return in.range();
  }

  private IsplFile.Rule rule() {
    Expr condition = in.accept("Other") ? null : condition();
    in.expect(":");
    IsplFile.Rule rule = new IsplFile.Rule(condition, names("an action"));
    if (condition == null && in.at(";") && !in.peek(1).equals("end")) {
      in.next();
      throw in.expected("'end Protocol'", "Other must be the last line of a protocol.");
    }
    return rule;
  }

  private IsplFile.Line line() {
    List<IsplFile.Assignment> assignments = new ArrayList<>();
    for (Expr part : Exprs.operands(Operator.AND, condition())) {
      if (!(part instanceof Expr.Binary binary)
          || binary.operator() != Operator.EQUAL
          || !(binary.left() instanceof Expr.Name variable)) {
        throw new InputError(
            part.span(),
            "Expected an assignment to one of the agent's own variables.",
            "An evolution line is: x = value and y = value if condition;");
      }
      assignments.add(new IsplFile.Assignment(part.span(), variable, binary.right()));
    }
    in.expect("if");
    return new IsplFile.Line(assignments, condition());
  }

  private IsplFile.Proposition proposition() {
    Expr.Name name = in.newName("a proposition's name");
    in.expect("if");
    return new IsplFile.Proposition(name, condition());
  }

  private IsplFile.Group group() {
    Expr.Name name = in.newName("a group's name");
    in.expect("=", "{");
    if (in.at("}")) {
      throw in.expected("an agent", null);
    }
    return new IsplFile.Group(name, in.listUntil("}", () -> in.name("an agent")));
  }

  private Expr condition() {
    return in.whole(this::disjunction);
  }

  /** The levels of {@code or} and {@code and}, which conditions and formulas share. */
  static Expr connectives(ImportScanner in, Supplier<Expr> operand) {
    return OperatorParser.leftwards(
        in, Map.of("or", Operator.OR), Map.of("and", Operator.AND), operand);
  }

  private Expr disjunction() {
    return connectives(in, this::comparison);
  }

  private Expr comparison() {
    return in.at("!")
        ? OperatorParser.negation(in, () -> in.nested(this::comparison))
        : OperatorParser.leftwards(in, COMPARISONS, this::bits);
  }

  private Expr bits() {
    return OperatorParser.leftwards(
        in, Map.of("|", Operator.OR, "^", Operator.XOR), Map.of("&", Operator.AND), this::sum);
  }

  private Expr sum() {
    return in.at("~")
        ? OperatorParser.negation(in, () -> in.nested(this::sum))
        : OperatorParser.leftwards(
            in, OperatorParser.SUMS, Map.of("*", Operator.TIMES, "/", Operator.OVER), this::atom);
  }

  private Expr atom() {
    Span start = in.here();
    if (in.accept("(")) {
      Expr inner = in.nested(this::disjunction);
      in.expect(")");
      return inner;
    } else if (in.atInteger()) {
      return in.numeral();
    } else if (in.at("true") || in.at("false")) {
      return Exprs.truth(start, in.next().equals("true"));
    }
    String what = "a variable or a value";
    Expr.Name name =
        in.at("Action") || in.at(IsplFile.ENVIRONMENT) ? in.name(what) : in.newName(what);
    if (!in.accept(".")) {
      return name;
    }
    String member = in.name("a variable or Action").name();
    return new Expr.Member(in.from(start), name, member);
  }
}
