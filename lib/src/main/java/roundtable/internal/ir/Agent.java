package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.syntax.ast.Decl;

/** One agent, alone or a member of a family. */
public final class Agent {
  /** Something that the agent sees, other than a whole array. A cell needs no text. */
  public record Observation(String text, Term term) {
    public String name() {
      return term.op() == Op.CELL ? term.payload(Cell.class).toString() : text;
    }
  }

  public final Map<String, Variable> variables = new LinkedHashMap<>();
  public final Set<Variable> seenWhole = new LinkedHashSet<>();
  public final List<Observation> observations = new ArrayList<>();
  public final Map<String, Value> named = new HashMap<>();
  public final Scope scope;
  public Program program = new Program(List.of());
  public boolean actsOnUnseen;

  private final int index;
  private final Decl.Agent declaration;
  private final String name;

  public Agent(int index, Decl.Agent declaration, Scope binders) {
    this.index = index;
    this.declaration = declaration;
    this.scope = binders.inside(this);
    StringBuilder text = new StringBuilder(declaration.name());
    binders.bindings().values().forEach(value -> text.append('[').append(value).append(']'));
    this.name = text.toString();
  }

  public int index() {
    return index;
  }

  public Decl.Agent declaration() {
    return declaration;
  }

  /** The names that its program can use. */
  public Scope scope() {
    return scope;
  }

  public List<Variable> variables() {
    return List.copyOf(variables.values());
  }

  /** Kept unexpanded, so that n agents that each see n announcements take linear space. */
  public Set<Variable> seenWhole() {
    return seenWhole;
  }

  public List<Observation> observations() {
    return observations;
  }

  public Program program() {
    return program;
  }

  /** Whether its variables can take values that its earlier observations do not determine. */
  public boolean actsOnUnseen() {
    return actsOnUnseen;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}
