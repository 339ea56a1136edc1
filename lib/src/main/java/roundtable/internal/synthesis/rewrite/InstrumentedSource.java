package roundtable.internal.synthesis.rewrite;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.synthesis.base.StatementSite;

/**
 * The text of a model with history added, and with its open statements probed or filled.
 *
 * @param purposes one for each {@code implements} in order; null where synthesis has no part in it
 */
public record InstrumentedSource(String text, List<@Nullable Purpose> purposes) {
  /** The open statement that an {@code implements} checks, and whether it is that statement's. */
  public record Purpose(StatementSite site, boolean inline) {}
}
