package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.elaborate.DefinitionChecker;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Builds and searches expressions as written. */
final class Exprs {
  static final Span NOWHERE = new Span(new Source("predicate", ""), 0, 0);

  private Exprs() {}

  static Expr parse(String text) {
    return Parser.expression(new Source("predicate", text));
  }

  static Expr truth(boolean value) {
    return new Expr.Truth(NOWHERE, value);
  }

  static Expr not(Expr operand) {
    if (operand instanceof Expr.Truth truth) {
      return truth(!truth.value());
    }
    return operand instanceof Expr.Not not ? not.operand() : new Expr.Not(NOWHERE, operand);
  }

  /** Leaves out an operand that changes nothing, and the brackets of a chain. */
  static Expr binary(Operator operator, Expr left, Expr right) {
    if (operator == Operator.AND || operator == Operator.OR) {
      boolean neutral = operator == Operator.AND;
      if (left instanceof Expr.Truth truth) {
        return truth.value() == neutral ? right : left;
      } else if (right instanceof Expr.Truth truth) {
        return truth.value() == neutral ? left : right;
      } else if (right instanceof Expr.Binary chain && chain.operator() == operator) {
        return binary(operator, binary(operator, left, chain.left()), chain.right());
      }
    }
    return new Expr.Binary(NOWHERE, operator, left, right);
  }

  static Expr conditional(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Expr.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    return new Expr.Conditional(NOWHERE, condition, then, otherwise);
  }

  static List<Expr> parts(Domain domain) {
    return DefinitionChecker.parts(domain);
  }

  static List<Expr> parts(Binders binders) {
    List<Expr> parts = new ArrayList<>();
    binders.binders().forEach(binder -> parts.addAll(parts(binder.domain())));
    return with(parts, binders.where());
  }

  private static List<Expr> with(List<Expr> parts, @Nullable Expr last) {
    return last == null ? parts : Stream.concat(parts.stream(), Stream.of(last)).toList();
  }

  static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Quantified e) {
      return with(parts(e.binders()), e.body());
    }
    return DefinitionChecker.parts(expr);
  }

  /** The expression and all inside it, outer before inner. */
  static List<Expr> within(Expr root) {
    List<Expr> all = new ArrayList<>(List.of(root));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(parts(all.get(i)));
    }
    return all;
  }

  static Set<String> names(List<Expr> roots) {
    Set<String> names = new LinkedHashSet<>();
    for (Expr root : roots) {
      for (Expr part : within(root)) {
        if (part instanceof Expr.Name name) {
          names.add(name.name());
        }
      }
    }
    return names;
  }

  /** The outermost expressions of the defs, observations, programs and checks, in a fixed order. */
  static List<Expr> roots(Tree tree) {
    List<Expr> roots = new ArrayList<>();
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Def def) {
        roots.add(def.body());
      } else if (declaration instanceof Decl.Show show) {
        roots.add(show.value());
      } else if (declaration instanceof Decl.Check check) {
        roots.add(check.body());
      } else if (declaration instanceof Decl.Environment environment) {
        addRoots(environment.program(), roots);
      } else if (declaration instanceof Decl.Agent agent) {
        agent.definitions().forEach(def -> roots.add(def.body()));
        items(agent.sees(), List.of(), (item, loops) -> roots.add(item.value()));
        addRoots(agent.program(), roots);
      }
    }
    return roots;
  }

  private static void addRoots(List<Stmt> program, List<Expr> roots) {
    Statements.walk(
        program,
        statement ->
            Stream.of(
                    statement instanceof Stmt.Assign assign ? assign.target() : null,
                    Statements.subject(statement),
                    Statements.meaning(statement))
                .filter(Objects::nonNull)
                .forEach(roots::add));
  }

  /** Visits each observation, with the loops round it. */
  static void items(
      List<Sees> list, List<Binders> loops, BiConsumer<Sees.Item, List<Binders>> visitor) {
    for (Sees sees : list) {
      if (sees instanceof Sees.For loop) {
        items(
            loop.body(),
            Stream.concat(loops.stream(), Stream.of(loop.binders())).toList(),
            visitor);
      } else {
        visitor.accept((Sees.Item) sees, loops);
      }
    }
  }

  /** The name of the variable that an expression such as {@code C[i].x[1][2]} is part of. */
  static @Nullable String variable(Expr expr) {
    Expr base = expr;
    while (base instanceof Expr.Index index) {
      base = index.array();
    }
    if (base instanceof Expr.Member member) {
      return member.name();
    }
    return base instanceof Expr.Name name ? name.name() : null;
  }
}
