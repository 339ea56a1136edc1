package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Tree;

/** Finds the defs that an expression uses, so that an explanation can say what they stand for. */
public final class Definitions {
  /** Only the first few are ever quoted, so a long chain of defs is not followed to its end. */
  private static final int MOST_FOLLOWED = 8;

  private Definitions() {}

  /** Those that are written in the expression itself, from left to right. */
  static List<Decl.Def> usedIn(Expr expr, Scope scope, Tree tree) {
    Set<String> free = expr.names();
    List<Decl.Def> used = new ArrayList<>();
    for (Expr part : expr.subexpressions()) {
      if (part instanceof Expr.Name name
          && free.contains(name.name())
          && scope.lookup(name.name()) == null) {
        named(name.name(), scope.agent() == null ? null : scope.agent().declaration(), tree)
            .ifPresent(used::add);
      } else if (part instanceof Expr.Member member
          && Exprs.unindexed(member.agent()) instanceof Expr.Name family) {
        tree.all(Decl.Agent.class).stream()
            .filter(block -> block.name().equals(family.name()))
            .flatMap(block -> block.definitions().stream())
            .filter(def -> def.name().equals(member.name()))
            .forEach(used::add);
      }
    }
    return used;
  }

  /** The given defs, and then the top-level ones that they use in turn. */
  static List<Decl.Def> withNested(Collection<Decl.Def> quoted, Tree tree) {
    List<Decl.Def> all = new ArrayList<>(quoted);
    List<Decl.Def> topLevel = tree.all(Decl.Def.class);
    for (int i = 0; i < all.size() && i < MOST_FOLLOWED; i++) {
      Decl.Def def = all.get(i);
      if (topLevel.contains(def)) {
        usedIn(def.body(), Scope.TOP, tree).stream()
            .filter(inner -> !def.parameters().contains(inner.name()) && !all.contains(inner))
            .forEachOrdered(all::add);
      }
    }
    return all;
  }

  /** The def that a name stands for in an agent's block, or else at the top level. */
  public static Optional<Decl.Def> named(String name, Decl.@Nullable Agent block, Tree tree) {
    if (block != null && block.variables().stream().anyMatch(own -> own.name().equals(name))) {
      return Optional.empty();
    }
    return Stream.concat(
            block == null ? Stream.empty() : block.definitions().stream(),
            tree.all(Decl.Def.class).stream())
        .filter(def -> def.name().equals(name))
        .findFirst();
  }
}
