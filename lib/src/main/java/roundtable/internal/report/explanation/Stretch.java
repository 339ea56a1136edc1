package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Neighbouring rows or columns of a table. One alone is shown, and several are folded into one. */
record Stretch(int first, int last) {
  /**
   * Splits the indices below {@code count}. If there are more than {@code most}, those with the
   * highest scores stand alone, the earlier first, and the gaps between them are folded. An index
   * with a score of 0 is picked only if all have.
   */
  static List<Stretch> fold(int count, int most, IntUnaryOperator score) {
    int[] scores =
        IntStream.range(0, count).map(i -> count <= most ? 1 : score.applyAsInt(i)).toArray();
    Set<Integer> kept =
        IntStream.range(0, count)
            .filter(i -> scores[i] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(i -> -scores[i]))
            .limit(most)
            .collect(Collectors.toSet());
    IntPredicate alone = i -> kept.isEmpty() ? i == 0 : kept.contains(i);
    List<Stretch> stretches = new ArrayList<>();
    for (int first = 0, last = 0; first < count; first = ++last) {
      while (!alone.test(first) && last + 1 < count && !alone.test(last + 1)) {
        last++;
      }
      stretches.add(new Stretch(first, last));
    }
    return stretches;
  }

  boolean isFolded() {
    return last > first;
  }

  IntStream indices() {
    return IntStream.rangeClosed(first, last);
  }
}
