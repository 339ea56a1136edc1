package roundtable.internal.elaborate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.ir.Instance;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;

/** Finds the checks of a tree without compiling it: specs, queries and {@code implements}. */
public final class CheckHeadings {
  private final Map<String, Instance.Heading> checks = new LinkedHashMap<>();

  private CheckHeadings() {}

  /** The checks by name, in the order of the text. */
  public static Map<String, Instance.Heading> of(Tree tree) {
    CheckHeadings found = new CheckHeadings();
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Check check) {
        found.add(new Instance.Heading(check.name(), check.span(), check));
      } else if (declaration instanceof Decl.Agent agent) {
        found.addImplements(agent.program());
      } else if (declaration instanceof Decl.Environment environment) {
        found.addImplements(environment.program());
      }
    }
    return found.checks;
  }

  private void addImplements(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      if (Statements.meaning(block.get(i)) != null) {
        add(new Instance.Heading(Statements.checkName(block, i), block.get(i).span(), null));
      }
      Statements.blocks(block.get(i)).forEach(this::addImplements);
    }
  }

  /** Several {@code implements} may share a name, and are then one check. */
  private void add(Instance.Heading heading) {
    Instance.Heading earlier = checks.putIfAbsent(heading.name(), heading);
    if (earlier != null && (earlier.declaration() != null || heading.declaration() != null)) {
      SymbolTable.refuseSecond("The check " + heading.name(), earlier.span(), heading.span());
    }
  }
}
