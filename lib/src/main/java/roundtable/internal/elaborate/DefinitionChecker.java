package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/**
 * Finds unknown names in defs, and defs that expand to themselves. A def with parameters has no
 * types until it is called, so an unused one would otherwise never be looked at.
 */
final class DefinitionChecker {
  private final SymbolTable names;
  private final Set<Decl.Def> done = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Decl.Def> open = new ArrayList<>();
  private final Set<Decl.Def> isOpen = Collections.newSetFromMap(new IdentityHashMap<>());

  private DefinitionChecker(SymbolTable names) {
    this.names = names;
  }

  static void check(SymbolTable names) {
    DefinitionChecker definitions = new DefinitionChecker(names);
    for (Decl declaration : names.globals.values()) {
      if (declaration instanceof Decl.Def def) {
        definitions.visit(def, null);
      } else if (declaration instanceof Decl.Agent agent) {
        agent.definitions().forEach(def -> definitions.visit(def, agent));
      }
    }
  }

  private void visit(Decl.Def def, Decl.@Nullable Agent agent) {
    if (done.contains(def)) {
      return;
    }
    if (!isOpen.add(def)) {
      List<String> path = new ArrayList<>(open.stream().map(Decl.Def::name).toList());
      path.add(def.name());
      throw new InputError(
          def.span(),
          def.name()
              + " expands to itself: "
              + String.join(" → ", path.subList(path.indexOf(def.name()), path.size()))
              + ".",
          "A def is a macro and cannot recurse. Try forall, exists, count or sum.");
    }
    open.add(def);
    Set<String> bound = new HashSet<>(def.parameters());
    if (bound.size() < def.parameters().size()) {
      throw new InputError(def.span(), "Two parameters of " + def.name() + " have the same name.");
    }
    if (agent != null) {
      agent.family().binders().forEach(binder -> bound.add(binder.name()));
    }
    def.body()
        .walk(
            bound,
            (part, inScope) -> {
              if (part instanceof Expr.Name name) {
                resolve(name, inScope, agent);
              } else if (part instanceof Expr.Member member) {
                follow(member, inScope);
              }
            });
    open.remove(open.size() - 1);
    isOpen.remove(def);
    done.add(def);
  }

  private void follow(Expr.Member member, Set<String> bound) {
    Expr base = member.agent();
    while (base instanceof Expr.Index index) {
      base = index.array();
    }
    if (base instanceof Expr.Name name
        && !bound.contains(name.name())
        && names.globals.get(name.name()) instanceof Decl.Agent owner
        && names.block(owner).members().get(member.name()) instanceof Decl.Def def) {
      visit(def, owner);
    }
  }

  private void resolve(Expr.Name name, Set<String> bound, Decl.@Nullable Agent agent) {
    String word = name.name();
    if (bound.contains(word)) {
      return;
    }
    Object member = agent == null ? null : names.block(agent).members().get(word);
    Object meant = member != null ? member : names.globals.get(word);
    if (meant instanceof Decl.Def def) {
      visit(def, member != null ? agent : null);
    } else if (meant == null && !names.symbols.containsKey(word) && Builtin.named(word) == null) {
      throw Elaborator.unknown(name, bound, agent, names);
    }
  }
}
