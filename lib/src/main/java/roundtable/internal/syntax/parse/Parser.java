package roundtable.internal.syntax.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;

/**
 * Reads the modelling language. A keyword is one only in its own place, so users may name things as
 * they like. Every fault is an {@link InputError}.
 */
public final class Parser {
  /** The words that begin a declaration. */
  public static final List<String> DECLARATIONS =
      List.of(
          "param",
          "type",
          "var",
          "fresh",
          "init",
          "fair",
          "def",
          "agent",
          "environment",
          "dialogue",
          "horizon",
          "show",
          "spec",
          "query");

  /** The only words that cannot be names. */
  static final Set<String> RESERVED = Set.of("true", "false", "not");

  private final Tokens in;
  private final ExpressionParser expressions;
  private final StatementParser statements;

  private Parser(Source source) {
    in = new Tokens(source);
    expressions = new ExpressionParser(in);
    statements = new StatementParser(in, expressions);
  }

  public static Tree model(Source source) {
    return read(source, parser -> new Tree(source.text(), parser.declarations()));
  }

  public static Expr expression(Source source) {
    return read(source, Parser::wholeExpression);
  }

  /** Reads {@code [(binders)] [at T] [:] [formula] [where ψ]}. */
  public static Question question(Source source) {
    return read(source, parser -> parser.question());
  }

  private static <T> T read(Source source, Function<Parser, T> rule) {
    try {
      return rule.apply(new Parser(source));
    } catch (InputError error) {
      throw Habits.advised(error);
    }
  }

  private List<Decl> declarations() {
    List<Decl> declarations = new ArrayList<>();
    for (in.skipSemicolons(); !in.atEnd(); in.skipSemicolons()) {
      declarations.add(declaration());
    }
    return List.copyOf(declarations);
  }

  private Expr wholeExpression() {
    Expr expression = expressions.expression();
    finish();
    return expression;
  }

  /** Whether the text is exactly one name, spelt as the parser reports it. */
  public static boolean isName(String text) {
    try {
      Token token = Lexer.tokens(new Source("name", text)).get(0);
      return token.isName() && token.is(text) && !RESERVED.contains(text);
    } catch (InputError e) {
      return false;
    }
  }

  private Question question() {
    Binders binders = atQuestionBinders() ? heading() : Binders.NONE;
    Expr time = null;
    if (in.atInfix("at")) {
      in.next();
      time = expressions.sum();
    }
    in.accept(":");
    Expr body = in.atEnd() || in.atInfix("where") ? null : expressions.expression();
    Expr where = in.accept("where") ? expressions.expression() : null;
    if (in.at("at")) {
      throw in.unexpected("the end of the formula", "The time comes first: at end: φ where ψ.");
    }
    finish();
    return new Question(binders, time, body, where);
  }

  /** {@code (x in 1..3)} is a formula unless a time, a colon or another formula follows it. */
  private boolean atQuestionBinders() {
    if (!(in.at("(") && in.peek(1).isName() && in.peek(2).is("in"))) {
      return false;
    }
    Token after = in.peek(in.after(0));
    return after.is(":") || (after.startsExpression() && !ExpressionParser.joins(after));
  }

  private void finish() {
    in.skipSemicolons();
    if (!in.atEnd()) {
      throw in.unexpected("an operator or the end of the formula", null);
    }
  }

  private Decl declaration() {
    Token first = in.peek();
    return switch (first.text()) {
      case "param" -> {
        String name = named("param");
        in.expect("=", "For example: param " + name + " = 3.");
        Expr value = expressions.expression();
        yield new Decl.Param(in.from(first), name, value);
      }
      case "type" -> type();
      case "var", "fresh" -> variable();
      case "def" -> definition();
      case "agent" -> agent();
      case "spec", "query" -> check();
      case "fair" -> fairness();
      case "init", "horizon" -> {
        in.next();
        Expr value = expressions.expression();
        Span span = in.from(first);
        yield first.is("init") ? new Decl.Init(span, value) : new Decl.Horizon(span, value);
      }
      case "environment" -> {
        in.next();
        List<Stmt> program = statements.block();
        yield new Decl.Environment(in.from(first), program);
      }
      case "dialogue" -> {
        in.next();
        List<DialogueLine> lines = new DialogueParser(in, expressions, statements).block();
        yield new Decl.Dialogue(in.from(first), lines);
      }
      case "show" -> {
        Stmt.Show show = statements.show();
        yield new Decl.Show(show.span(), show.name(), show.value());
      }
      default -> throw in.unexpected("a declaration", declarationHint(first));
    };
  }

  /** {@code fair (x in 1..2)} is a formula, unless it has a {@code where} or a colon follows. */
  private Decl fairness() {
    Token first = in.next();
    boolean binds =
        in.at("(")
            && in.peek(1).isName()
            && in.peek(2).is("in")
            && (in.peek(in.after(0)).is(":") || in.holdsDirectly(0, "where"));
    Binders binders = binds ? heading() : Binders.NONE;
    if (binds) {
      in.expect(":", "For example: fair (i in 1..n): turn == i.");
    }
    Expr condition = expressions.expression();
    return new Decl.Fair(in.from(first), binders, condition);
  }

  private String declarationHint(Token found) {
    if (found.is("}") || found.is(")") || found.is("]")) {
      return "There is no open bracket for it to close.";
    }
    if (found.is("sees") || in.peek(1).is(":=")) {
      return "This belongs inside an agent: agent A { ... }.";
    }
    if (found.is("announce") || found.is("reveal") || in.peek(1).is("says")) {
      return "This belongs inside a dialogue: dialogue { ... }.";
    }
    if (found.is(":=")) {
      return "A declaration gives its value with =. Only a statement assigns with :=.";
    }
    String words = "A declaration starts with one of: " + String.join(", ", DECLARATIONS) + ".";
    return Spelling.hint(
        found.text(), DECLARATIONS, found.startsLine() ? words : "Is an operator missing?");
  }

  /** Reads a keyword and the name after it. */
  private String named(String what) {
    in.next();
    return in.newName(what).text();
  }

  private Decl type() {
    Token first = in.peek();
    String name = named("type");
    in.expect("=", "For example: type " + name + " = {a, b} or type " + name + " = 0..7.");
    Domain domain = expressions.domain();
    if (domain instanceof Domain.Listed listed) {
      for (Expr element : listed.elements()) {
        if (!(element instanceof Expr.Name)) {
          throw new InputError(
              element.span(),
              "The values of an enumeration are names.",
              "For numbers, write a range such as 0..7.");
        }
      }
    }
    return new Decl.Type(in.from(first), name, domain);
  }

  private Decl.Var variable() {
    Token first = in.peek();
    String name = named("variable");
    List<Domain> dimensions = new ArrayList<>();
    while (in.at("[")) {
      Token opening = in.next();
      dimensions.add(expressions.domain());
      if (in.at(",")) {
        throw in.unexpected("']'", "Each dimension has its own brackets: x[1..n][1..m].");
      }
      in.close(opening, "]");
    }
    in.expect(
        ":",
        in.at(",")
            ? "Each variable has a declaration of its own."
            : "A variable needs a type, as in " + first.text() + " " + name + ": bool.");
    Domain type = expressions.domain();
    if (in.at(":=")) {
      throw in.unexpected("'='", "An initial value follows =. Only a statement assigns with :=.");
    }
    Expr initial = in.accept("=") ? expressions.expression() : null;
    if (initial != null && first.is("fresh")) {
      throw new InputError(
          initial.span(),
          name + " is drawn anew at every time, so it has no initial value.",
          "For a biased draw, declare a var and assign chance(p) to it in the environment.");
    }
    return new Decl.Var(
        in.from(first), name, first.is("fresh"), List.copyOf(dimensions), type, initial);
  }

  private Decl.Def definition() {
    Token first = in.peek();
    String name = named("def");
    List<String> parameters = new ArrayList<>();
    Token opening = in.peek();
    if (in.accept("(") && !in.accept(")")) {
      Set<String> seen = new HashSet<>();
      do {
        Token parameter = in.newName("parameter");
        if (!seen.add(parameter.text())) {
          throw new InputError(
              in.span(parameter), name + " has two parameters called " + parameter.text() + ".");
        }
        parameters.add(parameter.text());
      } while (in.accept(","));
      if (in.at(":") || in.at("in")) {
        throw in.unexpected("')'", "The parameters of a def have no types.");
      }
      in.close(opening, ")");
    }
    in.expect("=", "For example: def f(a, b) = a + b.");
    Expr body = expressions.expression();
    return new Decl.Def(in.from(first), name, List.copyOf(parameters), body);
  }

  private Decl check() {
    Token first = in.peek();
    String name = named(first.text());
    Binders binders = in.at("(") ? heading() : Binders.NONE;
    Expr time = in.accept("at") ? expressions.sum() : null;
    in.expect(
        ":",
        "The form is "
            + first.text()
            + " name(i in 1..n) at end: ..., where the binders and the time are optional.");
    Expr body = expressions.expression();
    return new Decl.Check(in.from(first), name, first.is("query"), binders, time, body);
  }

  private Binders heading() {
    Token opening = in.next();
    Binders binders = expressions.binders();
    in.close(opening, opening.is("(") ? ")" : "]");
    return binders;
  }

  private Decl agent() {
    Token first = in.peek();
    String name = named("agent");
    Binders family = in.at("[") ? heading() : Binders.NONE;
    if (in.at("[")) {
      throw in.unexpected("'{'", "A family's binders share one bracket: [i in 1..n, j in 1..m].");
    }
    List<Sees> sees = new ArrayList<>();
    List<Decl.Var> variables = new ArrayList<>();
    List<Decl.Def> definitions = new ArrayList<>();
    List<Stmt> program = new ArrayList<>();
    statements.braces(
        () -> {
          if (statements.atKeyword("var")) {
            variables.add(variable());
          } else if (statements.atKeyword("def")) {
            definitions.add(definition());
          } else if (atObservations()) {
            observations(sees);
          } else {
            program.add(statements.statement());
          }
        });
    return new Decl.Agent(
        in.from(first),
        name,
        family,
        List.copyOf(sees),
        List.copyOf(variables),
        List.copyOf(definitions),
        List.copyOf(program));
  }

  /** Whether {@code sees} stands here, perhaps behind the headings of loops. */
  private boolean atObservations() {
    int start = in.position();
    while (statements.atKeyword("for")) {
      statements.loopHeading();
      in.accept("{");
      in.skipSemicolons();
    }
    boolean found = statements.atKeyword("sees");
    in.rewind(start);
    return found;
  }

  private void observations(List<Sees> into) {
    Token first = in.peek();
    if (statements.atKeyword("for")) {
      Binders binders = statements.loopHeading();
      List<Sees> body = new ArrayList<>();
      statements.braces(() -> observations(body));
      into.add(new Sees.For(in.from(first), binders, List.copyOf(body)));
      return;
    }
    if (!in.accept("sees")) {
      throw in.unexpected("'sees'", "A for that holds sees can hold nothing else.");
    }
    do {
      Token start = in.peek();
      String name = null;
      if (start.isName() && in.peek(1).is("=")) {
        name = in.newName("observation").text();
        in.next();
      }
      Expr value = expressions.expression();
      into.add(new Sees.Item(in.from(start), name, value));
    } while (in.accept(","));
  }
}
