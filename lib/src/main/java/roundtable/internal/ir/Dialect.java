package roundtable.internal.ir;

import org.jspecify.annotations.Nullable;

/**
 * Where a model that was translated from another checker's language departs from our rules.
 *
 * @param imported the environment may write agents' own variables, and a model may have no runs
 * @param alive a shared boolean variable; a state in which it is false does not exist
 */
public record Dialect(boolean imported, @Nullable String alive) {
  public static final Dialect NATIVE = new Dialect(false, null);

  /** Whether a translation added this variable or agent for its own use. Users never see those. */
  public boolean isInternal(String name) {
    return imported && name.startsWith("_");
  }
}
