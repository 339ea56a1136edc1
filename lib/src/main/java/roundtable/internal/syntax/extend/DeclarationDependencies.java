package roundtable.internal.syntax.extend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.ExpressionPrinter;
import roundtable.internal.syntax.print.Printer;

/**
 * Finds what must be declared before a param or an initial value. It goes by spelling, so it may
 * find too much, but never too little.
 */
final class DeclarationDependencies {
  private final Map<String, List<Decl.Def>> definitions;
  private final Set<String> seen = new HashSet<>();

  private DeclarationDependencies(Map<String, List<Decl.Def>> definitions) {
    this.definitions = definitions;
  }

  static DeclarationDependencies through(Tree base, Tree changes) {
    Map<String, List<Decl.Def>> definitions = new HashMap<>();
    for (Tree tree : List.of(base, changes)) {
      List<Decl.Def> all = new ArrayList<>(tree.all(Decl.Def.class));
      tree.all(Decl.Agent.class).forEach(agent -> all.addAll(agent.definitions()));
      all.forEach(def -> definitions.computeIfAbsent(def.name(), k -> new ArrayList<>()).add(def));
    }
    return new DeclarationDependencies(definitions);
  }

  /** A new search through the same defs, which has returned no names yet. */
  DeclarationDependencies restart() {
    return new DeclarationDependencies(definitions);
  }

  /**
   * The names that a declaration reads and no earlier call returned. The search goes on through
   * defs, and through the given declarations.
   */
  Set<String> newlyRead(Decl declaration, Map<String, Decl> movable) {
    Set<String> found = new HashSet<>();
    Deque<Decl> work = new ArrayDeque<>();
    if (!(declaration instanceof Decl.Def)) {
      work.add(declaration);
    }
    while (!work.isEmpty()) {
      Decl next = work.pop();
      if (next instanceof Decl.Agent agent) {
        work.addAll(agent.variables());
      }
      for (String name : ExpressionPrinter.namesIn(read(next))) {
        if (seen.add(name)) {
          found.add(name);
          work.addAll(definitions.getOrDefault(name, List.of()));
          Decl moved = movable.get(name);
          if (moved != null) {
            work.add(moved);
          }
        }
      }
    }
    return found;
  }

  private static String read(Decl declaration) {
    if (declaration instanceof Decl.Agent agent) {
      return Printer.binders(agent.family());
    }
    boolean reads =
        declaration instanceof Decl.Param
            || declaration instanceof Decl.Type
            || declaration instanceof Decl.Var
            || declaration instanceof Decl.Def;
    return reads ? declaration.span().text() : "";
  }
}
