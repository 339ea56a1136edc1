package roundtable.internal.ir;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;

/**
 * One value that {@code any}, {@code chance} or {@code shuffle} gives. In a program it is drawn
 * anew at every tick that runs it.
 *
 * @param position orders the draws of one tick
 * @param type the values drawn from, unless the term has arguments
 * @param bias the probability of true, for {@code chance}
 * @param joint null unless the value is part of a draw over rows
 */
public record Draw(long position, Type type, @Nullable Fraction bias, @Nullable Joint joint) {
  /** What is done with the rows. */
  public enum Kind {
    /**
     * Each row ends with a condition. One row is drawn, uniformly from those whose condition holds.
     */
    PICK,
    /** The rows are put in a uniformly drawn order. */
    SHUFFLE
  }

  /**
   * One value of a draw over rows. The terms of all its parts have the same arguments, which are
   * the rows one after another, and they have consecutive positions.
   *
   * @param width the number of values in a row
   * @param part which of the resulting values this is, from 0
   * @param counts the numbers of rows that there may be to draw from, in increasing order
   */
  public record Joint(Kind kind, int width, int part, List<Integer> counts) {
    public <T> List<List<T>> rows(List<T> arguments) {
      int length = kind == Kind.PICK ? width + 1 : width;
      return IntStream.range(0, arguments.size() / length)
          .mapToObj(row -> arguments.subList(row * length, (row + 1) * length))
          .toList();
    }

    /** The arguments that this part can turn out to be. */
    List<Term> options(List<Term> arguments) {
      return rows(arguments).stream().map(row -> row.get(part % width)).toList();
    }
  }
}
