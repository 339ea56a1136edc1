package roundtable.internal.synthesis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;

/**
 * The outcome of synthesis.
 *
 * @param predicates in the order of the text; without a model, just the test that stands in the way
 */
public record Implementation(
    List<PredicateResult> predicates, Semantics semantics, @Nullable SynthesisedModel model) {}
