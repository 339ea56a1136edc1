package roundtable.internal.syntax.ast;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Traverses statements, and builds those that are generated and not parsed. */
public final class Statements {
  private Statements() {}

  public static Stmt assign(Expr target, Expr value) {
    return new Stmt.Assign(value.span(), target, value, null);
  }

  /** An {@code if}, or just one of its blocks if the condition is constant. */
  public static List<Stmt> when(Expr condition, List<Stmt> then, List<Stmt> otherwise) {
    return condition instanceof Expr.Truth truth
        ? (truth.value() ? then : otherwise)
        : List.of(new Stmt.If(condition.span(), condition, null, then, otherwise));
  }

  /** Visits every statement, outer before inner. */
  public static void walk(List<Stmt> block, Consumer<Stmt> visitor) {
    for (Stmt statement : block) {
      visitor.accept(statement);
      blocks(statement).forEach(inner -> walk(inner, visitor));
    }
  }

  public static List<List<Stmt>> blocks(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return List.of(branch.then(), branch.otherwise());
    } else if (statement instanceof Stmt.While loop) {
      return List.of(loop.body());
    } else if (statement instanceof Stmt.For loop) {
      return List.of(loop.body());
    }
    return statement instanceof Stmt.Step step ? List.of(step.body()) : List.of();
  }

  /** The value that it assigns or shows, or the condition that it tests. */
  public static @Nullable Expr subject(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return branch.condition();
    } else if (statement instanceof Stmt.While loop) {
      return loop.condition();
    } else if (statement instanceof Stmt.Show show) {
      return show.value();
    }
    return statement instanceof Stmt.Assign assign ? assign.value() : null;
  }

  /** The formula after {@code implements}. */
  public static @Nullable Expr meaning(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return branch.meaning();
    } else if (statement instanceof Stmt.While loop) {
      return loop.meaning();
    }
    return statement instanceof Stmt.Assign assign ? assign.meaning() : null;
  }

  /** The name of the {@code implements} check of the statement at an index of its block. */
  public static String checkName(List<Stmt> block, int index) {
    if (block.get(index) instanceof Stmt.Assign assign) {
      Expr target = Exprs.unindexed(assign.target());
      return target instanceof Expr.Member member ? member.name() : target.span().text();
    }
    return index > 0 && block.get(index - 1) instanceof Stmt.Label label
        ? label.name()
        : "line" + block.get(index).span().line();
  }
}
