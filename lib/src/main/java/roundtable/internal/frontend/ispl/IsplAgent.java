package roundtable.internal.frontend.ispl;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.Translation;
import roundtable.internal.syntax.ast.Expr;

/**
 * An agent with its names resolved.
 *
 * @param name in the translation
 * @param observed the environment's variables that it sees
 * @param action holds the action of the latest tick; there is none if the agent has no choice
 */
record IsplAgent(
    IsplFile.Agent written,
    String name,
    Map<String, Translation.Variable> variables,
    Map<String, Translation.Variable> observed,
    @Nullable Expr action) {

  @Override
  public String toString() {
    return written.name().name();
  }
}
