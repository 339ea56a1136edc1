package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.Fraction;
import roundtable.internal.ir.Instance;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;

/** The params that say how large a model is. */
public final class SizeParams {
  private static final int MOST = 3;

  /** A larger number can help to compute a size, but nothing is that large itself. */
  private static final Fraction LARGEST = Fraction.of(1L << 59, 1);

  private SizeParams() {}

  /** Returns the first few with their values. One that is computed from others is left out. */
  public static Map<String, Long> of(Tree tree) {
    List<Expr> bounds = new ArrayList<>();
    List<Decl.Var> variables = new ArrayList<>(tree.all(Decl.Var.class));
    for (Decl.Agent agent : tree.all(Decl.Agent.class)) {
      bounds.addAll(agent.family().children());
      variables.addAll(agent.variables());
    }
    for (Decl.Var variable : variables) {
      bounds.addAll(variable.type().children());
      variable.dimensions().forEach(dimension -> bounds.addAll(dimension.children()));
    }
    tree.all(Decl.Type.class).forEach(type -> bounds.addAll(type.domain().children()));
    tree.all(Decl.Horizon.class).forEach(horizon -> bounds.add(horizon.end()));
    for (StatementSite site : StatementSite.all(new NameUsageIndex(tree))) {
      bounds.addAll(
          site.statement() instanceof Stmt.For loop ? loop.binders().children() : List.of());
    }
    Set<String> names = NameUsageIndex.namesIn(bounds);
    List<Decl.Param> params = new ArrayList<>(tree.all(Decl.Param.class));
    // A size that is computed from others follows them.
    for (int i = params.size() - 1; i >= 0; i--) {
      if (names.contains(params.get(i).name())) {
        names.addAll(params.get(i).value().names());
      }
    }
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (Decl.Param param : params) {
      if (names.contains(param.name())
          && sizes.size() < MOST
          && param.value() instanceof Expr.Numeral numeral
          && numeral.value().isInteger()
          && numeral.value().compareTo(LARGEST) <= 0) {
        sizes.put(param.name(), Long.valueOf(numeral.value().toString()));
      }
    }
    return sizes;
  }

  /** Returns each size alone raised by one, all raised by one, and each alone raised by two. */
  public static List<Map<String, Long>> larger(Map<String, Long> sizes) {
    Set<Map<String, Long>> trials = new LinkedHashSet<>(shifted(sizes, 1));
    Map<String, Long> all = new LinkedHashMap<>(sizes);
    all.replaceAll((name, value) -> value + 1);
    trials.add(Collections.unmodifiableMap(all));
    trials.addAll(shifted(sizes, 2));
    return sizes.isEmpty() ? List.of() : List.copyOf(trials);
  }

  /** Returns how many scalar variables and array elements a model has. */
  public static long cells(Instance instance) {
    return instance.variables().stream().mapToLong(variable -> variable.cells().size()).sum();
  }

  /** Returns one set of params for each size, with this much added to that size alone. */
  public static List<Map<String, Long>> shifted(Map<String, Long> sizes, int more) {
    List<Map<String, Long>> trials = new ArrayList<>();
    sizes.forEach(
        (name, value) -> {
          Map<String, Long> one = new LinkedHashMap<>(sizes);
          one.put(name, value + more);
          trials.add(Collections.unmodifiableMap(one));
        });
    return trials;
  }
}
