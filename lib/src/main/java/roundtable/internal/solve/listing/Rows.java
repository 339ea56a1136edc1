package roundtable.internal.solve.listing;

import java.util.Arrays;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;

/** A set of rows of bits, all of one width, numbered in the order in which they were added. */
public final class Rows implements AutoCloseable {
  private static final int FIRST_ROWS = 8;
  private static final int LONGEST_ARRAY = 1 << 30;

  private final int width;
  private long[] words;

  /** An open hash table of row numbers, each plus one. */
  private int[] table = new int[2 * FIRST_ROWS];

  private int size;
  private long charged;

  /** The width is in words of 64 bits. */
  public Rows(int width) {
    this.width = width;
    this.words = new long[FIRST_ROWS * width];
  }

  public static int wordsFor(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  public long word(int row, int index) {
    return words[row * width + index];
  }

  public boolean bit(int row, int column) {
    return (words[row * width + (column >> 6)] >> column & 1) != 0;
  }

  /**
   * Moves the rows with a 0 in the column to the front of a range, and says where the rest start.
   */
  public int partition(int[] numbers, int from, int to, int column) {
    int middle = from;
    for (int i = from; i < to; i++) {
      int row = numbers[i];
      if (!bit(row, column)) {
        numbers[i] = numbers[middle];
        numbers[middle++] = row;
      }
    }
    return middle;
  }

  /** No row may be added after this. */
  void change(int row, int index, long word) {
    words[row * width + index] = word;
  }

  /** The number of the row, which is {@link #size} if it is new. */
  public int add(long[] row) {
    int mask = table.length - 1;
    int slot = hash(row, 0) & mask;
    for (int found; (found = table[slot]) != 0; slot = (slot + 1) & mask) {
      if (matches(found - 1, row)) {
        return found - 1;
      }
    }
    for (int i = 0; i < width; i++) {
      words[size * width + i] = row[i];
    }
    table[slot] = ++size;
    if (2 * size == table.length) {
      grow();
    }
    return size - 1;
  }

  private boolean matches(int stored, long[] row) {
    for (int i = 0; i < width; i++) {
      if (words[stored * width + i] != row[i]) {
        return false;
      }
    }
    return true;
  }

  private int hash(long[] source, int from) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (hash ^ source[from + i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
  }

  private void grow() {
    if (2L * size * Math.max(2, width) > LONGEST_ARRAY) {
      throw new Stopped(Stopped.Reason.MEMORY);
    }
    long more = 2L * size * (Long.BYTES * (long) width + 2 * Integer.BYTES) - charged;
    charged += more;
    Budget.charge(more);
    words = Arrays.copyOf(words, 2 * size * width);
    table = new int[4 * size];
    for (int row = 0; row < size; row++) {
      int slot = hash(words, row * width) & (table.length - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = row + 1;
    }
  }

  @Override
  public void close() {
    Budget.charge(-charged);
    charged = 0;
  }
}
