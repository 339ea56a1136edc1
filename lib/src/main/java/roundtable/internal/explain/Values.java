package roundtable.internal.explain;

import java.util.List;

/**
 * One value, or the elements of an array in order, as tables write them.
 *
 * @param shape the length of each dimension; empty for a single value
 * @param bits whether they are truth values
 */
public record Values(List<String> texts, List<Integer> shape, boolean bits) {
  /** What a view has for a value that has not been revealed yet. */
  public static final Values UNSEEN = mark("–");

  /** A mark that stands in the place of a value. */
  static Values mark(String text) {
    return new Values(List.of(text), List.of(), false);
  }

  /** The part that one value of the first index picks, counting from 0. */
  public Values part(int index) {
    int size = texts.size() / shape.get(0);
    return new Values(
        texts.subList(index * size, (index + 1) * size), shape.subList(1, shape.size()), bits);
  }
}
