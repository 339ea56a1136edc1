package roundtable.internal.ir;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a model that was translated from another checker's language departs from our rules.
 *
 * @param imported the environment may write agents' own variables, and a model may have no runs
 * @param alive a shared boolean variable; a state in which it is false does not exist
 * @param roles by the name of the agent
 */
public record Dialect(boolean imported, @Nullable String alive, Map<String, Role> roles) {
  /**
   * The shared variables and defs that stand for parts of an imported agent, which has no program.
   *
   * @param choices hold what it picked in the latest tick: an action, or the number of a branch
   * @param stuck true after a tick in which it had no action
   * @param place holds its place in its protocol
   * @param red the def that is true where it breaks its rules
   */
  public record Role(
      List<String> choices, @Nullable String stuck, @Nullable String place, @Nullable String red) {
    public static final Role NONE = new Role(List.of(), null, null, null);

    public Role withChoice(String name) {
      return new Role(Stream.concat(choices.stream(), Stream.of(name)).toList(), stuck, place, red);
    }

    public Role withStuck(String name) {
      return new Role(choices, name, place, red);
    }

    public Role withPlace(String name) {
      return new Role(choices, stuck, name, red);
    }

    public Role withRed(String name) {
      return new Role(choices, stuck, place, name);
    }
  }

  public Dialect(boolean imported, @Nullable String alive) {
    this(imported, alive, Map.of());
  }

  public Role role(Agent agent) {
    return roles.getOrDefault(agent.toString(), Role.NONE);
  }

  public static final Dialect NATIVE = new Dialect(false, null);

  /** Whether a translation added this variable or agent for its own use. Users never see those. */
  public boolean isInternal(String name) {
    return imported && name.startsWith("_");
  }
}
