package roundtable.internal.synthesis.base;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;

/** What the text of a model says about its names, and so which wordings its author would use. */
public final class NameUsageIndex {
  /** An index expression from the model, such as {@code i % n + 1}, and its one varying name. */
  public record IndexPattern(Expr index, String hole) {
    public String of(String value) {
      return Printer.expression(index, Map.of(hole, value));
    }
  }

  /** A def, and the block that declares it. */
  private record OwnedDef(Decl.Def def, Decl.@Nullable Agent owner) {}

  private static final Set<Operator> CONNECTIVES =
      EnumSet.of(Operator.AND, Operator.OR, Operator.XOR, Operator.IFF, Operator.IMPLIES);

  public final Tree tree;
  private final Set<String> params = new HashSet<>();
  private final Set<String> declared = new HashSet<>(Builtin.spellings());
  private final Set<String> derived = new HashSet<>();
  private final Map<String, Map<String, IndexPattern>> patterns = new HashMap<>();
  private final Map<String, Domain> ranges = new LinkedHashMap<>();
  private final Set<String> bound = new HashSet<>();
  private final IdentityHashMap<Decl.Def, Boolean> knowing = new IdentityHashMap<>();
  private final IdentityHashMap<Decl.Def, Integer> lengths = new IdentityHashMap<>();

  public NameUsageIndex(Tree tree) {
    this.tree = tree;
    tree.all(Decl.Param.class).forEach(param -> params.add(param.name()));
    declared.addAll(params);
    tree.all(Decl.Var.class).forEach(variable -> declared.add(variable.name()));
    tree.all(Decl.Def.class).forEach(def -> declared.add(def.name()));
    for (Decl.Type type : tree.all(Decl.Type.class)) {
      declared.add(type.name());
      declared.addAll(namesIn(type.domain().children()));
    }
    for (Decl.Agent agent : tree.all(Decl.Agent.class)) {
      declared.add(agent.name());
      declared.addAll(members(agent));
      note(agent.family());
      Statements.walk(agent.program(), statement -> note(statement, agent));
    }
    tree.all(Decl.Environment.class)
        .forEach(block -> Statements.walk(block.program(), statement -> note(statement, null)));
    expressions(tree).forEach(this::note);
  }

  /** Returns every expression of the defs, observations, programs and checks, in a fixed order. */
  public static List<Expr> expressions(Tree tree) {
    List<Expr> roots = new ArrayList<>();
    Consumer<Stmt> addRoots =
        statement ->
            Stream.of(
                    statement instanceof Stmt.Assign assign ? assign.target() : null,
                    Statements.subject(statement),
                    Statements.meaning(statement))
                .filter(Objects::nonNull)
                .forEach(roots::add);
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Def def) {
        roots.add(def.body());
      } else if (declaration instanceof Decl.Show show) {
        roots.add(show.value());
      } else if (declaration instanceof Decl.Check check) {
        roots.add(check.body());
      } else if (declaration instanceof Decl.Environment environment) {
        Statements.walk(environment.program(), addRoots);
      } else if (declaration instanceof Decl.Agent agent) {
        agent.definitions().forEach(def -> roots.add(def.body()));
        observations(agent.sees(), List.of(), (item, loops) -> roots.add(item.value()));
        Statements.walk(agent.program(), addRoots);
      }
    }
    return roots.stream().flatMap(root -> root.subexpressions().stream()).toList();
  }

  /** Visits each observation, with the loops round it. */
  public static void observations(
      List<Sees> list, List<Binders> loops, BiConsumer<Sees.Item, List<Binders>> visitor) {
    for (Sees sees : list) {
      if (sees instanceof Sees.For loop) {
        List<Binders> inner = Stream.concat(loops.stream(), Stream.of(loop.binders())).toList();
        observations(loop.body(), inner, visitor);
      } else {
        visitor.accept((Sees.Item) sees, loops);
      }
    }
  }

  public static Set<String> namesIn(List<Expr> expressions) {
    Set<String> names = new LinkedHashSet<>();
    expressions.forEach(expr -> names.addAll(expr.names()));
    return names;
  }

  private void note(Stmt statement, Decl.@Nullable Agent owner) {
    if (statement instanceof Stmt.For loop) {
      note(loop.binders());
    } else if (statement instanceof Stmt.Assign assign
        && (assign.meaning() != null || hasKnowledge(assign.value(), owner))) {
      derived.add(Exprs.variableName(assign.target()));
    }
  }

  private void note(Binders binders) {
    for (Binders.Binder binder : binders.binders()) {
      bound.add(binder.name());
      if (binder.domain() instanceof Domain.Range range
          && params.containsAll(namesIn(range.children()))) {
        ranges.putIfAbsent(Printer.domain(range), range);
      }
    }
  }

  private void note(Expr expr) {
    if (expr instanceof Expr.Over over) {
      note(over.binders());
    } else if (expr instanceof Expr.AnyOver any) {
      note(any.binders());
    } else if (expr instanceof Expr.Let let) {
      bound.add(let.name());
    } else if (expr instanceof Expr.Index index && !(index.index() instanceof Expr.Name)) {
      Set<String> free = index.index().names();
      free.removeAll(params);
      if (free.size() == 1 && !declared.containsAll(free)) {
        IndexPattern pattern = new IndexPattern(index.index(), free.iterator().next());
        patterns
            .computeIfAbsent(Exprs.variableName(index), name -> new LinkedHashMap<>())
            .putIfAbsent(pattern.of("_"), pattern);
      }
    }
  }

  /** The names that an agent's block declares. */
  public static List<String> members(Decl.Agent agent) {
    List<String> names = new ArrayList<>();
    agent.variables().forEach(variable -> names.add(variable.name()));
    agent.definitions().forEach(def -> names.add(def.name()));
    for (Sees sees : agent.sees()) {
      if (sees instanceof Sees.Item item && item.name() != null) {
        names.add(item.name());
      }
    }
    return names;
  }

  public boolean isDeclared(String name) {
    return declared.contains(name);
  }

  /** Whether the expression names nothing but params. */
  public boolean isConstant(Expr expr) {
    return params.containsAll(expr.names());
  }

  /**
   * Whether the expression names nothing but params and binders, and so is the same on all runs.
   */
  public boolean isFixed(Expr expr) {
    return expr.names().stream()
        .allMatch(name -> params.contains(name) || !declared.contains(name));
  }

  /** Whether a new variable could have this name. */
  public boolean isFree(String name) {
    return !declared.contains(name) && !bound.contains(name);
  }

  /** Whether the variable holds the outcome of a test of knowledge, and so nothing new. */
  public boolean isDerived(String variable) {
    return derived.contains(variable);
  }

  public Collection<IndexPattern> patterns(String array) {
    return patterns.getOrDefault(array, Map.of()).values();
  }

  /** The constant ranges that the model loops over. */
  public Collection<Domain> ranges() {
    return ranges.values();
  }

  /**
   * Returns the params or types that bound a domain. Values are worth comparing if they share one.
   */
  public Set<String> units(Domain domain) {
    if (domain instanceof Domain.Named named) {
      return tree.all(Decl.Type.class).stream()
          .filter(type -> type.name().equals(named.name()) && type.domain() instanceof Domain.Range)
          .findFirst()
          .map(type -> units(type.domain()))
          .orElse(Set.of(named.name()));
    }
    Set<String> units = namesIn(domain.children());
    return units.isEmpty() && domain instanceof Domain.Range range
        ? Set.of(Printer.expression(range.high()))
        : units;
  }

  /** The defs that a name or a member may stand for. */
  private List<OwnedDef> defs(Expr use, Decl.@Nullable Agent owner) {
    if (use instanceof Expr.Member member) {
      return tree.all(Decl.Agent.class).stream()
          .flatMap(agent -> defs(member.name(), agent))
          .toList();
    } else if (use instanceof Expr.Name name) {
      boolean own = owner != null && members(owner).contains(name.name());
      return defs(name.name(), own ? owner : null).toList();
    }
    return List.of();
  }

  private Stream<OwnedDef> defs(String name, Decl.@Nullable Agent owner) {
    List<Decl.Def> defs = owner == null ? tree.all(Decl.Def.class) : owner.definitions();
    return defs.stream()
        .filter(def -> def.name().equals(name))
        .map(def -> new OwnedDef(def, owner));
  }

  /** Whether a knowledge operator is written in the expression, or in a def that it uses. */
  public boolean hasKnowledge(Expr expr, Decl.@Nullable Agent owner) {
    for (Expr part : expr.subexpressions()) {
      Builtin builtin = part.calledBuiltin();
      if (builtin != null
          && builtin.kind() == Builtin.Kind.KNOWLEDGE
          && defs(((Expr.Call) part).callee(), owner).isEmpty()) {
        return true;
      }
      for (OwnedDef each : defs(part, owner)) {
        // The entry comes first, since a binder can have the name of the def that it stands in.
        if (knowing.putIfAbsent(each.def(), false) == null) {
          knowing.put(each.def(), hasKnowledge(each.def().body(), each.owner()));
        }
        if (knowing.getOrDefault(each.def(), false)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The cost of an expression with its defs written out. */
  public int length(Expr expr, Decl.@Nullable Agent owner) {
    if (expr instanceof Expr.Not not) {
      return length(not.operand(), owner);
    } else if (expr instanceof Expr.Quantified quantified) {
      return length(quantified.body(), owner) + PredicateCost.QUANTIFIER;
    } else if (expr instanceof Expr.Conditional
        || (expr instanceof Expr.Binary binary && CONNECTIVES.contains(binary.operator()))) {
      return Math.min(
          PredicateCost.MOST, expr.children().stream().mapToInt(part -> length(part, owner)).sum());
    }
    int longest = PredicateCost.ATOM;
    for (OwnedDef each : defs(expr, owner)) {
      if (lengths.putIfAbsent(each.def(), PredicateCost.ATOM) == null) {
        lengths.put(each.def(), length(each.def().body(), each.owner()));
      }
      longest = Math.max(longest, lengths.getOrDefault(each.def(), PredicateCost.ATOM));
    }
    for (Expr part : expr.children()) {
      longest = Math.max(longest, length(part, owner));
    }
    return longest;
  }
}
