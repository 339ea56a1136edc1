package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Sort;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.syntax.text.Spelling;

/** What a model declares, by name, before any of it is evaluated. */
public final class SymbolTable {
  /** What one agent block declares. A member is a {@code Decl} or a named {@code Sees.Item}. */
  record Block(Map<String, Object> members, Map<String, Span> labels) {}

  final Map<String, Decl> globals = new LinkedHashMap<>();
  final Map<String, List<Sort>> symbols = new LinkedHashMap<>();
  final Map<String, Sort> enumerations = new HashMap<>();
  private final Map<String, Block> blocks = new LinkedHashMap<>();

  public SymbolTable(Tree tree) {
    for (Decl declaration : tree.declarations()) {
      String name = nameOf(declaration);
      if (name != null) {
        Decl earlier = globals.putIfAbsent(name, declaration);
        refuseSecond(name, earlier == null ? null : earlier.span(), declaration.span());
      }
    }
    tree.all(Decl.Type.class).forEach(this::declareSymbols);
    tree.all(Decl.Agent.class).forEach(this::declareMembers);
    refuseSecondOf("horizon", tree.all(Decl.Horizon.class));
    refuseSecondOf("environment", tree.all(Decl.Environment.class));
    refuseSecondOf("dialogue", tree.all(Decl.Dialogue.class));
  }

  private static @Nullable String nameOf(Decl declaration) {
    if (declaration instanceof Decl.Param param) {
      return param.name();
    } else if (declaration instanceof Decl.Type type) {
      return type.name();
    } else if (declaration instanceof Decl.Var variable) {
      return variable.name();
    } else if (declaration instanceof Decl.Def def) {
      return def.name();
    }
    return declaration instanceof Decl.Agent agent ? agent.name() : null;
  }

  static void refuseSecond(String name, @Nullable Span first, Span second) {
    if (first != null) {
      throw new InputError(
          second, name + " is declared twice.", "The other declaration is at " + first + ".");
    }
  }

  private static void refuseSecondOf(String keyword, List<? extends Decl> declarations) {
    if (declarations.size() > 1) {
      refuseSecond("The " + keyword, declarations.get(0).span(), declarations.get(1).span());
    }
  }

  private void declareSymbols(Decl.Type type) {
    if (type.domain() instanceof Domain.Listed listed) {
      Map<String, Span> values = new LinkedHashMap<>();
      for (Expr element : listed.elements()) {
        if (!(element instanceof Expr.Name name)) {
          throw new InputError(
              element.span(), "An enumeration lists names.", "For numbers, use a range: 0..7.");
        }
        Decl other = globals.get(name.name());
        refuseSecond(name.name(), other == null ? null : other.span(), name.span());
        refuseSecond(name.name(), values.put(name.name(), name.span()), name.span());
      }
      if (values.isEmpty()) {
        throw new InputError(listed.span(), "An enumeration needs at least one value.");
      }
      Sort sort = new Sort(type.name(), List.copyOf(values.keySet()));
      enumerations.put(type.name(), sort);
      values.keySet().forEach(v -> symbols.computeIfAbsent(v, k -> new ArrayList<>()).add(sort));
    }
  }

  private void declareMembers(Decl.Agent agent) {
    Block block = new Block(new LinkedHashMap<>(), new LinkedHashMap<>());
    Map<String, Span> spans = new HashMap<>();
    agent
        .family()
        .binders()
        .forEach(b -> refuseSecond(b.name(), spans.put(b.name(), b.span()), b.span()));
    List<Decl> members = new ArrayList<>(agent.variables());
    members.addAll(agent.definitions());
    for (Decl member : members) {
      String name = String.valueOf(nameOf(member));
      refuseSecond(name, spans.put(name, member.span()), member.span());
      block.members().put(name, member);
    }
    for (Sees sees : agent.sees()) {
      if (sees instanceof Sees.Item item && item.name() != null) {
        refuseSecond(item.name(), spans.put(item.name(), item.span()), item.span());
        block.members().put(item.name(), item);
      }
    }
    Statements.walk(
        agent.program(),
        statement -> {
          if (statement instanceof Stmt.Label label) {
            block.labels().put(label.name(), label.span());
          }
        });
    blocks.put(agent.name(), block);
  }

  Block block(Decl.Agent agent) {
    return Objects.requireNonNull(blocks.get(agent.name()));
  }

  Collection<Block> blocks() {
    return blocks.values();
  }

  static InputError unknown(Span span, String problem, String name, Collection<String> known) {
    return new InputError(
        span,
        problem,
        Habits.hint(Habits.Symptom.UNKNOWN_NAME, span)
            .or(() -> Spelling.closest(name, known).map(close -> "Did you mean " + close + "?"))
            .orElse(null));
  }
}
