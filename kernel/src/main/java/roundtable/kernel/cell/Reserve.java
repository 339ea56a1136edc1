package roundtable.kernel.cell;

import org.jspecify.annotations.Nullable;

/**
 * Heap held back from Java cells. A cell that fills the heap through a variable leaves it full, and
 * this is then the room in which to report the error and to compile {@code big = null}.
 */
public final class Reserve {
  private static final int BYTES = 12 << 20;

  /**
   * For its first seconds JShell indexes the JDK's classes in the background. A heap that is below
   * {@link #QUICKLY_FULL} can be full by then, and the index would use up the plain reserve.
   */
  private static final int INDEX_BYTES = 20 << 20;

  private static final long QUICKLY_FULL = 1L << 30;
  private static final long SMALL_HEAP = 160L << 20;

  private static long trimmedTo;
  private static volatile byte @Nullable [] held;

  private Reserve() {}

  /** Sets the reserve aside, if it was released and there is ample room again. */
  public static void hold() {
    Runtime runtime = Runtime.getRuntime();
    long room = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    if (held == null && room > 3L * BYTES) {
      boolean forIndex = runtime.maxMemory() < QUICKLY_FULL && room > 3L * (BYTES + INDEX_BYTES);
      try {
        held = new byte[forIndex ? BYTES + INDEX_BYTES : BYTES];
      } catch (OutOfMemoryError e) {
        release();
      }
    }
  }

  /** Lets a heap that has grown much give its garbage back to the system. */
  public static void trimHeap() {
    if (Runtime.getRuntime().totalMemory() > Math.max(SMALL_HEAP, 2 * trimmedTo)) {
      System.gc();
    }
    trimmedTo = Runtime.getRuntime().totalMemory();
  }

  public static void release() {
    held = null;
  }
}
