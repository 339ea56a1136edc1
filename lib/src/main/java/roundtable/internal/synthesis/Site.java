package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Claims;
import roundtable.internal.check.Session;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;

/**
 * A statement of a program, and where it stands.
 *
 * @param name that of its {@code implements} check, if it has one or gets one
 */
record Site(Stmt statement, Setting setting, String name) {
  /** Every statement of every program, outer before inner. */
  static List<Site> all(NameUsageIndex glossary) {
    List<Site> sites = new ArrayList<>();
    for (Decl declaration : glossary.tree.declarations()) {
      if (declaration instanceof Decl.Agent agent) {
        add(
            agent.program(),
            new Setting(glossary, agent, agent.family().binders(), Map.of()),
            sites);
      } else if (declaration instanceof Decl.Environment environment) {
        add(environment.program(), new Setting(glossary, null, List.of(), Map.of()), sites);
      }
    }
    return sites;
  }

  private static void add(List<Stmt> block, Setting setting, List<Site> sites) {
    for (int i = 0; i < block.size(); i++) {
      Stmt statement = block.get(i);
      Budget.poll();
      boolean named = Statements.subject(statement) != null;
      sites.add(new Site(statement, setting, named ? Statements.checkName(block, i) : ""));
      Setting inner = statement instanceof Stmt.For loop ? setting.inside(loop.binders()) : setting;
      Statements.blocks(statement).forEach(body -> add(body, inner, sites));
    }
  }

  /** For each {@code implements} of a model in the order of {@link #all}, where it is reached. */
  static List<List<Claims.Visit>> visits(Session session, List<Site> all) {
    IdentityHashMap<Stmt, List<Claims.Visit>> found = new IdentityHashMap<>();
    List<List<Claims.Visit>> visits = new ArrayList<>();
    Span first = null;
    for (Site site : all) {
      if (site.meaning() != null) {
        visits.add(new ArrayList<>());
        found.put(site.statement(), visits.get(visits.size() - 1));
        first = first == null ? site.statement().span() : first;
      }
    }
    if (first != null) {
      new Claims(session)
          .visits(first)
          .forEach(
              visit ->
                  Objects.requireNonNull(found.get(visit.obligation().statement())).add(visit));
    }
    return visits;
  }

  Expr subject() {
    return Objects.requireNonNull(Statements.subject(statement));
  }

  @Nullable Expr meaning() {
    return Statements.meaning(statement);
  }

  boolean isHole() {
    return Statements.subject(statement) instanceof Expr.Hole;
  }

  boolean hasKnowledge(Expr expr) {
    return setting.glossary().hasKnowledge(expr, setting.owner());
  }

  /** Whether it is a hole, or executes a test of knowledge. */
  boolean isOpen() {
    return !(statement instanceof Stmt.Show)
        && Statements.subject(statement) != null
        && (isHole()
            || hasKnowledge(subject())
            || (statement instanceof Stmt.Assign assign && hasKnowledge(assign.target())));
  }

  /** The name of the agent's block, or nothing for the environment. */
  String owner() {
    Decl.Agent owner = setting.owner();
    return owner == null ? "" : owner.name();
  }

  /** What it assigns to, or its keyword and line. */
  String title() {
    if (statement instanceof Stmt.Assign assign) {
      return Printer.expression(assign.target());
    }
    String keyword = statement instanceof Stmt.If ? "if" : "while";
    return name.equals("line" + statement.span().line())
        ? keyword + " (line " + statement.span().line() + ")"
        : name;
  }
}
