package roundtable.internal.syntax.ast;

import java.util.Map;

/**
 * The text after a magic: {@code [MODEL] QUESTION [with n=4, …] [under SEMANTICS]}.
 *
 * @param model empty for the current model
 * @param question the rest without comments, on the lines where it was written
 * @param semantics empty for the model's own
 */
public record MagicRequest(
    String model, String question, Map<String, String> settings, String semantics) {}
