package roundtable.naive;

import java.util.LinkedHashMap;
import java.util.Map;
import roundtable.internal.syntax.ast.Expr;

/** The binders and arguments in force, innermost first, and the agent whose text this is. */
record Scope(Scope outer, String name, Object meaning, Agent agent) {
  private static final String SPEAKER = "the speaker";

  static final Scope TOP = new Scope(null, "", null, null);

  /** An expression with the scope it was written in: an argument, or a key to remember it by. */
  record Closure(Expr expression, Scope scope) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Closure that
          && expression == that.expression
          && scope.equals(that.scope);
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(expression) + scope.hashCode();
    }
  }

  static Scope of(Agent agent) {
    return new Scope(null, "", null, agent);
  }

  /** The same names, in what this agent says. */
  Scope saidBy(Agent speaker) {
    return with(SPEAKER, speaker);
  }

  /** Whose knowledge {@code K(φ)} is. */
  Agent knower() {
    return agent != null ? agent : (Agent) find(SPEAKER);
  }

  Scope with(String bound, Object value) {
    return new Scope(this, bound, value, agent);
  }

  Scope with(Map<String, ?> binding) {
    Scope scope = this;
    for (Map.Entry<String, ?> entry : binding.entrySet()) {
      Object value = entry.getValue();
      scope =
          scope.with(
              entry.getKey(), value instanceof Integer small ? (Object) small.longValue() : value);
    }
    return scope;
  }

  /** Null if the name is not local. */
  Object find(String wanted) {
    for (Scope scope = this; scope.outer != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.meaning;
      }
    }
    if (agent == null) {
      return null;
    }
    Object member = agent.members.get(wanted);
    return member != null ? member : agent.indices.get(wanted);
  }

  /** The values of the family's binders and then the others, outermost first. */
  Map<String, Object> binding() {
    if (outer == null) {
      return new LinkedHashMap<>(agent == null ? Map.of() : agent.indices);
    }
    Map<String, Object> binding = outer.binding();
    binding.put(name, meaning);
    return binding;
  }
}
