package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/**
 * Finds unknown names in defs, and defs that expand to themselves. A def with parameters has no
 * types until it is called, so an unused one would otherwise never be looked at.
 */
public final class DefinitionChecker {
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
    visit(def.body(), bound, agent);
    open.remove(open.size() - 1);
    isOpen.remove(def);
    done.add(def);
  }

  private void visit(Expr expr, Set<String> bound, Decl.@Nullable Agent agent) {
    if (expr instanceof Expr.Name name) {
      resolve(name, bound, agent);
    } else if (expr instanceof Expr.Quantified quantified) {
      Set<String> inner = new HashSet<>(bound);
      for (Binders.Binder binder : quantified.binders().binders()) {
        parts(binder.domain()).forEach(part -> visit(part, inner, agent));
        inner.add(binder.name());
      }
      Expr where = quantified.binders().where();
      if (where != null) {
        visit(where, inner, agent);
      }
      visit(quantified.body(), inner, agent);
    } else {
      parts(expr).forEach(part -> visit(part, bound, agent));
      if (expr instanceof Expr.Member member) {
        follow(member, bound);
      }
    }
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
    } else if (meant == null
        && !names.symbols.containsKey(word)
        && !BuiltinElaborator.NAMES.contains(word)) {
      throw Elaborator.unknown(name, bound, agent, names);
    }
  }

  public static List<Expr> parts(Domain domain) {
    if (domain instanceof Domain.Range range) {
      return List.of(range.low(), range.high());
    }
    return domain instanceof Domain.Listed listed ? listed.elements() : List.of();
  }

  /** The operands of any expression but a quantified one. */
  public static List<Expr> parts(Expr expr) {
    List<Expr> parts = new ArrayList<>();
    if (expr instanceof Expr.Index e) {
      return List.of(e.array(), e.index());
    } else if (expr instanceof Expr.Member e) {
      return List.of(e.agent());
    } else if (expr instanceof Expr.AtLabel e) {
      return List.of(e.agent());
    } else if (expr instanceof Expr.Not e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Negate e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Binary e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Conditional e) {
      return List.of(e.condition(), e.then(), e.otherwise());
    } else if (expr instanceof Expr.Group e) {
      return e.members();
    } else if (expr instanceof Expr.In e) {
      parts.add(e.element());
      parts.addAll(parts(e.domain()));
    } else if (expr instanceof Expr.Call e) {
      parts.add(e.callee());
      parts.addAll(e.arguments());
    }
    return parts;
  }
}
