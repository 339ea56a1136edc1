package roundtable.internal.syntax.print;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Stmt;

/** Turns a tree back into text that parses to the same tree, with no needless parentheses. */
public final class Printer {
  private final ExpressionPrinter out;
  private String indent = "";

  private Printer(Map<String, String> replacements) {
    out = new ExpressionPrinter(replacements);
  }

  public static String expression(Expr expression) {
    return expression(expression, Map.of());
  }

  /**
   * Replaces free names by texts, in parentheses where they need them. A binder hides the
   * replacement of its name, and is renamed if it would capture a name in another.
   */
  public static String expression(Expr expression, Map<String, String> replacements) {
    return new ExpressionPrinter(replacements).expression(expression).print();
  }

  /** The expression, in parentheses if it needs them to the left of an operator. */
  public static String leftOperand(Operator operator, Expr expression) {
    return print(printer -> printer.out.leftOperand(operator, expression));
  }

  /** The expressions, with commas between them. */
  public static String list(List<Expr> expressions) {
    return print(printer -> printer.out.list(expressions));
  }

  public static String domain(Domain domain) {
    return print(printer -> printer.out.domain(domain));
  }

  public static String binders(Binders binders) {
    return print(printer -> printer.out.binders(binders));
  }

  public static String sees(Sees sees) {
    return print(printer -> printer.write(sees));
  }

  public static String statement(Stmt statement) {
    return print(printer -> printer.write(statement));
  }

  /** A line that is no loop, with free names replaced as in {@link #expression(Expr, Map)}. */
  public static String line(DialogueLine line, Map<String, String> replacements) {
    Printer printer = new Printer(replacements);
    printer.write(line);
    return printer.out.print();
  }

  public static String declaration(Decl declaration) {
    return print(printer -> printer.write(declaration));
  }

  /** The declarations, one after another and without comments. */
  public static String model(List<Decl> declarations) {
    StringBuilder text = new StringBuilder();
    declarations.forEach(declaration -> text.append(declaration(declaration)).append('\n'));
    return text.toString();
  }

  private static String print(Consumer<Printer> writing) {
    Printer printer = new Printer(Map.of());
    writing.accept(printer);
    return printer.out.print();
  }

  private void write(Decl d) {
    if (d instanceof Decl.Param param) {
      out.text("param " + param.name() + " = ").expression(param.value());
    } else if (d instanceof Decl.Type type) {
      out.text("type " + type.name() + " = ").domain(type.domain());
    } else if (d instanceof Decl.Var variable) {
      out.text((variable.fresh() ? "fresh " : "var ") + variable.name());
      variable.dimensions().forEach(dimension -> out.text("[").domain(dimension).text("]"));
      out.text(": ").domain(variable.type());
      optional(" = ", variable.initial());
    } else if (d instanceof Decl.Init init) {
      out.text("init ").expression(init.condition());
    } else if (d instanceof Decl.Fair fair) {
      out.text("fair ");
      heading("(", fair.binders(), "): ");
      out.expression(fair.condition());
    } else if (d instanceof Decl.Def def) {
      String parameters = String.join(", ", def.parameters());
      out.text("def " + def.name() + (parameters.isEmpty() ? "" : "(" + parameters + ")"));
      out.text(" = ").expression(def.body());
    } else if (d instanceof Decl.Agent agent) {
      agent(agent);
    } else if (d instanceof Decl.Environment environment) {
      out.text("environment");
      block(environment.program());
    } else if (d instanceof Decl.Dialogue dialogue) {
      out.text("dialogue");
      braces(() -> lines(dialogue.lines(), this::write));
    } else if (d instanceof Decl.Horizon horizon) {
      out.text("horizon ").expression(horizon.end());
    } else if (d instanceof Decl.Show show) {
      out.text("show " + show.name() + ": ").expression(show.value());
    } else if (d instanceof Decl.Check check) {
      out.text((check.query() ? "query " : "spec ") + check.name());
      heading("(", check.binders(), ")");
      Expr time = check.time();
      if (time != null) {
        out.text(" at ").sum(time);
      }
      out.text(": ").expression(check.body());
    }
  }

  private void agent(Decl.Agent agent) {
    out.text("agent " + agent.name());
    heading("[", agent.family(), "]");
    braces(
        () -> {
          lines(agent.sees(), this::write);
          lines(agent.variables(), this::write);
          lines(agent.definitions(), this::write);
          lines(agent.program(), this::write);
        });
  }

  private void write(Sees sees) {
    if (sees instanceof Sees.Item item) {
      out.text(item.name() == null ? "sees " : "sees " + item.name() + " = ");
      out.expression(item.value());
    } else if (sees instanceof Sees.For loop) {
      out.text("for ").binders(loop.binders());
      braces(() -> lines(loop.body(), this::write));
    }
  }

  private void write(DialogueLine line) {
    if (line instanceof DialogueLine.Announce announce) {
      Expr speaker = announce.speaker();
      (speaker == null ? out.text("announce ") : out.expression(speaker).text(" says "))
          .expression(announce.formula());
    } else if (line instanceof DialogueLine.Reveal reveal) {
      out.text("reveal ").list(reveal.values());
      optional(" to ", reveal.audience());
    } else if (line instanceof DialogueLine.For loop) {
      out.text("for ").binders(loop.binders());
      braces(() -> lines(loop.body(), this::write));
    }
  }

  private void write(Stmt s) {
    if (s instanceof Stmt.Assign assign) {
      out.expression(assign.target()).text(" := ").expression(assign.value());
      optional(" implements ", assign.meaning());
    } else if (s instanceof Stmt.Skip) {
      out.text("skip");
    } else if (s instanceof Stmt.Step step) {
      out.text("step");
      block(step.body());
    } else if (s instanceof Stmt.If conditional) {
      branches(conditional);
    } else if (s instanceof Stmt.While loop) {
      out.text("while ").expression(loop.condition());
      optional(" implements ", loop.meaning());
      block(loop.body());
    } else if (s instanceof Stmt.For loop) {
      out.text("for ").binders(loop.binders());
      block(loop.body());
    } else if (s instanceof Stmt.Label label) {
      out.text(label.name() + ":");
    } else if (s instanceof Stmt.Show show) {
      out.text("show " + show.name() + ": ").expression(show.value());
    }
  }

  private void branches(Stmt.If first) {
    List<Stmt> rest = List.of(first);
    while (rest.size() == 1 && rest.get(0) instanceof Stmt.If branch) {
      out.text("if ").expression(branch.condition());
      optional(" implements ", branch.meaning());
      block(branch.then());
      rest = branch.otherwise();
      out.text(rest.isEmpty() ? "" : " else");
      out.text(rest.size() == 1 && rest.get(0) instanceof Stmt.If ? " " : "");
    }
    if (!rest.isEmpty()) {
      block(rest);
    }
  }

  private void heading(String opening, Binders binders, String closing) {
    if (!binders.binders().isEmpty()) {
      out.text(opening).binders(binders).text(closing);
    }
  }

  private void optional(String word, @Nullable Expr expression) {
    if (expression != null) {
      out.text(word).expression(expression);
    }
  }

  private void block(List<Stmt> body) {
    braces(() -> lines(body, this::write));
  }

  private void braces(Runnable contents) {
    String outer = indent;
    indent += "  ";
    out.text(" {");
    contents.run();
    indent = outer;
    out.text("\n" + indent + "}");
  }

  private <T> void lines(List<T> items, Consumer<T> writing) {
    for (T item : items) {
      out.text("\n" + indent);
      writing.accept(item);
    }
  }
}
