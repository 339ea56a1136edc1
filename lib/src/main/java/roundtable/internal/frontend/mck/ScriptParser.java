package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.Scanner;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Parses the declarations and statements of an MCK script, or of a file with a protocol. */
final class ScriptParser {
  static final String UNCLEAR = "its grouping is assumed; parentheses would settle it";

  private static final List<String> SYMBOLS =
      List.of(
          "<=>", "<<", ">>", "<=", ">=", "=>", "==", "/=", "!=", "/\\", "\\/", "->", ":=", "..");
  private static final Map<String, Semantics> SEMANTICS =
      Map.of(
          "obs", Semantics.OBSERVATIONAL, "clk", Semantics.CLOCK, "spr", Semantics.PERFECT_RECALL);
  private static final Set<String> CLOSERS = Set.of("end", "fi", "od");
  private static final int MOST_ELEMENTS = 100_000;

  private final Scanner in;
  private final MckExpressionParser expressions;
  private final Script script;

  private ScriptParser(Source source, Script script) {
    this.in = new Scanner(source, SYMBOLS, true);
    this.expressions = new MckExpressionParser(in);
    this.script = script;
  }

  static Script parse(Source source) {
    ScriptParser parser = new ScriptParser(source, new Script());
    do {
      parser.declaration();
    } while (!parser.in.atEnd());
    return parser.script;
  }

  /** The one protocol in a file beside the script. */
  static Script.Protocol protocol(Source source, Script script) {
    ScriptParser parser = new ScriptParser(source, script);
    parser.in.expect("protocol");
    Script.Protocol protocol = parser.protocol();
    if (!parser.in.atEnd()) {
      throw parser.in.expected("the end of the file", null);
    }
    return protocol;
  }

  private void declaration() {
    if (in.accept("type")) {
      script.types.add(type());
    } else if (in.accept("agent")) {
      Expr.Name name = newName("the agent's name");
      Expr.Name protocol = in.quoted("the name of its protocol, in quotes");
      List<Expr> arguments = in.accept("(") ? in.listUntil(")", this::expression) : List.of();
      script.agents.add(new Script.Agent(name, protocol, arguments));
    } else if (in.accept("transitions")) {
      script.transitions.add(statement());
    } else if (in.accept("fairness")) {
      in.expect("=");
      script.fairness.add(expression());
    } else if (in.accept("protocol")) {
      Script.Protocol protocol = protocol();
      ImportErrors.declare(script.protocols, protocol.name(), protocol);
    } else if (atSpec()) {
      script.specs.add(spec());
    } else if (!member(script.globals)) {
      throw in.expected(
          "a declaration",
          "A script has type, variables, define, init_cond, agent, transitions, fairness, spec_… and protocol.");
    }
  }

  private boolean atSpec() {
    return in.peek(0).startsWith("spec_") && (in.peek(1).equals("=") || in.peek(2).equals("="));
  }

  private boolean member(Script.Block block) {
    if (in.accept("define")) {
      Expr.Name name = newName("a name to define");
      in.expect("=");
      block.defines().add(new Script.Define(name, expression()));
    } else if (in.accept("init_cond")) {
      in.expect("=");
      block.initial().add(expression());
    } else if (in.accept("where")) {
      block.initial().add(expression());
    } else if (in.kind(0) == Scanner.Kind.NAME && in.peek(1).equals(":")) {
      block.variables().add(variable(false));
    } else {
      return false;
    }
    return true;
  }

  private Expr expression() {
    Expr expr = expressions.parse(false);
    if (expressions.wasUnclear()) {
      script.unclear.add(expr.span());
    }
    return expr;
  }

  private Expr.Name newName(String what) {
    if (MckExpressionParser.KEYWORDS.contains(in.peek(0))) {
      throw in.expected(what, in.peek(0) + " is a keyword of MCK.");
    }
    return in.name(what);
  }

  private Script.Type type() {
    Expr.Name name = newName("the type's name");
    in.expect("=", "{");
    Span start = in.here();
    if (in.kind(0) == Scanner.Kind.NAME) {
      List<String> values = in.listUntil("}", () -> newName("a value").name());
      return new Script.Type(
          name, new ValueType.Enumeration("", values.stream().distinct().toList()));
    }
    long low = in.integer();
    in.expect("..");
    long high = in.integer();
    ValueType range = ImportErrors.range(in.from(start), low, high);
    in.expect("}");
    return new Script.Type(name, range);
  }

  private Script.Variable variable(boolean parameter) {
    Expr.Name name = newName("a variable's name");
    in.expect(":");
    boolean observable = in.accept("observable");
    Expr.Name type = in.name("a type");
    List<Integer> sizes = new ArrayList<>();
    long elements = 1;
    while (in.accept("[")) {
      Span span = in.here();
      boolean open = parameter && in.at("]");
      long size = open ? 1 : in.integer();
      elements *= size;
      if (size < 1 || elements > MOST_ELEMENTS) {
        throw new InputError(span, "An array has from 1 to " + MOST_ELEMENTS + " elements.");
      }
      sizes.add(open ? Script.ANY_SIZE : (int) size);
      in.expect("]");
    }
    return new Script.Variable(name, observable, type, sizes);
  }

  private Script.Spec spec() {
    Span start = in.here();
    String keyword = in.next();
    Semantics semantics = SEMANTICS.get(keyword.split("_", -1)[1]);
    Span place = in.here();
    Integer depth = in.at("=") ? null : Integer.valueOf((int) in.integer());
    if (depth != null && (depth < 0 || depth > Bounds.TICKS)) {
      throw new InputError(place, "The depth must be from 0 to " + Bounds.TICKS + ".");
    }
    in.expect("=");
    String title = in.kind(0) == Scanner.Kind.STRING ? in.quoted("").name().strip() : null;
    try {
      if (semantics == null) {
        throw new Unsupported(
            start, keyword + " names a semantics that Roundtable does not have.", null);
      }
      ImportedFormula.Meaning formula = new ImportedFormula.Formula(expressions.parse(true));
      String note = expressions.wasUnclear() ? UNCLEAR : "";
      return new Script.Spec(in.from(start), title, semantics, depth, formula, note);
    } catch (Unsupported foreign) {
      while (!in.atEnd() && !atSpec() && !in.at("protocol") && !in.at("fairness")) {
        in.next();
      }
      return new Script.Spec(
          in.from(start),
          title,
          semantics,
          depth,
          new ImportedFormula.Foreign(foreign.problem()),
          "");
    }
  }

  private Script.Protocol protocol() {
    Expr.Name name = in.quoted("the protocol's name, in quotes");
    List<Script.Variable> parameters =
        in.accept("(") ? in.listUntil(")", () -> variable(true)) : List.of();
    Script.Block block = new Script.Block();
    while (!in.at("begin")) {
      if (!member(block)) {
        throw in.expected("a variable, define, where or begin", null);
      }
    }
    return new Script.Protocol(name, parameters, block, statement());
  }

  private Script.Statement statement() {
    return in.nested(this::bareStatement);
  }

  private Script.Statement bareStatement() {
    Span start = in.here();
    if (in.accept("begin")) {
      Script.Statement body = sequence();
      in.expect("end");
      return body;
    } else if (in.accept("if")) {
      return choice(start, "fi");
    } else if (in.accept("do")) {
      return choice(start, "od");
    } else if (in.accept("skip")) {
      return skip(start);
    } else if (in.accept("<<")) {
      return action(start);
    } else if (in.kind(0) != Scanner.Kind.NAME
        || MckExpressionParser.KEYWORDS.contains(in.peek(0))) {
      throw in.expected("a statement", null);
    }
    Script.Write write = write();
    return new Script.Action(in.from(start), null, List.of(write));
  }

  private static Script.Statement skip(Span span) {
    return new Script.Action(span, null, List.of());
  }

  private Script.Statement sequence() {
    List<Script.Statement> parts = new ArrayList<>();
    while (!CLOSERS.contains(in.peek(0)) && !in.at("[")) {
      parts.add(statement());
      if (!in.accept(";") && !CLOSERS.contains(in.peek(0)) && !in.at("[")) {
        throw in.expected("';'", null);
      }
    }
    return parts.isEmpty()
        ? skip(in.here())
        : parts.size() == 1 ? parts.get(0) : new Script.Sequence(parts);
  }

  private Script.Statement choice(Span start, String closing) {
    boolean loop = closing.equals("od");
    List<Script.Branch> branches = new ArrayList<>();
    Script.Statement otherwise = null;
    Script.Statement exit = null;
    do {
      if (otherwise == null && exit == null && in.accept("otherwise")) {
        otherwise = body();
      } else if (loop && otherwise == null && exit == null && in.accept("break")) {
        exit = body();
      } else {
        branches.add(new Script.Branch(expression(), body()));
      }
    } while (separator());
    in.expect(closing);
    return loop
        ? new Script.Do(start, branches, otherwise, exit)
        : new Script.If(branches, otherwise != null ? otherwise : skip(start));
  }

  private boolean separator() {
    boolean found = in.accept("[");
    if (found) {
      in.expect("]");
    }
    return found;
  }

  private Script.Statement body() {
    in.expect("->");
    return sequence();
  }

  private Script.Statement action(Span start) {
    Expr.@Nullable Name name =
        in.peek(1).equals("|") || in.peek(1).equals(">>") ? newName("an action") : null;
    List<Script.Write> writes = new ArrayList<>();
    if (in.accept("|") || name == null) {
      while (!in.at(">>") && (writes.isEmpty() || in.accept(";") || in.accept(","))) {
        writes.add(write());
      }
    }
    in.expect(">>");
    return new Script.Action(in.from(start), name, writes);
  }

  private Script.Write write() {
    Expr target = in.whole(expressions::reference);
    if (!in.accept(".")) {
      in.expect(":=");
      return new Script.Write(target, expression());
    }
    in.expect("write", "(");
    Script.Write write = new Script.Write(target, expression());
    in.expect(")");
    return write;
  }
}
