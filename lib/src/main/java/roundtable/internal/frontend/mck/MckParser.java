package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportScanner;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Parses the declarations and statements of an MCK script, or of a file with a protocol. */
final class MckParser {
  static final String UNCLEAR = "its grouping is assumed; parentheses would settle it";

  private static final ImportScanner.Lexicon LEXICON =
      new ImportScanner.Lexicon(
          "MCK",
          List.of("<=> << >> <= >= => == /= != /\\ \\/ -> := ..".split(" ")),
          Set.of(
              ("type define init_cond agent transitions fairness protocol begin end if fi do od"
                      + " otherwise break skip where neg xor in True False self observable Knows")
                  .split(" ")),
          true);
  private static final Map<String, Semantics> SEMANTICS =
      Map.of(
          "obs", Semantics.OBSERVATIONAL, "clk", Semantics.CLOCK, "spr", Semantics.PERFECT_RECALL);
  private static final Set<String> CLOSERS = Set.of("end", "fi", "od");
  private static final int MOST_ELEMENTS = 100_000;

  private final ImportScanner in;
  private final MckExpressionParser expressions;
  private final MckScript script;

  private MckParser(Source source, MckScript script) {
    this.in = new ImportScanner(source, LEXICON);
    this.expressions = new MckExpressionParser(in);
    this.script = script;
  }

  static MckScript parse(Source source) {
    MckParser parser = new MckParser(source, new MckScript());
    do {
      parser.declaration();
    } while (!parser.in.atEnd());
    return parser.script;
  }

  /** The one protocol in a file beside the script. */
  static MckScript.Protocol protocol(Source source, MckScript script) {
    MckParser parser = new MckParser(source, script);
    parser.in.expect("protocol");
    MckScript.Protocol protocol = parser.protocol();
    parser.in.expectEnd();
    return protocol;
  }

  private void declaration() {
    if (in.accept("type")) {
      script.types.add(type());
    } else if (in.accept("agent")) {
      Expr.Name name = in.newName("the agent's name");
      Expr.Name protocol = in.quoted("the name of its protocol, in quotes");
      List<Expr> arguments = in.accept("(") ? in.listUntil(")", this::expression) : List.of();
      script.agents.add(new MckScript.Agent(name, protocol, arguments));
    } else if (in.accept("transitions")) {
      script.transitions.add(statement());
    } else if (in.accept("fairness")) {
      in.expect("=");
      script.fairness.add(expression());
    } else if (in.accept("protocol")) {
      MckScript.Protocol protocol = protocol();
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

  private boolean member(MckScript.Block block) {
    if (in.accept("define")) {
      Expr.Name name = in.newName("a name to define");
      in.expect("=");
      block.defines().add(new MckScript.Define(name, expression()));
    } else if (in.accept("init_cond")) {
      in.expect("=");
      block.initial().add(expression());
    } else if (in.accept("where")) {
      block.initial().add(expression());
    } else if (in.kind(0) == ImportScanner.Kind.NAME && in.peek(1).equals(":")) {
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

  private MckScript.Type type() {
    Expr.Name name = in.newName("the type's name");
    in.expect("=", "{");
    if (in.kind(0) == ImportScanner.Kind.NAME) {
      List<String> values = in.listUntil("}", () -> in.newName("a value").name());
      return new MckScript.Type(
          name, new ValueType.Enumeration("", values.stream().distinct().toList()));
    }
    ValueType range = in.range();
    in.expect("}");
    return new MckScript.Type(name, range);
  }

  private MckScript.Variable variable(boolean parameter) {
    Expr.Name name = in.newName("a variable's name");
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
      sizes.add(open ? MckScript.ANY_SIZE : (int) size);
      in.expect("]");
    }
    return new MckScript.Variable(name, observable, type, sizes);
  }

  private ImportedFormula spec() {
    Span start = in.here();
    String keyword = in.next();
    Semantics semantics = SEMANTICS.get(keyword.split("_", -1)[1]);
    Span place = in.here();
    Integer depth = in.at("=") ? null : Integer.valueOf((int) in.integer());
    if (depth != null && (depth < 0 || depth > Bounds.TICKS)) {
      throw new InputError(place, "The depth must be from 0 to " + Bounds.TICKS + ".");
    }
    in.expect("=");
    String title = in.kind(0) == ImportScanner.Kind.STRING ? in.quoted("").name().strip() : "";
    ImportedFormula.Meaning meaning;
    String note = "";
    try {
      if (semantics == null) {
        throw new Unsupported(
            start, keyword + " names a semantics that Roundtable does not have.", null);
      }
      meaning = new ImportedFormula.Formula(expressions.parse(true));
      note = expressions.wasUnclear() ? UNCLEAR : "";
    } catch (Unsupported foreign) {
      while (!in.atEnd() && !atSpec() && !in.at("protocol") && !in.at("fairness")) {
        in.next();
      }
      meaning = new ImportedFormula.Foreign(foreign.problem());
    }
    return new ImportedFormula(title, in.from(start), meaning, semantics, depth, note);
  }

  private MckScript.Protocol protocol() {
    Expr.Name name = in.quoted("the protocol's name, in quotes");
    List<MckScript.Variable> parameters =
        in.accept("(") ? in.listUntil(")", () -> variable(true)) : List.of();
    MckScript.Block block = new MckScript.Block();
    while (!in.at("begin")) {
      if (!member(block)) {
        throw in.expected("a variable, define, where or begin", null);
      }
    }
    return new MckScript.Protocol(name, parameters, block, statement());
  }

  private MckScript.Statement statement() {
    return in.nested(this::bareStatement);
  }

  private MckScript.Statement bareStatement() {
    Span start = in.here();
    if (in.accept("begin")) {
      MckScript.Statement body = sequence();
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
    } else if (in.kind(0) != ImportScanner.Kind.NAME || in.isKeyword(0)) {
      throw in.expected("a statement", null);
    }
    MckScript.Write write = write();
    return new MckScript.Action(in.from(start), null, List.of(write));
  }

  private static MckScript.Statement skip(Span span) {
    return new MckScript.Action(span, null, List.of());
  }

  private MckScript.Statement sequence() {
    List<MckScript.Statement> parts = new ArrayList<>();
    while (!CLOSERS.contains(in.peek(0)) && !in.at("[")) {
      parts.add(statement());
      if (!in.accept(";") && !CLOSERS.contains(in.peek(0)) && !in.at("[")) {
        throw in.expected("';'", null);
      }
    }
    return parts.isEmpty()
        ? skip(in.here())
        : parts.size() == 1 ? parts.get(0) : new MckScript.Sequence(parts);
  }

  private MckScript.Statement choice(Span start, String closing) {
    boolean loop = closing.equals("od");
    List<MckScript.Branch> branches = new ArrayList<>();
    MckScript.Statement otherwise = null;
    MckScript.Statement exit = null;
    do {
      if (otherwise == null && exit == null && in.accept("otherwise")) {
        otherwise = body();
      } else if (loop && otherwise == null && exit == null && in.accept("break")) {
        exit = body();
      } else {
        branches.add(new MckScript.Branch(expression(), body()));
      }
    } while (separator());
    in.expect(closing);
    return loop
        ? new MckScript.Do(start, branches, otherwise, exit)
        : new MckScript.If(branches, otherwise != null ? otherwise : skip(start));
  }

  private boolean separator() {
    boolean found = in.accept("[");
    if (found) {
      in.expect("]");
    }
    return found;
  }

  private MckScript.Statement body() {
    in.expect("->");
    return sequence();
  }

  private MckScript.Statement action(Span start) {
    Expr.@Nullable Name name =
        in.peek(1).equals("|") || in.peek(1).equals(">>") ? in.newName("an action") : null;
    List<MckScript.Write> writes = new ArrayList<>();
    if (in.accept("|") || name == null) {
      while (!in.at(">>") && (writes.isEmpty() || in.accept(";") || in.accept(","))) {
        writes.add(write());
      }
    }
    in.expect(">>");
    return new MckScript.Action(in.from(start), name, writes);
  }

  private MckScript.Write write() {
    Expr target = in.whole(expressions::reference);
    if (!in.accept(".")) {
      in.expect(":=");
      return new MckScript.Write(target, expression());
    }
    in.expect("write", "(");
    MckScript.Write write = new MckScript.Write(target, expression());
    in.expect(")");
    return write;
  }
}
