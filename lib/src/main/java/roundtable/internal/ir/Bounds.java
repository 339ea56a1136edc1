package roundtable.internal.ir;

import java.util.Locale;
import roundtable.internal.syntax.text.Span;

/** How large a model may be. Each bound is far above what can be checked in practice. */
public final class Bounds {
  public static final long TICKS = 100_000;
  public static final long AGENTS = 100_000;
  public static final long ELEMENTS = 1_000_000;
  public static final long CELLS = 20_000_000;
  public static final long STATEMENTS = 2_000_000;
  public static final long BINDINGS = 100_000_000;
  public static final long DIVISORS = 4096;
  public static final int CONSTANT_BITS = 4096;
  public static final long MAGNITUDE = 1L << 60;

  private Bounds() {}

  public static void require(long amount, long bound, Span span, String what) {
    if (amount > bound) {
      throw new BadValue(
          span, String.format(Locale.ROOT, "Too many %s: the limit is %,d.", what, bound), null);
    }
  }
}
