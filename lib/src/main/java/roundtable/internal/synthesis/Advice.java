package roundtable.internal.synthesis;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.explain.RenderedExplanation;
import roundtable.internal.report.document.Block;

/**
 * How a guess errs, and how to mend it. It holds nothing of the circuit.
 *
 * @param views those that are possible in the first case that fails
 * @param missed those of them on which the guess is false, and should be true
 * @param overclaimed those on which it is true, and should be false
 * @param add a condition that implies the formula
 * @param exclude a condition that implies its negation
 * @param guess the guess with both worked in; null if there is an obstacle
 * @param text the model's text with that guess
 */
public record Advice(
    String check,
    int time,
    BigInteger views,
    BigInteger missed,
    BigInteger overclaimed,
    @Nullable String add,
    @Nullable String exclude,
    @Nullable String guess,
    @Nullable String text,
    @Nullable RenderedExplanation obstacle,
    List<Block> blocks) {}
