package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;

/** The params that say how large a model is. */
final class Sizes {
  private static final int MOST = 3;

  private Sizes() {}

  /** With their values. A param that is computed from others follows them, and is left out. */
  static Map<String, Long> of(Tree tree) {
    List<Expr> bounds = new ArrayList<>();
    List<Decl.Var> variables = new ArrayList<>(tree.all(Decl.Var.class));
    for (Decl.Agent agent : tree.all(Decl.Agent.class)) {
      bounds.addAll(Exprs.parts(agent.family()));
      variables.addAll(agent.variables());
    }
    for (Decl.Var variable : variables) {
      bounds.addAll(Exprs.parts(variable.type()));
      variable.dimensions().forEach(dimension -> bounds.addAll(Exprs.parts(dimension)));
    }
    tree.all(Decl.Type.class).forEach(type -> bounds.addAll(Exprs.parts(type.domain())));
    tree.all(Decl.Horizon.class).forEach(horizon -> bounds.add(horizon.end()));
    for (Site site : Site.all(new NameUsageIndex(tree))) {
      bounds.addAll(
          site.statement() instanceof Stmt.For loop ? Exprs.parts(loop.binders()) : List.of());
    }
    Set<String> names = Exprs.names(bounds);
    List<Decl.Param> params = new ArrayList<>(tree.all(Decl.Param.class));
    // A size that is computed from others follows them.
    for (int i = params.size() - 1; i >= 0; i--) {
      if (names.contains(params.get(i).name())) {
        names.addAll(Exprs.names(List.of(params.get(i).value())));
      }
    }
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (Decl.Param param : params) {
      if (names.contains(param.name())
          && sizes.size() < MOST
          && param.value() instanceof Expr.Numeral numeral
          && numeral.value().isInteger()) {
        sizes.put(param.name(), Long.valueOf(numeral.value().toString()));
      }
    }
    return sizes;
  }

  /** Each size alone, raised by this much. */
  static List<Map<String, Long>> raised(Map<String, Long> sizes, int more) {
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
