package roundtable.internal.ir;

import org.jspecify.annotations.Nullable;
import roundtable.Fraction;

/**
 * One {@code any} or {@code chance} in a program. It is drawn anew at every tick that runs it.
 *
 * @param position orders the draws of one tick
 * @param type the values drawn from, unless the term lists its options
 * @param bias the probability of true, for {@code chance}
 */
public record Draw(long position, Type type, @Nullable Fraction bias) {}
