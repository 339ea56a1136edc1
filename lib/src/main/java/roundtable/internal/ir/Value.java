package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.text.Span;

/** What an expression stands for. Only a {@link Term} has a value on a run. */
public sealed interface Value
    permits Term,
        Value.Array,
        Value.Items,
        Value.Family,
        Value.One,
        Value.Group,
        Value.VaryingGroup,
        Value.Picked,
        Value.Symbol,
        Value.Belief {

  /** An array, or the part of one that its first {@code depth} indices leave. */
  record Array(Variable variable, int depth, int offset) implements Value {
    public List<Cell> cells() {
      long size = 1;
      for (Type dimension : variable.dimensions().subList(depth, variable.dimensions().size())) {
        size *= dimension.size();
      }
      return variable.cells().subList((int) (offset * size), (int) ((offset + 1) * size));
    }

    @Override
    public String toString() {
      return variable.name();
    }
  }

  /** An array that an expression computes. The elements may be arrays too. */
  record Items(Type indices, List<Value> elements) implements Value {
    @Override
    public String toString() {
      return elements.toString();
    }
  }

  /** A family of agents, with the indices given so far. */
  record Family(Decl.Agent declaration, List<Term> indices) implements Value {
    @Override
    public boolean equals(Object other) {
      return other instanceof Family family
          && declaration.name().equals(family.declaration.name())
          && indices.equals(family.indices);
    }

    @Override
    public int hashCode() {
      return declaration.name().hashCode() + indices.hashCode();
    }

    @Override
    public String toString() {
      return declaration.name();
    }
  }

  record One(Agent agent) implements Value {
    @Override
    public String toString() {
      return agent.toString();
    }
  }

  record Group(List<Agent> members) implements Value {}

  /** A group whose members depend on the state: for each agent, where it is one. */
  record VaryingGroup(Map<Agent, Term> membership) implements Value {}

  /** The option that an index picks, where the index depends on the run or is out of range. */
  record Picked(Term index, RangeCheck check, List<Value> options) implements Value {
    public Picked map(UnaryOperator<Value> function) {
      return new Picked(index, check, options.stream().map(function).toList());
    }
  }

  /** A name that several enumerations have. What it meets decides which. */
  record Symbol(String name) implements Value {
    @Override
    public String toString() {
      return name;
    }
  }

  /** {@code Pr(a, φ)}, which can only be compared. The span is that of φ. */
  record Belief(Agent agent, Term event, Span written) implements Value {}
}
