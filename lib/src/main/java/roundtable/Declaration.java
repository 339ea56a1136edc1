package roundtable;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.elaborate.CheckHeadings;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.text.Span;

/**
 * A name that a model declares, for completion and help.
 *
 * @param kind one of param, type, value, var, fresh, def, agent, sees, spec, query and implements
 * @param owner the agent or family whose own it is; empty at the top level
 * @param text the declaration as written
 */
public record Declaration(String kind, String name, String owner, String text) {
  /** Returns the names that the language itself provides, such as K and prev. */
  public static List<String> builtins() {
    return Builtin.spellings();
  }

  static List<Declaration> of(ModelConfig setup) {
    Tree tree = setup.tree();
    List<Declaration> all = new ArrayList<>();
    tree.declarations().forEach(declaration -> add(declaration, "", all));
    if (setup.imported() != null) {
      all.removeIf(declaration -> declaration.name().startsWith("_"));
    }
    setup.claims().forEach(claim -> all.add(at("spec", claim.name(), "", claim.span())));
    CheckHeadings.of(tree)
        .forEach(
            (name, heading) -> {
              Decl.Check check = heading.declaration();
              all.add(
                  at(
                      check == null ? "implements" : check.query() ? "query" : "spec",
                      name,
                      "",
                      heading.span()));
            });
    return List.copyOf(all);
  }

  private static Declaration at(String kind, String name, String owner, Span span) {
    return new Declaration(kind, name, owner, span.text());
  }

  private static void add(Decl declaration, String owner, List<Declaration> all) {
    Span span = declaration.span();
    if (declaration instanceof Decl.Param param) {
      all.add(at("param", param.name(), owner, span));
    } else if (declaration instanceof Decl.Var variable) {
      all.add(at(variable.fresh() ? "fresh" : "var", variable.name(), owner, span));
    } else if (declaration instanceof Decl.Def def) {
      all.add(at("def", def.name(), owner, span));
    } else if (declaration instanceof Decl.Type type) {
      all.add(at("type", type.name(), owner, span));
      if (type.domain() instanceof Domain.Listed listed) {
        listed.elements().forEach(value -> all.add(at("value", value.span().text(), owner, span)));
      }
    } else if (declaration instanceof Decl.Agent agent) {
      all.add(at("agent", agent.name(), owner, span));
      agent.variables().forEach(own -> add(own, agent.name(), all));
      agent.definitions().forEach(own -> add(own, agent.name(), all));
      for (Sees sees : agent.sees()) {
        if (sees instanceof Sees.Item item && item.name() != null) {
          all.add(at("sees", item.name(), agent.name(), item.span()));
        }
      }
    }
  }
}
