package roundtable.internal.ir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The binders and arguments in force at a place in the text, and whose text it is. */
public final class Scope {
  public static final Scope TOP = new Scope(null, null, null);

  private record Link(String name, Value value, @Nullable Link outer) {}

  private final @Nullable Link innermost;
  private final @Nullable Agent agent;
  private final @Nullable Agent knower;

  private Scope(@Nullable Link innermost, @Nullable Agent agent, @Nullable Agent knower) {
    this.innermost = innermost;
    this.agent = agent;
    this.knower = knower;
  }

  public Scope with(String name, Value value) {
    return new Scope(new Link(name, value, innermost), agent, knower);
  }

  Scope inside(Agent owner) {
    return new Scope(innermost, owner, owner);
  }

  /** A top-level def that a program calls may still say K(φ) for the caller's knowledge. */
  public Scope knownBy(@Nullable Agent caller) {
    return new Scope(innermost, agent, caller);
  }

  /** The agent whose variables and defs are in scope. */
  public @Nullable Agent agent() {
    return agent;
  }

  /** The agent that K(φ) speaks of. */
  public @Nullable Agent knower() {
    return knower;
  }

  public @Nullable Value lookup(String name) {
    for (Link link = innermost; link != null; link = link.outer()) {
      if (link.name().equals(name)) {
        return link.value();
      }
    }
    return null;
  }

  /** The names that are bound, outermost first. */
  public Map<String, Value> bindings() {
    Map<String, Value> bindings = new LinkedHashMap<>();
    collect(innermost, bindings);
    return bindings;
  }

  /** The bindings as in "i = 1, s = 2". */
  public String describe() {
    return bindings().entrySet().stream()
        .map(e -> e.getKey() + " = " + e.getValue())
        .collect(Collectors.joining(", "));
  }

  /** The values that are bound as text, outermost first. */
  public List<String> values() {
    return bindings().values().stream().map(Value::toString).toList();
  }

  /** The constant bindings as text, for printing an expression with their values filled in. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    bindings()
        .forEach(
            (name, value) -> {
              if (value instanceof Term term
                  ? term.isConstant()
                  : value instanceof Value.One || value instanceof Value.Symbol) {
                texts.put(name, value.toString());
              }
            });
    return texts;
  }

  private static void collect(@Nullable Link link, Map<String, Value> bindings) {
    if (link != null) {
      collect(link.outer(), bindings);
      bindings.put(link.name(), link.value());
    }
  }
}
