package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;

/**
 * A statement of a program, and where it stands.
 *
 * @param name that of its {@code implements} check, if it has one or gets one
 */
public record StatementSite(Stmt statement, Placement placement, String name) {
  /** Every statement of every program, outer before inner. */
  public static List<StatementSite> all(NameUsageIndex usage) {
    List<StatementSite> sites = new ArrayList<>();
    for (Decl declaration : usage.tree.declarations()) {
      if (declaration instanceof Decl.Agent agent) {
        add(
            agent.program(),
            new Placement(usage, agent, agent.family().binders(), Map.of()),
            sites);
      } else if (declaration instanceof Decl.Environment environment) {
        add(environment.program(), new Placement(usage, null, List.of(), Map.of()), sites);
      }
    }
    return sites;
  }

  private static void add(List<Stmt> block, Placement placement, List<StatementSite> sites) {
    for (int i = 0; i < block.size(); i++) {
      Stmt statement = block.get(i);
      Budget.poll();
      boolean named = Statements.subject(statement) != null;
      sites.add(
          new StatementSite(statement, placement, named ? Statements.checkName(block, i) : ""));
      Placement inner =
          statement instanceof Stmt.For loop ? placement.inside(loop.binders()) : placement;
      Statements.blocks(statement).forEach(body -> add(body, inner, sites));
    }
  }

  /** Returns the statements that have an {@code implements}, in the order of {@link #all}. */
  public static List<StatementSite> withImplements(NameUsageIndex usage) {
    return all(usage).stream().filter(site -> site.meaning() != null).toList();
  }

  public Expr subject() {
    return Objects.requireNonNull(Statements.subject(statement));
  }

  public @Nullable Expr meaning() {
    return Statements.meaning(statement);
  }

  public boolean isHole() {
    return Statements.subject(statement) instanceof Expr.Hole;
  }

  public boolean hasKnowledge(Expr expr) {
    return placement.usage().hasKnowledge(expr, placement.owner());
  }

  /** Whether it is a hole, or executes a test of knowledge. */
  public boolean isOpen() {
    return !(statement instanceof Stmt.Show)
        && Statements.subject(statement) != null
        && (isHole()
            || hasKnowledge(subject())
            || (statement instanceof Stmt.Assign assign && hasKnowledge(assign.target())));
  }

  /** The name of the agent's block, or nothing for the environment. */
  public String owner() {
    Decl.Agent owner = placement.owner();
    return owner == null ? "" : owner.name();
  }

  /** Returns its name in results: what it assigns to, its label, or its keyword and line. */
  public String title() {
    if (statement instanceof Stmt.Assign assign) {
      return Printer.expression(assign.target());
    }
    String keyword = statement instanceof Stmt.If ? "if" : "while";
    return name.equals("line" + statement.span().line())
        ? keyword + " (line " + statement.span().line() + ")"
        : name;
  }
}
