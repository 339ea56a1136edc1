package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Decl;

/** One agent, alone or a member of a family. The compiler fills it in, and then it is fixed. */
public final class Agent {
  /** Something that the agent sees, other than a whole array. A cell needs no text. */
  public record Observation(String text, Term term) {
    public String name() {
      return term instanceof Term.Read read ? read.cell.toString() : text;
    }
  }

  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Set<Variable> seenWhole = new LinkedHashSet<>();
  private final List<Observation> observations = new ArrayList<>();
  private final Scope scope;
  private Program program = new Program(List.of());
  private boolean actsOnUnseen;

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

  public @Nullable Variable variable(String ownName) {
    return variables.get(ownName);
  }

  public void declare(Variable own) {
    variables.put(own.declaration().name(), own);
  }

  /**
   * The arrays that it sees whole. They are kept unexpanded, so that n agents that each see n
   * announcements take linear space.
   */
  public Set<Variable> seenWhole() {
    return seenWhole;
  }

  public List<Observation> observations() {
    return observations;
  }

  /** Whether it observes the cell itself, and not just something computed from it. */
  public boolean sees(Cell cell) {
    return Objects.equals(this, cell.variable().owner())
        || seenWhole.contains(cell.variable())
        || observations.stream()
            .anyMatch(seen -> seen.term() instanceof Term.Read read && read.cell.equals(cell));
  }

  public Program program() {
    return program;
  }

  public void run(Program compiled) {
    program = compiled;
  }

  public void markActsOnUnseen() {
    actsOnUnseen = true;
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
